from playwright.sync_api import expect

from portal.accounts.models import User
from tests.county import add_station, add_unit, staff
from tests.harness.browser import assert_accessible


def test_a_dispatcher_works_by_keyboard_and_updates_never_disturb_the_typing(open_page, clock):
    page = open_page("dispatcher", "/board/", width=1920, height=1080)
    first = page.locator("#due-transport .first")
    page.keyboard.type("/0101")
    expect(first).to_have_text("None available")

    page.keyboard.type(".MDC20 unt")
    suggestion = page.get_by_role("button", name="Medic 200")
    expect(suggestion).to_be_visible()
    page.locator("#line").evaluate("line => line.value += 'il 1300'")  # typed, not yet previewed
    suggestion.click()
    expect(page.locator("#line-result")).to_contain_text("Enter saves: Medic 200 staffed")
    page.keyboard.press("Enter")
    expect(page.locator("#line-result")).to_contain_text("Saved.")
    expect(first).to_contain_text("Medic 200")

    page.keyboard.type("E11 un")
    staff("RES100", "until 1230")
    expect(first).to_contain_text("Rescue 100")
    expect(page.locator("#line")).to_be_focused()
    expect(page.locator("#line")).to_have_value("E11 un")
    assert_accessible(page)

    clock.set("12:30")
    expect(first).to_contain_text("Medic 200")
    page.emulate_media(color_scheme="dark")
    assert_accessible(page)

    User.objects.filter(username="dispatcher").update(is_active=False)
    expect(page.get_by_text("You are signed out")).to_be_visible()


def test_ten_tabs_share_one_stream_and_all_stay_live(open_page):
    tabs = [open_page("dispatcher", "/board/")]
    for _ in range(9):
        tabs.append(tabs[0].context.new_page())
        tabs[-1].goto("/board/")
    staff("MDC100", "until 1800")
    for tab in tabs:
        expect(tab.locator(".counts .total")).to_contain_text("1")


def test_the_wall_fits_thirty_stations_and_pages_a_larger_county(open_page):
    def add_stations(numbers):
        for n in numbers:
            add_station(f"S{n}", agency=f"Agency {n}")
            for letter in "EFGHJ":
                add_unit(f"{letter}{n}", f"S{n}", "Engine")
            for letter in "EFGH"[: n % 5]:
                staff(f"{letter}{n}", "until 1800")

    add_stations(range(200, 226))
    page = open_page("wall", "/board/wall/", width=1920, height=1080)
    expect(page.locator(".station")).to_have_count(30)
    expect(page.locator(".station").last).to_be_in_viewport(ratio=0.99)
    expect(page.locator("#pager")).to_be_empty()
    expect(page.locator("input, button, a:visible:not([href='#main'])")).to_have_count(0)
    assert_accessible(page)

    add_stations(range(226, 246))
    expect(page.locator("#pager")).to_contain_text("of 2")
    expect(page.locator(".station").last).to_be_in_viewport(ratio=0.99)
