from tests.calls import confirm, mark, start, use_rules
from tests.county import keep_setup, staff
from tests.harness.browser import assert_accessible


def test_a_review_goes_from_the_journal_to_the_board_and_to_the_record(open_page, clock):
    use_rules("augusta")
    keep_setup()
    for name in ("MDC100", "RES200", "E11"):
        staff(name, "until 1800")
    clock.set("12:01")
    call = start()
    clock.set("12:08")
    staff("E1107", "until 1800")
    clock.set("12:09")
    confirm(call)
    mark("200", "responding", call)
    clock.set("15:00")

    page = open_page("supervisor", "/board/journal/")
    assert_accessible(page)
    page.get_by_role("link", name="1208:00").click()
    page.wait_for_url("**/past/*")  # until its scripts have loaded
    page.get_by_role("link", name="Rescue 1", exact=True).click()
    page.locator("#next-due .first").first.wait_for()
    assert "1208:00" in page.locator(".the-past").inner_text()
    assert page.locator("#calls .prompt").is_visible()
    assert page.locator("#calls .btn:visible").count() == 0
    assert_accessible(page)

    page.goto(f"/board/calls/{call}/record/")
    assert_accessible(page)
