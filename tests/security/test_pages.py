from portal.accounts.models import User
from portal.accounts.resets.links import path_for
from tests.county import PASSWORD
from tests.harness.browser import assert_accessible


def test_an_admin_makes_a_wall_link_and_is_led_to_enrol_on_a_phone(smtp, open_page, tmp_path):
    page = open_page("admin", "/accounts/security/", width=390, height=844)

    def check(name):
        page.wait_for_load_state()
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        page.screenshot(path=tmp_path / f"{name}.png")

    check("security")
    page.get_by_role("button", name="Make a link").click()
    link = page.get_by_label("The link").input_value().removeprefix("http://localhost")
    check("new-link")
    reset = path_for(User.objects.get(username="officer"))
    for name, path in [("wall", link), ("reset", reset), ("ask", "/accounts/password/forgotten/")]:
        page.goto(path)
        check(name)
    page.goto("/accounts/security/")
    page.get_by_role("button", name="Require it of admins").click()
    page.get_by_label("Password").last.fill(PASSWORD)
    page.get_by_role("button", name="Go on").click()
    page.get_by_label("Code", exact=True).wait_for()
    check("enrol")
