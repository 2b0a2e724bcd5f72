from playwright.sync_api import expect

from dispatchboard.admin.box_form import codes_due
from dispatchboard.models import Box
from tests.admin_pages import address
from tests.harness.browser import assert_accessible


def touch_drag(page, source, target):
    screen = page.context.new_cdp_session(page)
    corners = [one.bounding_box() for one in (source, target)]
    start, end = ([{"x": one["x"] + 20, "y": one["y"] + 20}] for one in corners)
    for kind, points in (("touchStart", start), ("touchMove", end), ("touchEnd", [])):
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


def test_mouse_finger_keys_and_typing_all_keep_the_order_in_step(county, open_page):
    box = Box.objects.get(number="0101")
    page = open_page("admin", address(box, "change", box.pk), has_touch=True)
    typed = page.locator("#id_main")
    places = page.get_by_role("list", name="Stations in the main order").get_by_role("button")

    places.nth(3).drag_to(places.nth(0))
    expect(typed).to_have_value("R2, R1, F1, X9, 7")
    touch_drag(page, places.nth(1), places.nth(4))
    expect(typed).to_have_value("R2, F1, X9, 7, R1")
    places.nth(0).focus()
    for key in ("ArrowRight", "Shift+ArrowRight", "Shift+End", "Shift+End"):
        page.keyboard.press(key)
    expect(typed).to_have_value("R2, X9, 7, R1, F1")
    expect(page.get_by_text("F1 is now in place 5 of 5.")).to_be_visible()

    typed.fill("r1 x9\nCompany 7, Q4, Rescue 1")
    expect(places).to_contain_text(["R1", "No roster", "7", "No such station", "Listed twice"])
    assert_accessible(page)
    typed.fill("r1 x9\nCompany 7")
    places.nth(2).drag_to(places.nth(0))
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("was changed successfully")).to_be_visible()
    assert codes_due(box)["main"] == ["7", "R1", "X9"]

    page.get_by_role("link", name="Change a station in all boxes").click()
    page.locator("#id_station").select_option(label="R1 · Rescue 1")
    page.get_by_label("It is removed").check()
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("R1 leaves 2nd")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Change 2 boxes").click()
    expect(page.get_by_text("Changed 2 boxes.")).to_be_visible()
    page.goto("/setup/check/")
    expect(page.get_by_role("heading", name="1 station is in no box")).to_be_visible()
    assert_accessible(page)
