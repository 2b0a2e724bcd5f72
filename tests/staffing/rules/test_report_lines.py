import pytest
from django.utils import timezone

from portal.refusals import Refused
from staffing.queries.roster import current_roster
from staffing.rules.report_lines import read_report_line
from tests.county import add_unit, send, staff, staffing_of, unit

pytestmark = pytest.mark.usefixtures("county")


def read(text):
    return read_report_line(
        text, current_roster(), lambda unit: staffing_of(unit.call_sign), timezone.now()
    )


@pytest.mark.parametrize(
    ("line", "caution"),
    [
        ("L11 until 2300", "2300 was 12 minutes ago, so this runs for 24 hours."),
        ("L11 no crew til 2259", "2300 was 12 minutes ago, so this runs for 24 hours."),
        ("E1107 2 crews until 2312", "2312 was a moment ago, so this runs for 24 hours."),
        ("Ridge Fire no units until 2112", "2112 was 120 minutes ago, so this runs for 22 hours."),
        (
            "E11 1800-2200",
            "2200 was 72 minutes ago, so this does not start until Wed 13 Jan at 1800.",
        ),
        ("L11 until 2111", None),
        ("L11 until 2313", None),
        ("L11 until tomorrow 2300", None),
        ("L11 Wed 1800-2200", None),
        ("L11 2300-2300", None),
    ],
)
def test_an_end_that_passed_within_two_hours_gets_a_caution(clock, line, caution):
    clock.set("23:12")
    assert read(line).assumed == ((caution,) if caution else ())


@pytest.mark.parametrize(
    "rest", ["until 2330", "1800-0600", "brakes til 6pm", "for 2 hours", "pump, until Friday"]
)
def test_out_of_service_refuses_hours(rest):
    with pytest.raises(Refused, match="E11 stays out until someone puts it back"):
        send(*read(f"E11 oos {rest}").updates)


@pytest.mark.parametrize("reason", ["until parts come", "Towed to 12 Main", "shop 555-0100"])
def test_a_reason_that_gives_no_hours_is_kept(reason):
    assert send(*read(f"E11 oos {reason}").updates).summary == f"E11 out of service: {reason}."


def test_unstaffed_says_when_a_later_report_makes_the_unit_due_again():
    staff("E11", "until 1800")
    staff("L11", "until 1800")
    staff("E11", "1800-0600")
    sent = send(*read("E11 and L11 unstaffed").updates)
    assert sent.cautions == "A later report stands, so E11 is due again at 1800."


@pytest.mark.parametrize(("name", "call_sign"), [("Engine 11", "E11"), ("ambulance 100", "100")])
def test_a_type_and_a_number_name_a_unit(name, call_sign):
    assert read(f"{name} until 1800").updates[0].unit_id == unit(call_sign).id


def test_a_type_and_a_number_that_fit_two_units_are_not_guessed():
    add_unit("RE11", "F1", "Engine")
    with pytest.raises(Refused, match=r"more than one unit.*E11 or RE11"):
        read("Engine 11 until 1800")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (
            "100 ALS until 0600",
            "“ALS” was not understood. After Ambulance 100, type a level .Medic",
        ),
        ("E11 out", "“out” was not understood. After E11, type hours.*out of service"),
        ("E11 until 0600 maybe", "“maybe” was not understood"),
        ("E11 from 1800", "does not read as hours"),
    ],
)
def test_a_word_that_is_not_understood_is_named(line, message):
    with pytest.raises(Refused, match=message):
        read(line)
