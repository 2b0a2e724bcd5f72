from dataclasses import replace

from playwright.sync_api import expect

from dispatchboard.board.rules.glance import station_cards
from dispatchboard.queries.situation import load_situation
from dispatchboard.rules.activity import Activity, Status
from tests.county import add_station, add_unit, at, staff, unit


def test_a_unit_on_a_call_shows_its_status_and_its_partner_that_the_crew_is_out(county):
    staff("E1107", "until 1800")
    staff("Medic 1107", "until 1800")
    quiet = load_situation(at("12:00"))
    away = {unit("E1107").id: Activity(Status.RESPONDING, 3)}
    cards = station_cards(replace(quiet, activities=away))
    rows = {row.call_sign: (row.tone, row.brief_state) for card in cards for row in card.notable}
    assert rows == {"E1107": ("busy", "responding"), "M1107": ("busy", "crew out")}


def test_a_full_wall_goes_seven_across_and_the_stale_bar_hides_no_station(open_page, site):
    for n in range(200, 231):
        add_station(f"S{n}", agency=f"Agency {n}")
        for letter in "EFGH":
            add_unit(f"{letter}{n}", f"S{n}", "Engine")
            staff(f"{letter}{n}", "until 1800")
    page = open_page("wall", "/board/wall/", width=1920, height=1080)
    stations, bar = page.locator(".station"), page.locator("#stale")
    expect(stations).to_have_count(35)
    site.stop()
    expect(bar).to_be_visible()
    expect(page.locator("#pager")).to_be_empty()
    expect(stations.last).to_be_in_viewport(ratio=0.99)
    assert bar.bounding_box()["height"] <= stations.first.bounding_box()["y"]
    site.start()
