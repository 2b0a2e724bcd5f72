import pytest

from dispatchboard.models import Box, Call, CallType
from staffing.models import Agency, Capability, Level, SharedCrew, Station, Unit
from tests.admin_pages import address, last_entry, text_of
from tests.calls import mark, start
from tests.county import staff


def need(code, level=None):
    lowest = Level.objects.get(code=level).pk if level else ""
    capability = Capability.objects.get(code=code).pk
    return {"needs__0__capability": capability, "needs__0__lowest_level": lowest}


def station(code):
    return Station.objects.get(code=code).pk


def test_a_call_type_is_added_journalled_and_restated(pages):
    pages.save(CallType, name="Stroke", code="CVA", kind="ems", **need("transport", "MDC"))
    assert "needs “1 × Transport at Medic or higher”" in last_entry().text
    listing = text_of(pages.client.get(address(CallType, "changelist")))
    assert ">An EMS call that needs 1 × Transport (Medic or higher).<" in listing
    assert "EXAMPLE TO EDIT. A fire call that needs 2 × Engine." in listing


def test_a_call_type_that_could_not_be_used_is_refused(pages):
    new = {"name": "Stroke", "kind": "ems"}
    assert "would alert nobody" in pages.refusal(CallType, **new)
    assert "No engine unit is staffed by level" in pages.refusal(
        CallType, **new, **need("engine", "MDC")
    )
    assert "already means Chest pain" in pages.refusal(
        CallType, **new, code="c p", **need("engine")
    )
    sick = CallType.objects.get(code="SP")
    assert "would alert nobody" in pages.refusal(sick, needs__0__DELETE="on")


def test_both_dual_response_stations_must_be_and_stay_in_the_order(pages):
    box = Box.objects.get(number="0701")
    assert "two different stations" in pages.refusal(box, dual_first=station("7"))
    outside = pages.refusal(box, dual_first=station("7"), dual_second=station("X9"))
    assert "Station X9 is a dual response station, but is not in" in outside
    pages.save(box, dual_first=station("7"), dual_second=station("R2"))
    assert "Rescue 2 is a dual response station" in pages.refusal(box, main="7, R1")


def test_a_call_is_read_with_its_log_and_its_rules(pages):
    staff("MDC100", "until 1800")
    call_id = start()
    mark("100", "responding", crew=2)
    page = text_of(pages.client.get(address(Call, "change", call_id)))
    assert "Medic 100 responding with 2." in page
    assert "The next available chief goes." in page
    assert 'name="_save"' not in page


@pytest.mark.parametrize("said", ["busy", "clear"])
def test_a_unit_is_not_uprooted_until_it_is_in_quarters(pages, said):
    engine, crew = Unit.objects.get(call_sign="E1107"), SharedCrew.objects.get()
    for word in dict.fromkeys(["busy", said]):
        mark("E1107", word)
    for answer in (
        pages.act("retire", engine),
        pages.act("retire", crew),
        pages.refusal(engine, shared_crew=""),
        pages.refusal(engine, agency=Agency.objects.get(name="Ridge Fire").pk),
        pages.refusal(crew, units=[Unit.objects.get(call_sign="M1107").pk]),
    ):
        assert f"E1107 is not in quarters ({said})" in answer
    pages.save(engine, aliases__2__name="Pumper 7")
    mark("E1107", "in quarters")
    assert "Retired 1 unit" in pages.act("retire", engine)
