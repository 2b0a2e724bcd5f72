import pytest
from django.utils import timezone

from dispatchboard.calls.actions.changes import close_call
from dispatchboard.calls.actions.undoing import undo
from dispatchboard.history.journal import PAGE
from portal.journal.actions import changing
from portal.journal.models import Entry
from tests.calls import confirm, start, use_rules
from tests.county import SYSTEM, at, keep_setup, staff, unit
from tests.dispatchboard.board.reading import section, words


@pytest.fixture
def chief(county, signed_in):
    keep_setup()
    return signed_in("chief")


@pytest.mark.parametrize("path", ["/board/past/", "/board/journal/", "/board/calls/1/record/"])
def test_looking_back_takes_the_right_to_see_the_board(county, signed_in, path):
    assert [signed_in(who).get(path).status_code for who in ("officer", "wall")] == [403, 403]


def test_the_past_board_is_marked_has_no_stream_and_steps_by_change(chief, clock):
    clock.set("13:00")
    staff("MDC100", "until 1800")
    clock.set("14:00")
    page = chief.get("/board/past/", {"day": "2027-01-12", "time": "1230", "box": "0101"})
    assert "As it stood on Tue 12 Jan 2027, 1230:00 EST" in page.text
    assert "stream" not in page.text
    assert "Worker" not in page.text
    assert "Medic 100" not in page.context["lookup"]
    later = chief.get(page.context["later"])
    assert "Medic 100" in later.context["lookup"]
    assert "Transport 2 boxes" in words(section(page, "gaps"))
    assert "Transport 1 box" in words(section(later, "gaps"))
    assert "1200:00" in chief.get(later.context["earlier"]).context["when"]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("day=2027-01-12&time=1159", "History starts on Tue 12 Jan 2027 at 1200."),
        ("day=2027-01-12&time=1201", "That is still to come"),
        ("day=2026-03-08&time=0230", "the clocks went forward to 0300"),
        ("day=2026-11-01&time=0130", "Second: 0130 EST"),
        ("day=2027-01-12&time=130", "Type a 24-hour time"),
        ("day=9999-12-31&time=2359", "years 2000 to 2099"),
        ("at=2027-01-12T12:00", "That link names no moment"),
        ("at=0001-01-01T00:00%2B05:00", "That link names no moment"),
    ],
)
def test_a_moment_that_cannot_be_shown_says_why(chief, query, message):
    page = chief.get(f"/board/past/?{query}")
    assert message in page.text
    assert 'id="stations"' not in page.text


def test_a_record_tells_each_prompt_and_keeps_what_was_undone(chief, clock):
    use_rules("augusta")
    staff("MDC100", "until 1800")
    staff("MDC200", "until 1800")
    clock.set("12:01")
    call = start()
    clock.set("12:20")
    confirmed = confirm(call)
    clock.set("12:40")
    closed = close_call(by=SYSTEM, call_id=call, now=timezone.now())
    clock.set("12:41")
    undo(by=SYSTEM, entry_id=closed.pk, now=timezone.now())
    page = chief.get(f"/board/calls/{call}/record/")
    prompts = [one for _, one in page.context["prompts"]]
    assert [one.line and one.line.entry for one in prompts] == [confirmed, closed, None]
    assert at("12:00") < prompts[0].due_at < at("12:20") < prompts[1].due_at < at("12:40")
    for said in ("Answered:", "Overtaken:", "Still waiting", f"<s>{closed.text}</s>"):
        assert said in page.text
    assert "No open calls" in chief.get(page.context["board_before"]).text
    assert f'id="call-{call}"' in chief.get(page.context["board_at_start"]).text
    assert f"/board/calls/{call}/record/" in chief.get(f"/board/calls/{call}/").text


def found(client, **query):
    return [line["entry"] for line in client.get("/board/journal/", query).context["lines"]]


def test_the_journal_is_searched_by_unit_agency_person_time_and_words(chief, clock):
    staff("MDC100", "until 1800")
    clock.set("13:00:30")
    staff("E11", "until 1800")
    engine, medic = found(chief)
    assert found(chief, unit=unit("100").id) == [medic]
    assert found(chief, agency=unit("E11").agency_id) == [engine]
    assert found(chief, words="100 medic") == [medic]
    assert found(chief, words="%") == found(chief, person="nobody") == []
    assert found(chief, person=SYSTEM.name.upper()) == [engine, medic]
    assert found(chief, from_day="2027-01-12", from_time="1300") == [engine]
    assert found(chief, to_day="2027-01-12", to_time="1259") == [medic]
    assert found(chief, to_day="2027-01-12", to_time="1300") == [engine, medic]
    assert "Give the date" in chief.get("/board/journal/?to_time=1300").text


def test_account_and_setup_entries_are_for_admins(chief, signed_in):
    staff("MDC100", "until 1800")
    with changing(SYSTEM, timezone.now()) as change:
        change.record("signed-in", "officer signed in.")
    others = [signed_in(who) for who in ("dispatcher", "supervisor")]
    assert {one.kind for one in found(signed_in("admin"))} >= {"county-changed", "signed-in"}
    for reader in (chief, *others):
        assert [one.unit_id for one in found(reader)] == [unit("100").id]


def test_pages_lose_and_repeat_nothing_within_one_instant(chief):
    with changing(SYSTEM, timezone.now()) as change:
        for number in range(PAGE + 5):
            change.record("call", f"Line {number}")
    oldest = chief.get("/board/journal/").context["oldest"]
    every = list(Entry.objects.filter(kind="call").order_by("-id"))
    assert found(chief) + found(chief, before=oldest) == every
