import pytest

from portal.journal.models import Entry
from staffing.models import Submission
from tests.county import at, staff
from tests.dispatchboard.board.reading import unit_row, words

DAY = "Tue 12 Jan from 1200 to 1800."
NIGHT = "Tue 12 Jan at 1800 to Wed 13 Jan at 0600."


def enter(client, line, **more):
    return words(
        client.post("/board/line/", {"line": line, **more}, headers={"HX-Request": "true"})
    )


@pytest.mark.parametrize(
    ("line", "understood"),
    [
        ("MDC100 1800-0559", f"Medic 100 staffed, {NIGHT}"),
        ("bls 100 From 1800 to 0559", f"Rescue 100 staffed, {NIGHT}"),
        ("100 trauma until 1800", f"Trauma 100 staffed, {DAY}"),
        ("100 until 1800", f"Rescue 100 staffed, {DAY} No level given"),
        ("e11 is staffed until 1800 with 4", f"E11 staffed (crew of 4), {DAY}"),
        ("E11 crew 2 1800-0600", f"E11 staffed (crew of 2), {NIGHT} E11 needs a crew of 3"),
        ("MDC100 til 1800 with 1 paramedic and 1 EMT", "Medic 100 staffed (1 paramedic, 1 EMT)"),
        ("Wagon 1107 and Medic 1107 are staffed until 1800",
         f"E1107 staffed, {DAY} M1107 staffed at Medic, {DAY}"),
        ("TRM1107 until 1800", f"M1107 staffed at Trauma, {DAY}"),
        ("Medic 1107 unstaffed", f"M1107 has no crew, {DAY}"),
        ("E11 no crew 1800-0600", f"E11 has no crew, {NIGHT}"),
        ("L11 oos Aerial PTO", "L11 out of service: Aerial PTO."),
        ("E1107 2 crews until 1800", f"M1107 and E1107 have 2 crews, {DAY}"),
        ("valley rescue no units 1800-0600", f"Ambulance 200 has no crew, {NIGHT}"),
    ],
)  # fmt: skip
def test_a_line_is_previewed_and_then_saved_as_previewed(ecc, line, understood):
    assert enter(ecc, line, preview="").startswith(f"Enter saves: {understood}")
    assert not Submission.objects.exists()
    assert enter(ecc, line).startswith(f"Saved. {understood}")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("E1170 until 0600", "There is no unit “E1170”. Did you mean E1107"),
        ("MDC10 until 0600", "Did you mean Medic 101"),
        ("Lader 11 until 0600", "Did you mean L11"),
        ("E11 6-6", "morning or evening"),
        ("E11", "No hours given"),
        ("E11 medic until 1800", "not staffed by level"),
        ("E11 until 1800 crew 21", "from 0 to 20"),
        ("E11 and E1107 until 1800", "different agencies"),
        ("E11 in service", "already in service"),
        ("E11 2 crews until 1800", "does not share a crew"),
        ("Nowhere no units", "not an agency or a station"),
        ("Rescue 1 unstaffed", "Rescue 1 is not a unit. Name one, or type “Rescue 1 no units”."),
        ("ridge fire has no crew until 1800", "type “Ridge Fire no units”"),
        ("", "Type a unit and its hours"),
        ("E" * 201, "at most 200 characters"),
        ("E11\0", "Null characters"),
    ],
)
def test_a_faulty_line_is_refused_with_the_cause(ecc, line, cause):
    answer = enter(ecc, line)
    assert answer.startswith("Not saved.")
    assert cause in answer
    assert not Submission.objects.exists()


def test_a_station_with_no_units_staffed_is_one_sentence_on_the_receipt(ecc):
    answer = enter(ecc, "Rescue 1 no units staffed")
    assert answer.startswith(f"Saved. No crew for Ambulance 100 and Ambulance 101, {DAY}")


@pytest.mark.parametrize("hours", ["until 1800", "1745-1800"])
def test_no_units_near_a_shift_change_never_leaves_a_crew_on_by_a_guess(ecc, clock, hours):
    clock.set("17:30")
    staff("MDC100", hours)
    answer = enter(ecc, "Rescue 1 no units")
    assert answer.startswith("Not saved. The board has a crew for")
    assert "“until 1800” for this shift, or “1800-0600” for the next." in answer
    enter(ecc, "Rescue 1 no units until 1800")
    assert enter(ecc, "Rescue 1 no units").startswith(
        f"Saved. No crew for Ambulance 100 and Ambulance 101, {NIGHT}"
    )


def test_no_units_in_mid_shift_ends_the_crew_that_is_on(ecc):
    staff("MDC100", "until 1800")
    enter(ecc, "Rescue 1 no units")
    assert "no crew" in unit_row(ecc, "100")


def test_an_end_that_just_passed_gets_a_caution_before_and_after_saving(ecc, clock):
    clock.set("23:12")
    caution = "2300 was 12 minutes ago, so this runs for 24 hours."
    assert caution in enter(ecc, "L11 until 2300", preview="")
    assert caution in enter(ecc, "L11 until 2300")


def test_new_hours_with_no_level_keep_the_level_in_force(ecc):
    staff("MDC100", "until 1800")
    enter(ecc, "100 until 1500")
    assert unit_row(ecc, "100") == "100 Medic available until 1500"


def test_the_route_the_dispatcher_and_the_caller_are_recorded(ecc):
    enter(ecc, "E11 until 1800", route="fax", caller="Duty officer")
    entry = Entry.objects.get(kind="staffed")
    assert (entry.made_by, entry.route, entry.on_behalf_of) == ("dispatcher", "fax", "Duty officer")


def test_a_line_sent_twice_is_saved_once(ecc):
    assert enter(ecc, "L11 oos", token="a") == enter(ecc, "L11 oos", token="a")
    assert Submission.objects.count() == 1


def test_a_line_previewed_before_the_hour_does_not_become_24_hours_after_it(ecc, clock):
    clock.set("18:00:05")
    assert "already over" in enter(ecc, "E11 until 1800", previewed=at("17:59:58").isoformat())


def test_without_javascript_a_refused_line_is_kept_and_a_good_one_confirmed(ecc):
    refused = ecc.post("/board/line/", {"line": "E11 6-6"})
    assert b'value="E11 6-6"' in refused.content
    saved = ecc.post("/board/line/", {"line": "E11 until 1800"}, follow=True)
    assert f"Saved. E11 staffed, {DAY}" in words(saved)
