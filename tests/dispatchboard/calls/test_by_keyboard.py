from playwright.sync_api import expect

from dispatchboard.models import Call
from portal.accounts.models import User
from tests.calls import confirm, mark, start
from tests.county import staff
from tests.harness.browser import assert_accessible, holding

COUNT_TONES = """window.tones = 0;
    const start = OscillatorNode.prototype.start;
    OscillatorNode.prototype.start = function (at) { window.tones += 1; start.call(this, at); };"""


def test_a_call_from_entry_through_check_and_retone_to_close(open_page, site, clock):
    staff("MDC200", "until 1800")
    staff("Medic 1107", "until 1800")
    page = open_page("dispatcher", "/board/", width=1920, height=1080, timezone_id="Asia/Tokyo")
    page.evaluate(f"() => {{ {COUNT_TONES} }}")
    keys, calls = page.keyboard, page.locator("#calls")

    def line(text, answer):
        keys.type(f".{text}\n")
        expect(page.locator("#line-answer")).to_contain_text(answer)
        keys.press("Escape")

    keys.type("n0101\nsick")
    expect(page.locator("#recommendation")).to_contain_text("Rescue 1; Rescue 2, Medic 200.")
    assert_accessible(page)
    keys.press("Enter")
    expect(page.locator("#started")).to_contain_text("Read aloud")
    expect(calls).to_contain_text("Medic 200 dispatched")
    expect(page.locator("#recommendation")).to_be_empty()
    keys.type("12 Church Rd\n")
    expect(calls).to_contain_text("12 Church Rd")
    expect(page.locator("#follow-location")).to_be_hidden()

    clock.set("12:05")
    expect(calls.locator(".prompt")).to_contain_text("5:00. Check Rescue 1 and Rescue 2.")
    assert page.evaluate("window.tones") > 0
    assert_accessible(page)
    keys.press("c")
    expect(calls.locator(".prompt")).to_have_count(0)
    keys.press("m")
    tones = page.evaluate("window.tones")

    site.kill()
    clock.set("12:06")
    site.start()
    expect(calls).to_contain_text("6:00. Retone Rescue 1 and Rescue 2. Add M1107. Tone Company 1.")
    expect(calls.locator(".clock")).to_contain_text("6:0")
    assert page.evaluate("window.tones") == tones
    keys.press("F2")
    expect(calls).to_contain_text("M1107 dispatched")

    line("Medic 1107 responding 2", "responding with 2")
    expect(calls).to_contain_text("Filled without Medic 200")
    line("200 cancelled", "Medic 200 cancelled")

    keys.press("1")
    expect(page.locator("#call-log")).to_contain_text("Retone Rescue 1")
    assert_accessible(page)
    keys.press("b")
    page.wait_for_url("**/board/")
    line(f"close {Call.objects.get().pk}", "Closed. M1107 clear.")
    expect(calls).to_contain_text("No open calls")


def test_the_alert_under_started_follows_its_call_and_then_goes(open_page):
    staff("MDC100", "until 1800")
    staff("MDC200", "until 1800")
    page = open_page("dispatcher", "/board/")
    started = page.locator("#started")
    page.keyboard.type("n0101\nsick\n")
    expect(started).to_contain_text("Dispatch Medic 100.")
    page.keyboard.type("12 Church Rd\n")
    expect(started).to_contain_text("Rescue 1, Medic 100. Sick person. 12 Church Rd.")
    mark("100", "declined")
    expect(started).not_to_contain_text("Medic 100")
    expect(started).to_contain_text("before its prompt")
    call_id = Call.objects.get().pk
    confirm(call_id)
    expect(started).to_contain_text(f"Read aloud for call {call_id} Rescue 2, Medic 200.")
    mark("200", "responding")
    expect(started).to_be_empty()


def test_a_call_that_needs_action_is_never_left_out_of_sight(open_page, clock):
    calls = [start() for _ in range(5)]
    staff("MDC100", "until 1800", by=User.objects.get(username="officer").as_actor())
    clock.set("12:05")
    page = open_page("dispatcher", "/board/")
    top, cue = page.get_by_role("heading", name="Open calls"), page.locator("#calls-cue")
    expect(page).to_have_title("(5 due) Board · NextDue")  # a new prompt scrolls to the top
    page.keyboard.press("s")
    expect(top).not_to_be_in_viewport()
    expect(cue).to_be_in_viewport(ratio=1)
    expect(cue).to_contain_text("5 calls need action")
    page.get_by_role("button", name="Seen").click()
    expect(top).to_be_in_viewport()

    cue.get_by_role("link").last.click()
    expect(page.locator(f"#call-{calls[-1]} .prompt")).to_be_in_viewport(ratio=1)
    expect(top).not_to_be_in_viewport()
    page.keyboard.type("n0101\nsick\n")
    expect(top).to_be_in_viewport()


def test_a_change_that_comes_while_a_calls_page_is_refreshing_is_not_missed(open_page):
    staff("MDC100", "until 1800")
    path = f"/board/calls/{start()}/"
    page = open_page("dispatcher", "/board/rules/")
    refreshes = holding(page, f"**{path}", lambda request: not request.is_navigation_request())
    page.goto(path)
    first = refreshes()
    drawn_before = first.fetch()
    mark("100", "responding")
    expect(page.locator("#calls")).to_contain_text("Medic 100 responding")
    first.fulfill(response=drawn_before)
    refreshes().continue_()
    expect(page.locator("#call-log")).to_contain_text("Medic 100 responding")
