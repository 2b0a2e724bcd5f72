from playwright.sync_api import expect

from tests.county import staff


def test_a_report_from_a_phone_reranks_an_open_board_which_warns_when_the_server_stops(
    open_page, site
):
    staff("RES200", "until 1800")
    board = open_page("dispatcher", "/board/", width=1920, height=1080)
    loads = []
    board.on("load", loads.append)
    board.keyboard.type("/0101")
    first = board.locator("#due-transport .first")
    expect(first).to_contain_text("Rescue 200")

    phone = open_page("officer", "/staffing/", width=390, height=844, has_touch=True)
    phone.get_by_role("group", name="Ambulance 100").get_by_label("Medic", exact=True).tap()
    phone.locator("#shift").get_by_role("button", name="Send to the ECC").tap()
    expect(first).to_contain_text("Medic 100")

    stale = board.locator("#stale")
    expect(stale).to_be_hidden()
    site.stop()
    expect(stale).to_be_visible()
    expect(stale).to_contain_text("Stale since 1200:00")
    assert stale.bounding_box()["width"] == board.evaluate("document.body.clientWidth")

    staff("MDC100", "until 1800", total=0)
    site.start()
    expect(stale).to_be_hidden()
    expect(first).to_contain_text("Rescue 200")
    assert not loads
