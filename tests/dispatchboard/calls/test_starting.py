import pytest

from dispatchboard.models import Call, LogEntry
from staffing.models import Agency
from tests.calls import start, state_of, use_rules
from tests.county import editing_setup, staff, unit
from tests.dispatchboard.calls.console import Console


@pytest.fixture
def ecc(county, signed_in):
    staff("MDC200", "until 1800")
    staff("Medic 1107", "until 1800")
    return Console(signed_in("dispatcher"))


def test_the_recommendation_gives_a_reason_for_each_station_and_saves_nothing(ecc):
    shown, _ = ecc.preview(box="0101", call_type="chest", location="4 Elm St", cross_streets="Oak")
    assert "tone Rescue 1 1st due; 100, 101 not reported" in shown
    assert "passed over Station X9 no roster here: phone them" in shown
    assert "dispatch Medic 200 2nd due, Rescue 2; available" in shown
    assert (
        "Rescue 1; Rescue 2, Medic 200; Company 1. Chest pain. 4 Elm St. Cross streets Oak."
        in shown
    )
    assert not Call.objects.exists()


def test_a_box_and_a_code_are_enough_and_a_second_enter_starts_nothing(ecc):
    first = ecc.start(box="0101", call_type="sp", token="a")
    assert "Dispatch Medic 200. Tone Rescue 1. Read aloud" in first
    assert ecc.start(box="0101", call_type="sp", token="a") == first
    assert Call.objects.count() == 1


def test_the_alert_names_a_unit_that_was_sent_for_no_need(ecc):
    staff("E11", "until 1800")
    assert "Company 1, E11. Sick person." in ecc.start(box="0101", call_type="sp", also="E11")


def test_a_swap_a_drop_and_an_add_are_sent_and_logged(ecc):
    _, fields = ecc.preview(box="0101", call_type="sp")
    one, two = unit("100").station_id, unit("200").station_id
    changes = {"adjust-a": f"0-{one}", "adjust-b": f"0-{two}-{unit('M1107').id}", "also": "R2"}
    ecc.start(**fields | changes)
    assert LogEntry.objects.get().text == (
        "Sick person, box 0101. Dispatch M1107. Tone Rescue 2. The dispatcher changed the "
        "recommendation: dropped Rescue 1, dropped Medic 200, added M1107, added Rescue 2."
    )


def test_a_drop_chosen_for_one_box_is_not_carried_to_another(ecc):
    _, fields = ecc.preview(box="0701", call_type="sp")
    dropped = {"adjust-a": f"0-{unit('200').station_id}", "box": "0101"}
    assert "Dispatch Medic 200" in ecc.start(**fields | dropped)


def test_a_recommendation_that_no_longer_holds_is_not_sent(ecc):
    _, fields = ecc.preview(box="0101", call_type="sp")
    start()
    assert "The recommendation is now: Dispatch M1107." in ecc.start(**fields)
    assert Call.objects.count() == 1


def test_mutual_aid_needs_no_box_and_advises_the_requestor(ecc, clock):
    started = ecc.start(call_type="sp", stations="R1 R2", requestor="North County")
    assert "mutual aid to North County. Dispatch Medic 200. Tone Rescue 1." in started
    clock.set("12:06")
    assert "Retone Rescue 1 and Rescue 2. Advise North County" in ecc.read()


def test_a_walk_that_ends_short_says_so_loudly(ecc):
    assert "UNFILLED: Chief." in ecc.start(box="0101", call_type="bomb")
    assert "Chief UNFILLED: 1 short" in ecc.read()


@pytest.mark.parametrize(
    ("career", "time", "said"),
    [("Ridge Fire", "12:00", True), ("Mill Fire", "12:00", False), ("Ridge Fire", "18:00", False)],
)
def test_the_career_phrase_ends_the_alert_when_no_career_unit_can_go(
    ecc, clock, career, time, said
):
    use_rules("franklin", career_phrase="All paid crews are out")
    with editing_setup():
        Agency.objects.filter(name=career).update(career=True)
    clock.set(time)
    assert ecc.preview(box="0101", call_type="sp")[0].endswith("All paid crews are out.") is said


@pytest.mark.parametrize(
    ("text", "warned"), [("10-50 at the mill", True), ("10-12 Main Street", False)]
)
def test_a_ten_code_is_warned_of_and_kept(ecc, text, warned):
    assert ("ten-code" in ecc.start(box="0101", call_type="sp", location=text)) is warned
    assert state_of(Call.objects.get().pk).location == text


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"call_type": "sp"}, "Type a box"),
        ({"box": "0101"}, "Type a call type"),
        ({"box": "0101", "call_type": "fi"}, "could be Fire alarm or First alarm"),
        ({"box": "0101", "call_type": "sp", "also": "100"}, "cannot be sent: not reported"),
        ({"box": "0101", "call_type": "sp", "location": "x" * 201}, "at most 200"),
        ({"call_type": "sp", "stations": "R1"}, "Name who is asking"),
        ({"call_type": "sp", "stations": "F1", "requestor": "X"}, "Company 1 has no unit"),
    ],
)
def test_a_faulty_call_is_refused_with_the_cause(ecc, typed, cause):
    assert cause in ecc.start(**typed)
    assert not Call.objects.exists()


def test_a_swap_frees_the_shared_crew_for_the_next_need(ecc):
    staff("E1107", "until 1800")
    _, fields = ecc.preview(box="0701", call_type="cp")
    swap = {"adjust-a": f"0-{unit('M1107').station_id}-{unit('200').id}"}
    assert "Dispatch E1107 and Medic 200." in ecc.start(**fields | swap)


def test_the_preview_points_out_an_open_call_and_a_staffed_unit_left_idle(ecc):
    staff("E1107", "until 1800")
    call = start()
    shown, _ = ecc.preview(box="0101", call_type="fa")
    assert f"Call {call} is already open in this box: Sick person." in shown
    assert "No staffed unit goes for Engine. E1107 is available." in shown
