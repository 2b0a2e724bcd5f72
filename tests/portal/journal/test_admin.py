import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from dispatchboard.models import MoveUp
from portal.admin_site import site
from portal.api.models import Token
from portal.journal.admin.history import CappedPaginator, HistoryAdmin
from portal.journal.admin.journalled import JournalledAdmin
from portal.journal.models import Entry
from portal.journal.queries import read_pulse
from portal.notices.models import Address
from staffing.models import Agency, Schedule, SharedCrew, ShiftRecord, Station, Unit
from staffing.queries.roster import current_roster
from staffing.rules.periods import Period
from staffing.rules.updates import OutOfService, ReliefCrew
from tests.admin_pages import address, last_entry, text_of
from tests.calls import start
from tests.county import add_box, add_station, add_unit, add_user, at, editing_setup, send, staff
from tests.county import unit as roster_unit
from tests.harness.browser import assert_accessible
from tests.portal.notices.outbox import tell
from tests.staffing.schedules.shorthand import schedule


def grow(number):
    """One more of everything that the admin lists."""
    station = add_station(f"S{number}", agency=f"Agency {number}")
    units = [
        add_unit(f"{kind}{number}", station.code, "Engine", [f"x{kind}{number}"]) for kind in "AB"
    ]
    with editing_setup():
        SharedCrew.objects.create(station=station).units.set(units)
    add_box(f"9{number}", f"{station.code} R1")
    add_user(f"user{number}", "officer", [station.agency.name])
    staff(f"A{number}", "until 1800")
    staff(f"A{number}", "until 1500")
    send(OutOfService(units[1].pk), ReliefCrew(units[0].pk, 2, Period(at("12:00"), at("18:00"))))
    MoveUp.objects.create(unit=units[0], station=station, made_at=at("12:00"))
    start(box=f"9{number}")
    schedule(f"B{number}")
    Token.objects.create(name=f"Feed {number}", agency_id=station.agency_id, digest=number)
    Address.objects.create(group="command-staff", target=f"pager{number}@example.org")
    tell(group="command-staff")
    ShiftRecord.objects.create(
        agency=station.agency, starts=at("06:00"), ends=at("18:00"), expected=True, outcome="late"
    )


def queries_for(client, path):
    with CaptureQueriesContext(connection) as queries:
        assert client.get(path, follow=True).status_code == 200, path
    return len(queries)


def test_every_page_opens_and_is_either_journalled_or_read_only(pages):
    grow(1)
    index = pages.client.get("/admin/").text
    for model, page in site._registry.items():
        row = model.objects.first()
        assert row, f"grow() makes no {model.__name__}"
        listing, own = address(model, "changelist"), address(model, "change", row.pk)
        assert listing in index
        for path in (f"{listing}?q=1", own, address(model, "history", row.pk)):
            assert pages.client.get(path, follow=True).status_code == 200, path
        if isinstance(page, HistoryAdmin):
            assert pages.client.post(own).status_code == pages.delete(row) == 403
            assert pages.client.get(address(model, "add")).status_code == 403
        elif model is Schedule:  # it opens the officers' own page, whose actions are journalled
            assert pages.client.post(own).url == f"/staffing/schedules/{row.pk}/"
        else:
            assert isinstance(page, JournalledAdmin)
            assert not page.list_editable  # Django saves those outside the journal
            entries = Entry.objects.count()
            pages.save(row)
            assert Entry.objects.count() == entries


def test_no_list_makes_more_queries_in_a_larger_county(pages):
    def counts():
        current_roster()
        return {m: queries_for(pages.client, address(m, "changelist")) for m in site._registry}

    grow(1)
    counts()  # Django caches content types on first use
    before = counts()
    grow(2)
    grow(3)
    assert counts() == before


def test_an_edit_reaches_the_roster_and_the_journal_with_old_and_new(pages):
    engine = Unit.objects.get(call_sign="E11")
    current_roster()
    pages.save(engine, call_sign="E12", aliases__0__name="Wagon 12")
    assert roster_unit("wagon12").call_sign == "E12"
    entry = last_entry()
    assert entry.text == (
        "Changed unit “E12”: call sign from “E11” to “E12”; aliases from none to “Wagon 12”."
    )
    assert (entry.made_by, entry.route, entry.unit_id) == ("admin", "admin", engine.pk)
    history = text_of(pages.client.get(address(engine, "history", engine.pk), follow=True))
    assert entry.text in history
    assert "Tue 12 Jan 2027, 1200:00" in history


def test_opening_or_refusing_a_form_takes_no_lock_and_drops_no_cache(pages):
    engine = Unit.objects.get(call_sign="E11")
    with CaptureQueriesContext(connection) as queries:
        assert "already in use" in pages.refusal(engine, call_sign="l 11")
    pulse = [query["sql"] for query in queries if "journal_pulse" in query["sql"]]
    assert all(sql.startswith("SELECT") and "FOR UPDATE" not in sql for sql in pulse)


def test_saving_without_a_change_drops_no_cache(pages):
    stamp = read_pulse().setup_stamp
    pages.save(Unit.objects.get(call_sign="E11"))
    assert read_pulse().setup_stamp == stamp


@pytest.mark.parametrize("theirs", [{"call_sign": "E7"}, {"aliases__0__DELETE": "on"}])
def test_a_form_drawn_before_another_change_does_not_overwrite_it(pages, theirs):
    engine = Unit.objects.get(call_sign="E1107")
    send_mine = pages.draw(engine)
    pages.save(engine, **theirs)
    page = send_mine(call_sign="E8").text
    assert "Someone changed this after you opened the page" in page
    assert 'value="E8"' in page
    assert Entry.objects.count() == 1


def test_a_form_is_checked_again_once_it_has_the_lock(pages, monkeypatch):
    station, writing = Station.objects.get(code="X9"), JournalledAdmin.writing

    def someone_gets_in_first(self, request):
        Station.objects.filter(pk=station.pk).update(name="Theirs")
        return writing(self, request)

    monkeypatch.setattr(JournalledAdmin, "writing", someone_gets_in_first)
    assert "Someone changed this" in pages.refusal(station, name="Mine")
    assert Station.objects.get(pk=station.pk).name == "Theirs"


def test_only_a_thing_that_nothing_refers_to_can_be_deleted(pages):
    staff("E11", "until 1800")
    for kept in (
        Unit.objects.get(call_sign="E11"),
        Station.objects.get(code="X9"),
        Agency.objects.first(),
    ):
        assert (
            "deletelink"
            not in pages.client.get(address(kept, "change", kept.pk)).text.split("submit-row")[1]
        )
        assert pages.delete(kept) == 403
    assert pages.delete(Unit.objects.get(call_sign="E1107")) == 302
    assert last_entry().text.startswith("Deleted unit “E1107”: call sign “E1107”; type “Engine”")
    assert not current_roster().units_named("Wagon 1107")


def test_a_long_journal_is_never_counted_in_full(pages, monkeypatch):
    monkeypatch.setattr(CappedPaginator, "cap", 200)
    Entry.objects.bulk_create(
        Entry(made_at=timezone.now(), text=f"Line {number}.") for number in range(250)
    )
    with CaptureQueriesContext(connection) as queries:
        page = pages.client.get("/admin/journal/entry/").text
    assert "Only the newest 200" in page
    assert [q["sql"].count("LIMIT 200") for q in queries if "COUNT(" in q["sql"]] == [1]
    assert "Line 0." in pages.client.get("/admin/journal/entry/", {"q": '"Line 0."'}).text


def test_the_admin_works_in_a_browser_within_the_content_security_policy(open_page):
    page = open_page("admin", "/admin/")
    assert_accessible(page)
    page.get_by_role("link", name="Journal").click()
    page.get_by_role("link", name="Shared crews", exact=True).click()
    page.get_by_role("link", name="Add shared crew").click()
    page.get_by_label("Station:").select_option(label="Rescue 1")
    for name in ("Rescue 1: 100", "Rescue 1: 101"):
        page.get_by_role("option", name=name).dblclick()
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("cell", name="100, 101").wait_for()
    assert roster_unit("100").shared_crew_id == roster_unit("101").shared_crew_id is not None
