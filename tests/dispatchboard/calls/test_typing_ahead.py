"""A dispatcher types on without waiting for the server."""

import pytest
from playwright.sync_api import expect

from tests.county import staff
from tests.harness.browser import holding


@pytest.fixture
def board(open_page):
    staff("MDC100", "until 1800")
    return open_page("dispatcher", "/board/")


@pytest.fixture
def starting(board):
    return holding(board, "**/calls/new/", lambda request: "preview=" not in request.post_data)


@pytest.mark.parametrize("before_the_answer", ["1", "125 Main Street\n"])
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


def test_an_address_waits_for_a_call_that_was_refused_and_its_enter_starts_nothing(board, starting):
    board.keyboard.type("n0101\nzzz\n125 Main")
    starting().continue_()
    expect(board.locator("#started")).to_contain_text("Not started.")
    board.keyboard.type(" Street\n")
    expect(board.locator("#call-type")).to_be_focused()

    board.locator("#call-type").fill("sick")
    board.keyboard.type("\n\n")
    starting().continue_()
    expect(board.locator("#started")).to_contain_text("Sick person. 125 Main Street.")


def test_a_refusal_puts_the_cursor_back_if_nothing_was_typed_meanwhile(board, starting):
    board.keyboard.type("n0101\nzzz\n")
    starting().continue_()
    expect(board.locator("#call-type")).to_be_focused()
    expect(board.locator("#follow-location")).to_be_hidden()


def test_an_unsaved_address_never_passes_to_the_next_call(board):
    board.keyboard.type("n0101\nsick\n125 Main")
    expect(board.get_by_label("Location for call")).to_have_value("125 Main")
    board.keyboard.press("F4")
    board.keyboard.type("0101\nsick\n")
    expect(board.get_by_label("Location for call")).to_be_empty()


def test_a_second_call_waits_for_the_answer_to_the_first(board, starting):
    board.keyboard.type("n0101\nsick\n125 Main Street\n")
    first = starting()
    board.locator("#call-type").fill("local")
    board.keyboard.press("Enter")
    first.continue_()
    expect(board.locator("#calls")).to_contain_text("125 Main Street")
    expect(board.locator("#call-type")).to_be_focused()
    expect(board.locator("#call-type")).to_have_value("local")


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
