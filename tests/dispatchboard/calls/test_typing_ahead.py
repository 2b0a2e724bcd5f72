"""A dispatcher types on without waiting for the server."""

import pytest
from playwright.sync_api import expect

from dispatchboard.models import LogEntry
from tests.calls import start
from tests.county import staff
from tests.harness.browser import assert_accessible, holding

pytestmark = pytest.mark.own_database  # these test the page's scripts


@pytest.fixture
def board(open_page):
    staff("MDC100", "until 1800")
    return open_page("dispatcher", "/board/")


def sends_to(page, url):
    return holding(page, url, lambda request: "preview=" not in request.post_data)


def type_across(page, first, *others):
    page.keyboard.type(first)
    for text in others:
        page.keyboard.press("Tab")
        page.keyboard.type(text)


@pytest.fixture
def starting(board):
    return sends_to(board, "**/calls/new/")


@pytest.mark.parametrize("before_the_answer", ["", "1", "125 Main Street\n"])
def test_the_whole_address_reaches_the_call_however_late_its_answer_comes(
    board, starting, before_the_answer
):
    board.keyboard.type(f"n0101\nsick\n{before_the_answer}")
    starting().continue_()
    expect(board.locator("#started")).to_contain_text("Medic 100")
    board.keyboard.type("125 Main Street\n".removeprefix(before_the_answer))
    expect(board.locator("#started")).to_contain_text("Sick person. 125 Main Street.")
    expect(board.locator("#follow-location")).to_be_hidden()
    expect(board.locator("#call-type")).to_be_empty()


def test_two_calls_and_a_line_typed_before_any_answer_each_go_where_they_belong(board, starting):
    board.keyboard.type("n0101\nsick\n1 Ash St\nn0101\nchest\n2 Oak St\n.L11 until 1800\n")
    expect(board.locator("#line-answer")).to_contain_text("Saved. L11 staffed")
    for _ in range(2):
        starting().continue_()
    for call_type, address in (("Sick person", "1 Ash St"), ("Chest pain", "2 Oak St")):
        card = board.locator("#calls [id^=call-]", has_text=call_type).first
        expect(card).to_contain_text(address)
    expect(board.locator("#unsaved")).to_be_empty()
    expect(board.locator("#line")).to_be_focused()


@pytest.mark.parametrize("goes_back", ["\n", ""])
def test_an_address_waits_for_a_call_that_was_not_started(board, starting, goes_back):
    board.keyboard.type("n0101\nsick\n125 Main Street" + ("" if goes_back else "\n"))
    starting().abort("internetdisconnected")
    expect(board.get_by_label("Enter goes back to it")).to_have_value("125 Main Street")
    board.keyboard.type(goes_back)
    expect(board.locator("#call-type")).to_be_focused()

    board.keyboard.type("\n\n")
    starting().continue_()
    expect(board.locator("#started")).to_contain_text("Sick person. 125 Main Street.")


@pytest.mark.parametrize("then", ["Escape", "F4"])
def test_nothing_of_a_refused_call_is_saved_with_the_next(board, then):
    board.keyboard.type("n9999\nchest\n44 Wrong St")
    expect(board.get_by_label("Enter goes back to it")).to_be_focused()
    board.keyboard.press(then)
    board.keyboard.press("F4")
    board.keyboard.type("0101\nsick\n2 Oak St\n")
    expect(board.locator("#started")).to_contain_text("Medic 100. Sick person. 2 Oak St.")


def test_a_call_that_failed_unnoticed_is_quoted_and_lends_the_next_nothing(board, starting):
    type_across(board, "n0701\nsick", "10 First Rd", "Ash\n")
    starting().abort("internetdisconnected")
    expect(board.locator("#started")).to_contain_text("Not confirmed.")
    board.keyboard.press("F4")
    board.keyboard.type("0101\nsick\n")
    starting().continue_()
    expect(board.locator("#started")).to_contain_text("Medic 100. Sick person. Box 0101.")
    expect(board.locator("#unsaved")).to_contain_text(
        "0701, sick, 10 First Rd, Ash: Not confirmed."
    )
    expect(board.locator("#unsaved")).not_to_contain_text("cannot be saved twice")


def test_a_mistyped_box_is_corrected_without_typing_the_rest_again(board):
    type_across(board, "n9999\nsick", "10 First Rd\n")
    expect(board.locator("#started")).to_contain_text("Not started.")
    board.keyboard.press("F4")
    board.keyboard.type("0101\n\n")
    expect(board.locator("#started")).to_contain_text("Sick person. 10 First Rd.")
    expect(board.locator("#unsaved")).to_be_empty()


def test_a_line_that_failed_is_gone_on_with_or_quoted_and_never_joined_to_the_next(board):
    answer = board.locator("#line-answer")
    for keys, said in [
        (".E11\n", "No hours given"),
        (" until 18000\n", "18000"),
        ("L11 oos\n", "Saved. L11 out of service."),
        ("E11 until 18000\n", "18000"),
    ]:
        board.keyboard.type(keys)
        expect(answer).to_contain_text(said)
    board.keyboard.press("Backspace")
    board.keyboard.press("Enter")
    expect(answer).to_contain_text("Saved. E11 staffed")
    expect(board.locator("#unsaved q")).to_have_text(["E11 until 18000"])


def test_a_late_refusal_is_quoted_and_its_address_is_not_offered_to_the_next_call(board, starting):
    board.keyboard.type("n9999\nchest\n44 Wrong St\nn0101\nsick")
    starting().continue_()
    expect(board.locator("#unsaved")).to_contain_text("9999, chest: Not started.")
    board.keyboard.press("Enter")
    expect(board.locator("#follow-location")).to_be_focused()
    expect(board.locator("#follow-location")).to_be_empty()
    expect(board.locator("#unsaved")).to_contain_text("44 Wrong St: Location not")


def test_an_address_left_unsent_is_quoted_and_never_passes_to_the_next_call(board):
    board.keyboard.type("n0101\nsick\n125 Main")
    board.keyboard.press("F4")
    board.keyboard.type("0101\nsick\n")
    expect(board.locator("#unsaved")).to_contain_text("125 Main: Location not confirmed.")
    expect(board.get_by_label("Location for call")).to_be_empty()


def test_lines_go_in_order_and_a_refused_one_that_was_typed_over_stays_in_sight(board):
    lines = sends_to(board, "**/line/")
    board.keyboard.type(".E11 busy\nE11 in quarters\nE99 oos\nE11 busy\n100 unst")
    for _ in range(4):
        lines().continue_()
    expect(board.locator("#unsaved")).to_contain_text("E99 oos: Not saved. There is no unit")
    expect(board.locator("#line-answer")).to_contain_text("Saved. E11 busy")
    said = LogEntry.objects.order_by("pk").values_list("text", flat=True)
    assert list(said) == ["E11 busy.", "E11 in quarters.", "E11 busy."]
    expect(board.locator("#line")).to_have_value("100 unst")
    assert_accessible(board)

    for key in ("Escape", "Escape", "x"):
        board.keyboard.press(key)
    expect(board.locator("#unsaved")).to_be_empty()


def test_something_else_that_answers_for_the_server_confirms_nothing_and_blocks_nothing(board):
    lines = sends_to(board, "**/line/")
    board.keyboard.type(".E11 oos\nL11 oos\n")
    lines().fulfill(content_type="text/html", body="<h1>Down for maintenance</h1>")
    lines().continue_()
    expect(board.locator("#unsaved")).to_contain_text("E11 oos: Not confirmed.")
    expect(board.locator("#line-answer")).to_contain_text("Saved. L11 out of service")


def test_the_page_is_not_left_unasked_while_a_line_has_yet_to_be_sent(board):
    lines = sends_to(board, "**/line/")
    board.keyboard.type(".E11 oos\nL11 oos\n")
    first = lines()
    with board.expect_event("dialog") as asked:
        board.close(run_before_unload=True)
    asked.value.dismiss()
    first.continue_()
    lines().continue_()
    expect(board.locator("#line-answer")).to_contain_text("Saved. L11 out of service")


def test_a_remark_is_not_cut_off_by_the_answer_to_the_one_before(board):
    board.goto(f"/board/calls/{start()}/")
    remarks = sends_to(board, "**/remark/")
    board.locator("#form-remark summary").click()
    board.locator("#form-remark [name=text]").fill("Two storeys")
    board.keyboard.type("\nNothing ")
    remarks().continue_()
    expect(board.locator("#answer")).to_contain_text("Saved.")
    board.keyboard.type("showing\n")
    remarks().continue_()
    expect(board.locator("#call-log")).to_contain_text("Nothing showing")


def test_words_typed_outside_a_field_press_nothing(board, clock):
    start()
    clock.set("12:06")
    expect(board.locator("#calls .prompt")).to_be_visible()
    board.evaluate("() => { pressed = []; onclick = (e) => pressed.push(e.target.dataset.key) }")
    board.clock.install(time=0)
    board.clock.pause_at(60)
    for key in [*"Church 12, Apt ", "Shift+C"]:
        board.keyboard.press(key)
        board.clock.run_for(250)
    board.clock.run_for(1000)
    assert board.evaluate("pressed") == []
    board.keyboard.press("c")
    board.clock.run_for(300)
    assert board.evaluate("pressed") == ["c F2"]


def test_what_enter_would_save_is_never_about_an_earlier_line(board):
    preview = board.locator("#line-preview")
    board.keyboard.type(".E11 no crew until 1800")
    expect(preview).to_contain_text("Enter saves: E11 has no crew")
    board.keyboard.press("Enter")
    expect(board.locator("#line-answer")).to_contain_text("Saved.")
    expect(preview).not_to_contain_text("E11")

    board.keyboard.type("L11 until 1800")
    expect(preview).to_contain_text("Enter saves: L11 staffed")
    board.route("**/line/", lambda route: route.abort("internetdisconnected"))
    board.locator("#line").fill("L11 oos")
    expect(preview).to_be_empty()
    board.unroute("**/line/")
    expect(preview).to_contain_text("Enter saves: L11 out of service")
