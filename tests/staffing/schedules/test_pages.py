import pytest

from staffing import tasks
from staffing.models import Schedule
from staffing.queries.unseen import unseen_changes
from staffing.schedules import views
from tests.county import at, staff, staffing_of, unit
from tests.dispatchboard.board.reading import due_rows, unit_row, words
from tests.staffing.pages.phone import Page
from tests.staffing.schedules.shorthand import WEEKDAYS, schedule

pytestmark = pytest.mark.usefixtures("county")


@pytest.fixture
def new_form(signed_in):
    page = Page.open(signed_in("officer")).follow("Standing schedules").follow("Add a schedule")
    return page.form("schedule").fill(level="Medic")


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"repeats": "Around"}, "around the clock. Tue 12 Jan, 0600–0600"),
        (
            {"weekdays": ["Mon", "Tue", "Wed", "Thu", "Fri"], "hours": "0600-1759"},
            "Monday to Friday, 0600–1800. Tue 12 Jan, 0600–1800 Skip Wed 13 Jan",
        ),
        (
            {"weekdays": ["Tue"], "hours": "6pm-12am", "last_day": "2027-01-19"},
            "every Tuesday, 1800–0000, through Tue 19 Jan 2027. Tue 12 Jan, 1800–0000 Skip Tue 19",
        ),
        (
            {"repeats": "Every", "every": "3", "hours": "0700-0700", "first_day": "2027-01-10"},
            "every 3rd day, 0700–0700, from Sun 10 Jan 2027. Wed 13 Jan, 0700–0700 Skip Sat 16",
        ),
    ],
)
def test_a_schedule_is_restated_with_its_dates_and_a_double_tap_makes_one(new_form, typed, said):
    new_form.fill(**typed).send()
    assert f"Medic 100 staffed {said}" in new_form.send().text()
    assert Schedule.objects.count() == 1


@pytest.mark.parametrize(
    ("typed", "problem"),
    [
        ({"hours": "0600-1800"}, "Choose at least one day"),
        ({"weekdays": ["Sat"]}, "Type the hours"),
        ({"weekdays": ["Sat"], "hours": "6-6"}, "ambiguous"),
        ({"weekdays": ["Sat"], "hours": "until 0600"}, "not just a start and an end"),
        ({"weekdays": ["Sat"], "hours": "Fri 1800 to 0600"}, "not just a start and an end"),
        ({"weekdays": ["Sun"], "hours": "1800-0700"}, "On Mon 18 Jan this overlaps"),
        ({"repeats": "Every", "every": "0", "hours": "1900-2000"}, "from 1 to 28"),
        ({"repeats": "Every", "every": "3", "hours": "1900-2000"}, "Give the first day"),
        ({"repeats": "Around", "last_day": "2027-01-01"}, "No date is left"),
        ({"repeats": "Around", "first_day": "9999-12-31"}, "Check the year"),
    ],
)
def test_a_bad_schedule_is_refused_and_what_was_typed_is_kept(new_form, typed, problem):
    schedule("MDC100", WEEKDAYS)
    page = new_form.fill(**typed).send()
    assert problem in page.text("outcome")
    assert page.form("schedule").data["hours"] == typed.get("hours", "")
    assert Schedule.objects.count() == 1


def test_an_officer_skips_a_date_puts_it_back_and_ends_the_schedule(signed_in):
    page = Page.open(signed_in("officer"), f"/staffing/schedules/{schedule('MDC100').pk}/")
    page = page.form("day-2027-01-13").send()
    assert page.text("day-2027-01-13") == "Wed 13 Jan, 0600–0600 Skipped Put back"
    page = page.form("day-2027-01-13").send().form("skip").fill(day="2027-07-04").send()
    assert staffing_of("100", at("2027-01-13 12:00")).scheduled
    assert "Skipped" in page.text("day-2027-07-04")
    assert "Schedule ended" in page.form("end").send().text()
    assert staffing_of("100").state == "not reported"


def test_a_colleagues_change_is_shown_before_it_can_be_saved_over(signed_in):
    path = f"/staffing/schedules/{schedule('MDC100', WEEKDAYS).pk}/"
    own = Page.open(signed_in("officer"), path).form("schedule")
    Page.open(signed_in("colleague"), path).form("schedule").fill(level="Rescue").send()
    page = own.fill(level="Trauma").send()
    assert "It now says: Rescue 100" in page.text("outcome")
    assert "Trauma 100 staffed Monday to Friday" in page.form("schedule").send().text("says")


def test_the_admin_reaches_the_same_pages_and_an_outsider_does_not(signed_in):
    one, admin = schedule("MDC100"), signed_in("admin")
    assert "Medic 100 staffed around the clock." in words(admin.get("/admin/staffing/schedule/"))
    assert "Ridge Rescue" in words(admin.get("/admin/staffing/schedule/add/"))
    path = admin.get(f"/admin/staffing/schedule/{one.pk}/change/").url
    assert "around the clock" in Page.open(admin, path).text("says")
    for closed in (path, f"/staffing/units/{unit('100').id}/schedules/new/"):
        assert signed_in("outsider").post(closed, {"step": "end"}).status_code == 403


@pytest.mark.parametrize("form", ["confirm", "shift"])
def test_a_crew_reads_as_scheduled_until_one_tap_or_the_form_confirms_it(signed_in, clock, form):
    schedule("MDC100")
    board = signed_in("dispatcher")
    assert unit_row(board, "100") == "100 Medic available scheduled ongoing"
    assert due_rows(board, "0101")[0] == "1 100 Medic scheduled Rescue 1"
    assert "100 MDC sched" in words(board.get("/board/wall/"))
    page = Page.open(signed_in("officer"))
    assert "Medic, scheduled and ongoing" in page.text(f"timeline-{unit('100').id}")

    assert "1 scheduled, not yet confirmed" in page.text("standing")
    assert "scheduled" not in page.form(form).send().text("standing")
    assert unit_row(board, "100") == "100 Medic available ongoing"
    assert staffing_of("100", at("18:00")).scheduled
    if form == "confirm":
        assert not unseen_changes()


def test_an_end_that_is_in_sight_is_given(signed_in):
    schedule("MDC100", WEEKDAYS)
    staff("MDC101", "until 0600")
    board = signed_in("dispatcher")
    assert unit_row(board, "100").endswith("scheduled until 1800")
    assert unit_row(board, "101").endswith("available until Wed 0600")


def test_the_job_does_not_overtake_an_open_form(signed_in, clock):
    schedule("MDC100")
    clock.set("23:59")
    form = Page.open(signed_in("officer")).form("shift")
    clock.set("2027-01-13 00:00")
    tasks.schedules()
    assert "The ECC has it" in form.send().text("outcome")


def test_two_taps_on_end_that_both_find_the_schedule_standing_both_succeed(signed_in, monkeypatch):
    officer, as_both_read_it = signed_in("officer"), schedule("MDC100")
    monkeypatch.setattr(views, "get_object_or_404", lambda *_, **__: as_both_read_it)
    for _ in range(2):
        page = officer.post(
            f"/staffing/schedules/{as_both_read_it.pk}/", {"step": "end"}, follow=True
        )
        assert "Schedule ended" in page.text
    assert Schedule.objects.get().ended_at


def test_every_mistake_is_shown_at_once(signed_in):
    page = Page.open(signed_in("officer")).follow("Standing schedules").follow("Add a schedule")
    form = page.form("schedule").fill(
        hours="1800-2500", first_day="2027-02-02", last_day="2027-02-01"
    )
    said = form.send().text("outcome")
    for mistake in ("Choose a level", "one day of the week", "2500", "last day is before"):
        assert mistake in said
    assert "Type the hours" not in said
