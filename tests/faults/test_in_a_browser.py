from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from staffing.models import Submission
from tests.calls import start
from tests.county import staff
from tests.faults import screens
from tests.faults.screens import expect_to_read
from tests.harness.waiting import wait_until

HOUR = 3600
YEARS_SLOW = 1_000_000_000  # September 2001
SENT_TO_SIGN_IN = {"expected_errors": ["Error Code 200", "Error Code 403", "status of 403"]}


def test_a_board_says_stale_when_its_connection_goes_silent_or_its_tab_was_frozen(open_page, proxy):
    staff("RES200", "until 1800")
    board = open_page("dispatcher", "/board/", on=proxy)
    first, stale = screens.first_due(board), board.locator("#stale")
    silent = wait_until(lambda: proxy.streams, "the board is streaming")[-1]

    proxy.cut()
    staff("MDC100", "until 1800")
    expect_to_read(stale, "No contact with the server")
    assert silent.is_closed
    proxy.mend()
    expect(first).to_contain_text("Medic 100")
    expect(stale).to_be_hidden()

    # To a tab that thaws an hour later, all that the shared worker queued for it is an hour old.
    board.evaluate(f"() => {{ Date.now = () => +new Date() + {HOUR * 1000} }}")
    expect(stale).to_be_visible()
    staff("MDC100", "until 1800", total=0)
    expect(first).to_contain_text("Rescue 200")
    assert stale.is_visible()
    board.evaluate("() => { Date.now = () => +new Date() }")
    expect(stale).to_be_hidden()


def test_a_console_with_a_wrong_clock_keeps_the_servers_time_and_wakes_from_sleep_stale(
    open_page, proxy, clock
):
    staff("RES200", "until 1800")
    start("Local")
    clock.set("12:03")
    board = open_page("dispatcher", "/board/rules/", on=proxy)
    # Playwright's clock does not reach a shared worker, so this page reads the stream itself.
    board.add_init_script("delete window.SharedWorker")
    board.clock.install(time=YEARS_SLOW)
    board.goto("/board/")
    first, stale = screens.first_due(board), board.locator("#stale")
    expect(board.locator("#calls [data-since]").first).to_contain_text("3:0")
    expect(first).to_contain_text("Rescue 200")
    expect(stale).to_be_hidden()

    # Asleep: timers stand still, the wall clock runs on, and a beat waits in the socket.
    board.clock.pause_at(board.evaluate("Date.now()") / 1000 + 1)
    proxy.cut()
    asleep = proxy.streams[-1]
    wait_until(lambda: b"data: " in asleep.held, "a beat is waiting")
    waiting = asleep.held
    staff("RES200", "until 1800", total=0)
    board.clock.set_system_time(YEARS_SLOW + HOUR)

    board.clock.run_for(500)
    expect(stale).to_be_visible()
    asleep.request.sendall(waiting)
    wait_until(lambda: asleep.is_closed or stale.is_hidden(), "the page has read the old beat")
    assert stale.is_visible()

    proxy.mend()
    board.clock.resume()
    expect(stale).to_be_hidden()
    expect(first).to_have_text("None available")


def test_when_sessions_end_the_board_and_the_phone_say_so_and_lose_nothing_typed(open_page):
    board = open_page("dispatcher", "/board/", **SENT_TO_SIGN_IN)
    phone = open_page("officer", "/staffing/", **screens.PHONE, **SENT_TO_SIGN_IN)
    first = screens.first_due(board)
    hours = screens.fill_in(phone, "100", "Medic", "until 1500")

    Session.objects.all().delete()
    expect_to_read(board.locator("#stale"), "You are signed out")
    answer = screens.enter_line(board, "E11 until 1600")
    expect_to_read(answer, "Not saved. You are signed out.")
    screens.send(phone)
    expect_to_read(screens.warning_on(phone), "NOT saved. You are signed out.")
    expect_to_read(screens.warning_on(phone), "phone the ECC at 540-555-0100")
    expect(hours).to_have_value("until 1500")
    assert not Submission.objects.exists()

    screens.sign_in_by_the_link(screens.warning_on(phone), "officer")
    screens.send(phone)
    expect(phone.locator("#outcome")).to_contain_text("The ECC has it")
    screens.sign_in_by_the_link(answer, "dispatcher")
    board.locator("#line").press("Enter")
    expect(answer).to_contain_text("Saved. E11")
    expect(board.locator("#stale")).to_be_hidden()
    expect(first).to_contain_text("Medic 100")

    def end_the_session_once_saved(route):
        saved = route.fetch(max_redirects=0)
        Session.objects.all().delete()
        route.fulfill(response=saved)

    screens.fill_in(phone, "100", "Medic", "until 1700")
    before = Submission.objects.count()
    action = phone.locator("#shift").evaluate("form => form.action")
    phone.route(lambda url: url == action, end_the_session_once_saved)
    screens.send(phone)
    expect_to_read(screens.warning_on(phone), "NOT confirmed.")
    expect_to_read(phone.locator("#stale"), "You are signed out")
    assert Submission.objects.count() == before + 1
