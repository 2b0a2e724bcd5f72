"""Axe, in both themes, on the kinds of page that no other browser test opens."""

from django.utils import timezone
from playwright.sync_api import expect

from dispatchboard.coverage.actions.move_ups import request_move_up
from staffing.models import Alias
from tests.calls import use_rules
from tests.county import SYSTEM, keep_setup, staff, unit
from tests.harness.browser import assert_accessible

# Django's admin fades its links from one theme's colour to the other's.
FINISH_FADING = """() => {
  while (document.getAnimations().length) document.getAnimations().forEach(fade => fade.finish());
}"""


def check(page, *paths):
    for path in paths:
        assert page.goto(path).ok or path == "/nowhere/", path
        for theme in ("light", "dark"):
            page.emulate_media(color_scheme=theme)
            expect(page.locator("html")).to_have_attribute("data-bs-theme", theme)
            page.evaluate(FINISH_FADING)
            assert_accessible(page)


def test_the_other_kinds_of_page_pass_axe_in_both_themes(open_page):
    use_rules("augusta")
    alias = Alias.objects.get(name="Wagon 1107")
    keep_setup()
    staff("MDC100", "until 1800")
    ambulance, other = unit("100"), unit("200")
    request_move_up(
        by=SYSTEM, unit_id=ambulance.id, station_id=other.station_id, now=timezone.now()
    )

    check(open_page(None, "/", expected_errors=["404"]), "/accounts/login/", "/nowhere/")
    check(
        open_page("officer", "/", width=390, height=844),
        "/staffing/",
        f"/staffing/units/{ambulance.id}/schedules/new/",
        "/board/reports/",
        "/accounts/two-step/",
    )
    admin = open_page("admin", "/admin/")
    check(
        admin,
        "/board/past/",
        "/board/move-ups/",
        "/board/drill/",
        "/board/rules/",
        "/accounts/security/",
        "/admin/staffing/unit/",
        f"/admin/staffing/agency/{ambulance.agency_id}/change/",
        "/admin/staffing/sharedcrew/add/",
        "/admin/dispatchboard/calltype/add/",
        f"/admin/staffing/alias/{alias.pk}/delete/",
    )

    admin.set_viewport_size({"width": 390, "height": 844})
    admin.goto("/board/sheet/")
    links = admin.get_by_role("navigation", name="Main")
    expect(links.locator("[aria-current]")).to_have_text("Coverage")
    expect(links.get_by_role("link").last).to_be_in_viewport(ratio=1)
