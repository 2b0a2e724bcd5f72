import re
from datetime import timedelta

import pytest

from dispatchboard.board.rules.glance import not_reported, running_out
from dispatchboard.calls.queries.calls import open_calls
from dispatchboard.calls.rules.cards import call_cards
from dispatchboard.coverage.queries.move_ups import current_moves
from dispatchboard.coverage.rules.move_ups_offered import offers
from dispatchboard.demo.build import build_demo
from dispatchboard.models import CallEvent
from dispatchboard.queries.situation import load_situation
from dispatchboard.reports.queries.figures import load_report
from dispatchboard.reports.rules.answers import Outcome
from dispatchboard.reports.rules.figures import SHIFT_OUTCOMES, together
from staffing.models import Agency
from staffing.queries.unseen import unseen_changes
from staffing.rules.periods import Period
from staffing.rules.timeline import State
from tests.county import at
from tests.harness.command import nextdue


@pytest.mark.parametrize("time", ["06:00", "17:59", "2027-11-07 01:30"])
def test_the_demo_has_a_mix_of_states_at_any_hour(signed_in, clock, time):
    clock.set(time)
    build_demo(password="unused", now=at(time), days_of_history=0)
    situation = load_situation(at(time))
    assert "invented" in situation.roster.county_name
    assert {state.staffing.state for state in situation.units.values()} == set(State)
    assert not_reported(situation, situation.roster.clock.shift_at(at(time)))
    assert running_out(situation)
    assert offers(situation, current_moves(situation))
    assert "Gaps that you could close" in signed_in("officer").get("/staffing/").text
    urgent, *others = call_cards(open_calls(situation), situation, at(time))
    assert (urgent.next_step, urgent.next_at - at(time)) == ("Check", timedelta(minutes=1))
    assert len(others) == 2


def test_the_demos_past_fills_the_reports_and_leaves_nothing_waiting(db, clock):
    now = at("12:00")
    build_demo(password="unused", now=now, days_of_history=8)
    names = dict(Agency.objects.values_list("id", "name"))
    report = load_report(Period(now - timedelta(days=10), now), names, now)
    county = together("All", report.agencies.values())
    assert all(county.shifts[outcome] for outcome in SHIFT_OUTCOMES)
    assert all(county.calls(one) for one in Outcome if one is not Outcome.NOT_NEEDED)
    assert CallEvent.objects.filter(kind="recommendation error").count() == 1
    assert CallEvent.objects.filter(entry__due_at__isnull=False).exists()

    situation = load_situation(now)
    assert len(open_calls(situation)) == 3
    assert all(activity.call_id for activity in situation.activities.values())
    assert [change.made_at for change in unseen_changes()] == [at("11:10")]


def test_the_printed_sign_in_opens_the_demo_and_the_countys_own_data_is_untouched(
    tmp_path, browser
):
    with (
        nextdue(tmp_path, "demo", "--port", "0", "--no-history") as demo,
        browser.new_context() as context,
    ):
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
