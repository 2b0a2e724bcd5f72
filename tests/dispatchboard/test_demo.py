import re
from datetime import timedelta

import pytest

from dispatchboard.board.rules.glance import not_reported, running_out
from dispatchboard.calls.queries.calls import open_calls
from dispatchboard.calls.rules.cards import call_cards
from dispatchboard.coverage.queries.move_ups import current_moves
from dispatchboard.coverage.rules.move_ups_offered import offers
from dispatchboard.demo.build import build_demo
from dispatchboard.queries.situation import load_situation
from staffing.rules.timeline import State
from tests.county import at
from tests.harness.command import nextdue


@pytest.mark.parametrize("time", ["06:00", "17:59", "2027-11-07 01:30"])
def test_the_demo_has_a_mix_of_states_at_any_hour(db, clock, time):
    clock.set(time)
    build_demo(password="unused", now=at(time))
    situation = load_situation(at(time))
    assert "invented" in situation.roster.county_name
    assert {state.staffing.state for state in situation.units.values()} == set(State)
    assert not_reported(situation, situation.roster.clock.shift_at(at(time)))
    assert running_out(situation)
    assert offers(situation, current_moves(situation))
    urgent, *others = call_cards(open_calls(situation), situation, at(time))
    assert (urgent.next_step, urgent.next_at - at(time)) == ("Check", timedelta(minutes=1))
    assert len(others) == 2


def test_the_printed_sign_in_opens_the_demo_and_the_countys_own_data_is_untouched(
    tmp_path, browser
):
    with nextdue(tmp_path, "demo", "--port", "0") as demo, browser.new_context() as context:
        _, password, url = re.split(" +", demo.wait_for(r"dispatcher +\S+ +http\S+"))
        page = context.new_page()
        page.goto(url)
        page.fill("[name=login]", "dispatcher")
        page.fill("[name=password]", password)
        page.keyboard.press("Enter")
        page.wait_for_url(url)
        assert page.locator(".station").count() == 17

        page.goto(url.replace("/board/", "/notices/addresses/"))
        page.fill("[name=target]", "dispatcher@example.org")
        page.keyboard.press("Enter")
        page.get_by_text("Sending is turned off on this server.").first.wait_for()
    assert not (tmp_path / "data" / "nextdue.sqlite3").exists()
