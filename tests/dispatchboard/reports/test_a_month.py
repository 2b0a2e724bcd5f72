"""November 2027 has 721 hours, since the clocks go back on the 7th. The answers are worked here.

Transport for box 0101 is Rescue 1 then Rescue 2, and for box 0701 Company 7 then Rescue 2.
"""

import csv
import io

import pytest
from django.utils import timezone

from dispatchboard.calls.actions.changes import close_call
from dispatchboard.calls.actions.undoing import undo
from staffing.actions.rollover import roll_over
from staffing.models import Agency, County
from staffing.rules.updates import BackInService, OutOfService
from tests.calls import mark, start
from tests.county import SYSTEM, build_county, keep_setup, send, staff, unit

FIGURES = "/board/reports/figures.csv"
RESPONSES = "/board/reports/unit-responses.csv"


@pytest.fixture
def november(db, clock):
    def when(time):
        clock.set(f"2027-{time}" if "-" in time[:3] else f"2027-11-06 {time}")
        return timezone.now()

    def says(time, name, said, **options):
        when(time)
        return mark(name, said, **options)

    def call(time):
        when(time)
        return start()

    when("10-31 17:30")
    build_county()
    keep_setup()
    staff("MDC100", "1800-0600")  # October's shift, but 6 of its hours are November's
    when("17:00")
    staff("MDC100", "1800-0600")  # on time, and 13 hours long
    when("19:00")
    staff("RES200", "until 0800")  # late: 12 hours of night and 2 of day
    staff("E11", "until 0600", total=2)  # late, and understaffed

    first = call("20:00")
    says("20:02", "100", "responding", crew=2)  # on time, in 120 seconds
    says("20:10", "100", "on scene")
    mistake = says("20:20", "100", "in quarters")
    undo(by=SYSTEM, entry_id=mistake.pk, now=when("20:30"))
    second = call("20:40")  # 200 is dispatched, and Rescue 1 is toned and never answers
    says("20:46", "200", "responding")  # late, in 360 seconds
    says("21:00", "100", "in quarters")
    says("21:30", "200", "in quarters")
    for done in (first, second):
        close_call(by=SYSTEM, call_id=done, now=timezone.now())
    call("22:00")
    undo(by=SYSTEM, entry_id=says("22:01", "100", "responding").pk, now=when("22:02"))
    says("22:03", "100", "declined")  # missed while staffed
    call("23:00")
    says("23:03", "100", "cancelled")  # not needed
    call("11-07 01:58-04:00")
    says("11-07 01:03-05:00", "100", "responding")  # 300 seconds exactly, so on time
    says("11-07 01:28-05:00", "100", "in quarters")
    send(OutOfService(unit("100").id), now=when("11-07 04:00"))
    send(BackInService(unit("100").id), now=when("11-07 05:00"))
    roll_over(by=SYSTEM, now=when("12-01 06:00"))


def rows(client, path, **choice):
    response = client.get(path, {"month": "2027-11", **choice})
    return list(csv.DictReader(io.StringIO(response.content.decode())))


def test_the_figures_match_the_worked_answers(november, signed_in):
    chief = signed_in("chief")
    table = rows(chief, FIGURES)
    assert {heading: [row[heading] for row in table] for heading in table[0]} == {
        "month": ["2027-11"] * 4,
        "agency": ["Mill Fire", "Ridge Fire", "Ridge Rescue", "Valley Rescue"],
        "shifts_on_time": ["0", "0", "1", "0"],
        "shifts_late": ["0", "1", "0", "1"],
        "shifts_not_reported": ["60", "59", "59", "59"],
        "hours_medic_day": ["0", "0", "0", "0"],
        "hours_medic_night": ["0", "0", "18", "0"],  # 6 + 13, less 1 out of service
        "hours_rescue_day": ["0", "0", "0", "2"],
        "hours_rescue_night": ["0", "0", "0", "12"],
        "calls_on_time": ["0", "0", "2", "0"],
        "calls_late": ["0", "0", "0", "1"],
        "calls_declined": ["0", "0", "1", "0"],
        "calls_never": ["0", "0", "1", "0"],
        "calls_not_needed": ["0", "0", "1", "0"],
        "missed_while_staffed": ["0", "0", "1", "0"],
        "en_route_median_seconds": ["", "", "210", "360"],
        "en_route_90th_percentile_seconds": ["", "", "300", "360"],
        # Mill: 721 less 200's 14 hours, plus its 50 minutes on a call.
        # Ridge: 721 less 6, less 15 from 1800 to 0800, plus 2040 to 2100 when both were out.
        "gap_hours_transport": ["707.83", "", "700.33", ""],
        # Ridge: 721 less 100's 18 hours, plus 60 + 3 + 3 + 30 minutes on calls.
        "gap_hours_medic_level": ["721", "", "704.6", ""],
        "gap_hours_engine": ["721", "721", "", ""],
    }
    page = chief.get("/board/reports/", {"month": "2027-11"}).text
    assert "<td>700.3</td><td>704.6</td><td>–</td>" in page
    assert "<td>3:30</td><td>5:00</td>" in page

    # The month under way counts up to now, which is 0600 on the 1st.
    assert rows(chief, FIGURES, month="")[0]["gap_hours_engine"] == "6"

    County.objects.update(on_time_seconds=360)
    assert rows(chief, FIGURES)[3]["calls_on_time"] == "1"


def test_unit_responses_export_under_neris_names(november, signed_in):
    first, declined, cancelled, last = rows(signed_in("officer"), RESPONSES)
    assert first == {
        "call": first["call"],
        "agency": "Ridge Rescue",
        "unit_id_reported": "100",
        "unit_staffing_reported": "2",
        "unit_unable_to_dispatch": "false",
        "time_dispatch": "2027-11-06T20:00:00-04:00",
        "time_enroute_to_scene": "2027-11-06T20:02:00-04:00",
        "time_on_scene": "2027-11-06T20:10:00-04:00",
        "time_unit_clear": "2027-11-06T21:00:00-04:00",
    }
    assert (declined["unit_unable_to_dispatch"], declined["time_enroute_to_scene"]) == ("true", "")
    assert cancelled["unit_unable_to_dispatch"] == "false"
    assert last["time_enroute_to_scene"] == "2027-11-07T01:03:00-05:00"


def test_an_officer_is_shown_only_their_own_agency(county, signed_in):
    keep_setup()
    officer, other = signed_in("officer"), Agency.objects.get(name="Valley Rescue").pk
    page = officer.get("/board/reports/").text
    assert '<a href="/board/reports/" aria-current="page">Reports</a>' in page
    assert "Valley Rescue" not in page
    assert [row["agency"] for row in rows(officer, FIGURES, month="")] == ["Ridge Rescue"]
    for path in ("/board/reports/", FIGURES, RESPONSES):
        assert "not open to you" in officer.get(path, {"agency": other}).text
        assert officer.get(path, {"month": "9999-13"}).status_code == 400
        assert signed_in("wall").get(path).status_code == 403


def test_a_name_that_looks_like_a_formula_stays_text(county, signed_in):
    Agency.objects.filter(name="Ridge Rescue").update(name="=1+1")
    keep_setup()
    assert rows(signed_in("officer"), FIGURES, month="")[0]["agency"] == "'=1+1"
