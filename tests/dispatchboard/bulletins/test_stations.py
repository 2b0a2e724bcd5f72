"""Copies of a station's alerts, and the system test that goes the same way."""

from dispatchboard.models import Call, LogEntry, UnitActivity
from portal.journal.models import Entry
from portal.notices.models import Address, Delivery, Notice
from staffing.models import Membership
from tests.admin_pages import address
from tests.calls import confirm, start, use_rules
from tests.county import at, staff, station


def add_pager(code):
    Address.objects.create(group=f"station:{station(code).pk}", target=f"{code}@example.org")


def subjects():
    return list(Notice.objects.order_by("id").values_list("subject", flat=True))


def test_the_admin_adds_an_address_from_the_stations_page(pages):
    rescue = station("R1")
    query = f"?group=station%3A{rescue.pk}"
    assert (
        address(Address, "add") + query
        in pages.client.get(address(rescue, "change", rescue.pk)).text
    )
    assert pages.draw(Address, query)(target="pager@example.org").status_code == 302
    assert "pager@example.org" in pages.client.get(address(rescue, "change", rescue.pk)).text
    staff("MDC100", "until 1800")
    start(location="9 Mill Road")
    delivery = Delivery.objects.get()
    assert delivery.destination == "pager@example.org"
    assert delivery.notice.subject == "Dispatch for Rescue 1: Sick person, box 0101"
    assert "Location: 9 Mill Road" in delivery.notice.body
    assert delivery.notice.expires_at == at("12:10")


def test_a_station_with_two_units_sent_gets_one_copy(county):
    add_pager("F1")
    staff("E11", "until 1800")
    staff("L11", "until 1800")
    start("Structure fire")
    copy = Notice.objects.get(kind="station copy")
    assert "Dispatched: E11 and L11." in copy.body


def test_a_tone_and_a_retone_are_each_copied_and_a_check_is_not(county, clock):
    add_pager("R1")
    call = start()
    for time in ("12:05", "12:06"):
        clock.set(time)
        confirm(call)
    assert [subject.partition(":")[0] for subject in subjects()] == [
        "Tone for Rescue 1",
        "Retone for Rescue 1",
    ]


def test_a_courtesy_tone_says_that_nothing_is_expected(county):
    use_rules("fauquier")
    staff("MDC100", "until 1800")
    staff("MDC200", "until 1800")
    start()
    add_pager("R1")
    start()
    copy = Notice.objects.get()
    assert copy.subject.startswith("Courtesy tone for Rescue 1")
    assert "No response is expected from Rescue 1." in copy.body


def test_undoing_an_entry_withdraws_its_copy_and_no_other(ecc):
    add_pager("R1")
    add_pager("7")
    staff("MDC200", "until 1800")
    staff("E1107", "until 1800")
    ecc.act(start(), "send", name="E1107")
    ecc.post(f"/board/log/{LogEntry.objects.latest('pk').pk}/undo/")
    states = dict(Delivery.objects.values_list("destination", "state"))
    assert states == {"R1@example.org": "waiting", "7@example.org": "withdrawn"}


def test_closing_a_call_withdraws_copies_that_have_not_gone(ecc):
    add_pager("R1")
    ecc.act(start(), "close")
    assert Delivery.objects.get().state == "withdrawn"


def test_a_member_gets_copies_only_while_asking_and_a_member(desk):
    officer, ours = desk("officer"), station("R1").pk
    assert "not on this list" in officer.send("copies", stations=[station("R2").pk])
    officer.send("copies", stations=[ours])
    start()
    assert [copy.user.username for copy in Notice.objects.get().recipients.all()] == ["officer"]
    assert "You get no copies." in officer.send("copies")
    start()
    officer.send("copies", stations=[ours])
    Membership.objects.filter(user__username="officer").delete()
    start()
    assert Notice.objects.count() == 1


def test_a_system_test_is_marked_everywhere_and_makes_no_call(ecc, command_staff):
    add_pager("R1")
    chosen = {"stations": [station("R1").pk, station("R2").pk], "command_staff": "on"}
    for _ in range(2):
        page = ecc.send("system-test", token="t", **chosen)
    assert subjects() == [
        "TEST: System test for Rescue 1",
        "TEST: System test for Rescue 2",
        "TEST: System test for command staff",
    ]
    assert "Rescue 2 Tue 12 Jan at 1200 No address to send to." in page
    assert "Rescue 1 Tue 12 Jan at 1200 Shared address · Email Waiting" in page
    assert "TEST: System test for command staff" in ecc.read()
    journalled = Entry.objects.get(kind="system test")
    assert journalled.text == "TEST to Rescue 1, Rescue 2 and command staff."
    assert not any(model.objects.exists() for model in (Call, LogEntry, UnitActivity))


def test_a_system_test_needs_a_dispatcher_and_someone_to_reach(ecc, desk):
    assert "Choose command staff or at least one station" in ecc.send("system-test", token="t")
    refused = desk("chief").client.post("/board/system-test/", {"command_staff": "on"})
    assert refused.status_code == 403
    assert subjects() == []
