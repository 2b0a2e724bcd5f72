from itertools import pairwise

from playwright.sync_api import expect

from dispatchboard.demo.bulletins import send_bulletins
from portal.accounts.models import User
from tests.calls import start, use_rules
from tests.county import at, staff
from tests.harness.browser import assert_accessible

CUES = {"#changes-cue": ".change", "#bulletins-cue": "#to-read"}


def test_the_prompt_comes_by_the_clock_alone_and_goes_when_it_is_marked(county, open_page, clock):
    User.objects.filter(username="chief").update(is_command_staff=True)
    clock.set("2027-01-18 19:59")
    send_bulletins(at("2027-01-18 18:59"))
    board = open_page("dispatcher", "/board/")
    expect(board.locator("#to-read")).to_have_count(0)
    clock.set("2027-01-18 20:00")
    expect(board.locator("#to-read")).to_contain_text("pump operator training")
    assert_accessible(board)
    board.get_by_role("button", name="Mark read").click()
    expect(board.locator("#to-read")).to_have_count(0)

    board.get_by_role("link", name="Tell command staff").click()
    board.wait_for_url("**/command-staff/")
    board.locator("#bulletins").get_by_label("chief acknowledged by phone").click()
    expect(board.locator("#unacknowledged")).to_have_count(0)
    expect(board.locator("#sent-notices")).to_contain_text("Acknowledged 2000")
    for page in ("command-staff", "announcements", "system-test"):
        board.goto(f"/board/{page}/")
        assert_accessible(board)


def test_the_cues_stay_in_view_and_cover_no_call(county, open_page, clock):
    User.objects.filter(username="chief").update(is_command_staff=True)
    clock.set("2027-01-18 20:00")
    send_bulletins(at("2027-01-18 18:59"))
    staff("MDC100", "until 2300", by=User.objects.get(username="officer").as_actor())
    use_rules("augusta")
    for _ in range(5):
        start()
    board = open_page("dispatcher", "/board/")
    boxes = [board.locator(one).bounding_box() for one in (".open-calls", *CUES)]
    assert all(upper["y"] + upper["height"] <= lower["y"] for upper, lower in pairwise(boxes))
    assert_accessible(board)
    for cue, waiting in CUES.items():
        expect(board.locator(cue)).to_be_in_viewport(ratio=1)
        board.locator(cue).click()
        expect(board.locator(waiting)).to_be_in_viewport()
