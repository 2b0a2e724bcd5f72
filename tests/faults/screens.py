"""The few things that these tests do on a phone and at a console."""

from playwright.sync_api import expect

from tests.county import PASSWORD

PHONE = {"width": 390, "height": 844}


def first_due(board):
    """Looks up box 0101, and gives the place where its first ambulance is named."""
    board.locator("#box").fill("0101")
    first = board.locator("#due-transport .first")
    expect(first).to_be_visible()
    return first


def enter_line(board, text):
    board.locator("#line").fill(text)
    board.locator("#line").press("Enter")
    return board.locator("#line-answer")


def fill_in(phone, unit, level, hours):
    row = phone.get_by_role("group", name=f"Ambulance {unit}")
    row.get_by_label(level, exact=True).check()
    row.get_by_text("Hours, crew").click()
    row.get_by_label("Other hours").fill(hours)
    return row.get_by_label("Other hours")


def send(phone):
    phone.locator("#shift").get_by_role("button", name="Send to the ECC").press("Enter")


def warning_on(phone):
    return phone.locator("#shift").get_by_role("alert")


def expect_to_read(place, words):
    """Only what can be seen counts."""
    expect(place).to_be_visible()
    expect(place).to_contain_text(words, use_inner_text=True)


def sign_in_by_the_link(place, username):
    with place.page.context.expect_page() as opened:
        place.get_by_role("link", name="Sign in, in a new tab").click()
    tab = opened.value
    tab.locator("[name=login]").fill(username)
    tab.locator("[name=password]").fill(PASSWORD)
    tab.locator("[name=password]").press("Enter")
    tab.wait_for_url(lambda url: "/accounts/" not in url)
    tab.close()
