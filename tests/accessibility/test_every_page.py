"""Axe, in both themes, on every page."""

import re
from pathlib import Path

import pytest
from django.conf import settings
from django.contrib.staticfiles import finders
from django.db import transaction
from playwright.sync_api import expect

from staffing.rules.updates import OutOfService
from tests.accessibility import tours
from tests.county import send, unit
from tests.harness.browser import assert_accessible

PHONE, LAPTOP = {"width": 390, "height": 844}, {"width": 1366, "height": 768}
TOURS = {
    tours.errors: PHONE,
    tours.accounts: PHONE,
    tours.officers: PHONE,
    tours.notices: PHONE,
    tours.console: LAPTOP,
    tours.supervision: LAPTOP,
    tours.setup: LAPTOP,
    tours.admin_site: LAPTOP,
}
COLOUR_RULES = ["color-contrast", "link-in-text-block"]  # a theme changes nothing else
# Axe skips what is folded away. A picker stays shut, since it is meant to lie over the page.
UNFOLD = "document.querySelectorAll('main details:not(.picker)').forEach(one => one.open = true)"
# Django's admin fades its links from one theme's colour to the other's.
FINISH_FADING = """() => {
  while (document.getAnimations().length) document.getAnimations().forEach(fade => fade.finish());
}"""
CUT_OFF_PLACEHOLDERS = """[...document.querySelectorAll('input[placeholder]')].filter(field => {
  const pen = new OffscreenCanvas(1, 1).getContext('2d'), box = getComputedStyle(field);
  const { fontSize, fontFamily } = getComputedStyle(field, '::placeholder');
  pen.font = `${fontSize} ${fontFamily}`;
  const room = field.clientWidth - parseFloat(box.paddingLeft) - parseFloat(box.paddingRight);
  return field.checkVisibility() && pen.measureText(field.placeholder).width > room;
}).map(field => field.placeholder)"""
TIME_LIKE_A_YEAR = r"\d (Jan|Feb),? (?!2027)\d{4}(?!–)"

pytestmark = pytest.mark.usefixtures("smtp")


@pytest.mark.own_database  # the next test draws the same pages on both
@pytest.mark.parametrize("tour", TOURS)
def test_each_page_passes_axe_in_both_themes(tour, show, signed_in):
    for response in tour(signed_in):
        page = show(response)
        print(page.title())  # pytest shows this with a failure
        page.set_viewport_size(TOURS[tour])
        page.evaluate(UNFOLD)
        for theme, rules in [("dark", COLOUR_RULES), ("light", None)]:
            page.emulate_media(color_scheme=theme)
            page.wait_for_selector(f"html[data-bs-theme={theme}], .wall-screen", state="attached")
            page.evaluate(FINISH_FADING)
            assert_accessible(page, rules)
        assert page.evaluate("document.documentElement.scrollWidth") <= TOURS[tour]["width"]
        assert page.evaluate(CUT_OFF_PLACEHOLDERS) == []
        assert not re.search(TIME_LIKE_A_YEAR, page.inner_text("body"))


def test_the_tours_leave_out_no_page(county, signed_in):
    shown = set()
    for tour in TOURS:
        with transaction.atomic():
            shown |= {Path(t.origin.name) for answer in tour(signed_in) for t in answer.templates}
            transaction.set_rollback(True)
    [folder] = settings.TEMPLATES[0]["DIRS"]
    pages = {path for path in folder.rglob("*.html") if "{% extends" in path.read_text()}
    assert pages
    assert pages - shown == set()


def test_the_masthead_keeps_every_link_in_view_on_a_phone(show, signed_in):
    page = show(signed_in("admin").get("/board/sheet/"))
    page.set_viewport_size(PHONE)
    links = page.get_by_role("navigation", name="Main")
    expect(links.locator("[aria-current]")).to_have_text("Coverage")
    expect(links.get_by_role("link").last).to_be_in_viewport(ratio=1)


def test_a_station_card_shows_the_whole_of_a_long_reason(show, signed_in):
    reason = "Waiting for a pump seal, which the shop expects on Thursday afternoon"
    send(OutOfService(unit("E11").id, reason))
    page = show(signed_in("dispatcher").get("/board/"))
    said = page.locator("#stations").get_by_text(reason)
    said.scroll_into_view_if_needed()
    expect(said).to_be_in_viewport(ratio=0.99)


def test_the_stale_bar_does_not_cover_the_counts_of_a_slightly_scrolled_board(show, signed_in):
    page = show(signed_in("dispatcher").get("/board/?box=0101"))
    page.evaluate("scrollTo({top: 20, behavior: 'instant'})")
    page.clock.install()
    page.add_script_tag(path=finders.find("js/freshness.js"))
    page.clock.run_for(8000)
    bar, counts = (page.locator(one).bounding_box() for one in ("#stale", "#summary"))
    assert page.evaluate("scrollY") > 0
    assert bar["y"] + bar["height"] <= counts["y"]
