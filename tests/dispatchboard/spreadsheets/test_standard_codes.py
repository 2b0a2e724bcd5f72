from staffing.models import Level, Unit
from tests.admin_pages import last_entry
from tests.dispatchboard.spreadsheets.samples import load, problems


def level_codes():
    return list(Level.objects.values_list("nemsis_code", flat=True))


def test_only_medic_and_rescue_start_with_a_code(db):
    assert level_codes() == ["9917007", "", "9917005", ""]


def test_codes_are_read_in_any_case_and_never_guessed(db):
    load(
        units="station,unit,capabilities,NERIS Type\n1,E1,E,engine_wui\n1,E2,E,",
        levels="level code,rank,NEMSIS Code\nTRM,2,9917001.0",
    )
    assert list(Unit.objects.values_list("neris_type", flat=True)) == ["ENGINE_WUI", ""]
    assert level_codes()[1] == "9917001"
    assert "Write ENGINE_STRUCT, " in problems(units="station,unit,neris_type\n1,E1,Pumper")[0]


def test_the_admin_chooses_from_the_list(pages):
    engine = Unit.objects.get(call_sign="E11")
    assert "valid choice" in pages.refusal(engine, neris_type="PUMPER")
    pages.save(engine, neris_type="ENGINE_STRUCT")
    assert "NERIS type from none to “Structural engine”" in last_entry().text
