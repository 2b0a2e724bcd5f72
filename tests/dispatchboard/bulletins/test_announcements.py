import pytest

from dispatchboard.models import Announcement
from portal.journal.models import Entry
from portal.notices.models import Recipient
from staffing.models import County
from tests.county import at

MONDAY, NEXT_MONDAY = "2027-01-18", "2027-01-25"
TEXT = "Hose testing <b>Saturday</b>."


def inbox(username):
    copies = Recipient.objects.filter(user__username=username, notice__withdrawn_at=None)
    return [copy.notice for copy in copies]


def on_board(desk):
    return TEXT in desk("dispatcher").read()


@pytest.fixture
def late(desk, clock):
    clock.set(f"{MONDAY} 17:00")
    desk("admin").send("announcements", text=TEXT)
    return f"announcements/{Announcement.objects.get().pk}"


@pytest.mark.parametrize(
    ("now", "answer"),
    [
        (f"{MONDAY} 15:59", "It will be read Mon 18 Jan at 2000."),
        (f"{MONDAY} 16:00:59", "It will be read Mon 18 Jan at 2000."),
        (f"{MONDAY} 16:01", "It is late"),
        (f"{MONDAY} 23:59", "It is late"),
        ("2027-01-19 00:00", "It will be read Mon 25 Jan at 2000."),
        (
            "2027-03-12 12:00",
            "It will be read Mon 15 Mar at 2000.",
        ),  # across a change of the clocks
    ],
)
def test_an_announcement_is_due_by_1600_on_monday(desk, clock, now, answer):
    clock.set(now)
    assert answer in desk("admin").send("announcements", text=TEXT)


def test_the_board_prompts_from_2000_until_it_is_marked_read(desk, clock):
    desk("admin").send("announcements", text=TEXT)
    for time, shown in [("19:59:59", False), ("20:00", True), ("20:01", True)]:
        clock.set(f"{MONDAY} {time}")
        assert on_board(desk) is shown
    clock.set("2027-01-20 03:00")
    ecc = desk("dispatcher")
    button = ecc.button("Mark read")
    assert "Read on the air Wed 20 Jan at 0300 by dispatcher." in ecc.post(button)
    assert not on_board(desk)
    assert "already settled. Read on the air" in ecc.post(button)
    assert Entry.objects.filter(kind="announcement").count() == 2


def test_it_cannot_be_marked_read_early_or_while_it_is_late(desk, late):
    assert "waits for a supervisor" in desk("dispatcher").post(f"/board/{late}/read/")
    desk("supervisor").send(f"{late}/rule", ruling="allow")
    assert "not to be read until Mon 18 Jan at 2000" in desk("dispatcher").post(
        f"/board/{late}/read/"
    )


def test_a_late_one_waits_for_a_supervisor(desk, late, clock):
    clock.set(f"{MONDAY} 20:30")
    ecc = desk("dispatcher")
    assert ecc.read() == "1 late announcement waits for a supervisor."
    assert [n.subject for n in inbox("supervisor")] == ["A late announcement needs a decision"]
    assert ecc.client.post(f"/board/{late}/rule/", {"ruling": "allow"}).status_code == 403


@pytest.mark.parametrize(
    ("ruling", "told", "tonight", "next_week"),
    [
        ("allow", "Allowed for Mon 18 Jan at 2000", True, True),
        ("hold", "Held until Mon 25 Jan at 2000", False, True),
        ("refuse", "Refused", False, False),
    ],
)
def test_the_sender_is_told_the_decision(desk, late, clock, ruling, told, tonight, next_week):
    supervisor = desk("supervisor")
    supervisor.send(f"{late}/rule", ruling=ruling, reason="Busy night.")
    [notice] = inbox("admin")
    assert notice.subject == f"Your announcement: {told}"
    assert "Busy night." in notice.body
    assert inbox("supervisor") == []
    assert "already settled" in supervisor.send(f"{late}/rule", ruling="allow")
    clock.set(f"{MONDAY} 20:00")
    assert on_board(desk) is tonight
    clock.set(f"{NEXT_MONDAY} 20:00")
    assert on_board(desk) is next_week


def test_only_the_office_submits_and_withdraws(desk, request, clock):
    for outsider in ("chief", "dispatcher", "officer"):
        sent = desk(outsider).client.post("/board/announcements/", {"text": TEXT})
        assert sent.status_code == 403
    request.getfixturevalue("command_staff")
    desk("chief").send("announcements", text=TEXT)
    withdraw = f"announcements/{Announcement.objects.get().pk}/withdraw"
    assert desk("dispatcher").client.post(f"/board/{withdraw}/").status_code == 403
    assert "Withdrawn by chief." in desk("chief").send(withdraw)
    clock.set(f"{MONDAY} 20:00")
    assert not on_board(desk)


def test_text_is_checked_and_a_resend_saves_once(desk):
    office = desk("admin")
    assert "at most 1000 characters" in office.send("announcements", text="x" * 1001)
    assert "required" in office.send("announcements", text="  ")
    for _ in range(2):
        answer = office.send("announcements", text="All units 10-8 Friday", token="t")
        assert "“10-8” looks like a ten-code" in answer
    assert Announcement.objects.count() == 1


def test_the_county_sets_the_day_and_the_times(desk, pages):
    county = County.objects.get()
    assert "four digits" in pages.refusal(county, announcements_due="130")
    times = {"announcements_due": "1200", "announcements_read": "18:30"}
    pages.save(county, announcement_day="tuesday", **times)
    desk("admin").send("announcements", text=TEXT)
    announcement = Announcement.objects.get()
    assert (announcement.standing, announcement.read_from) == ("accepted", at("18:30"))
