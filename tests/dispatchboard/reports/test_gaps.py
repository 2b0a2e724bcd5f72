from collections import Counter
from contextlib import suppress
from datetime import timedelta
from random import Random

import pytest

from dispatchboard.calls.actions.statuses import mark_unit
from dispatchboard.calls.rules.statuses import Mark, UnitWord
from dispatchboard.coverage.actions.move_ups import answer_move_up, request_move_up, send_home
from dispatchboard.coverage.queries.move_ups import cover_of
from dispatchboard.coverage.rules.ahead import watches
from dispatchboard.coverage.rules.gaps import gaps
from dispatchboard.queries.situation import load_situation
from dispatchboard.reports.queries.figures import load_report
from portal.refusals import Refused
from staffing.models import County, Level
from staffing.queries.roster import current_roster
from staffing.rules.periods import Period
from staffing.rules.updates import BackInService, NoCrew, OutOfService, ReliefCrew, Staffed
from tests.county import SYSTEM, at, editing_setup, keep_setup, send, staff, unit

HOUR = timedelta(hours=1)


def do_something(dice, roster, now):
    one = unit(dice.choice(["100", "200", "E11", "E1107", "M1107", "E1107", "M1107"]))
    period = Period(now, now + dice.randint(2, 30) * HOUR)
    level_id = dice.choice(roster.offered_levels).id if one.has_levels else None
    match dice.choice("sssssmmmvvnobbr"):
        case "s":
            send(Staffed(one.id, period, level_id), now=now)
        case "m":
            word = UnitWord(one.id, dice.choice([Mark.BUSY, Mark.CLEAR, Mark.IN_QUARTERS]))
            mark_unit(by=SYSTEM, word=word, call_id=None, now=now)
        case "v" if cover := cover_of(one.id):
            send_home(by=SYSTEM, move_up_id=cover.pk, now=now)
        case "v":
            station_id = dice.choice(list(roster.stations))
            move = request_move_up(by=SYSTEM, unit_id=one.id, station_id=station_id, now=now)
            answer_move_up(by=SYSTEM, move_up_id=move.pk, accept=True, now=now)
        case "n":
            send(NoCrew(one.id, period), now=now)
        case "o":
            send(OutOfService(one.id), now=now)
        case "b":
            send(BackInService(one.id), now=now)
        case "r":
            send(ReliefCrew(one.id, 2, period), now=now)


@pytest.mark.parametrize("seed", [1, 2])
def test_hours_of_gap_are_the_hours_in_which_the_live_board_showed_one(county, seed):
    keep_setup()
    dice, start, shown = Random(seed), at("12:00"), Counter()
    for hour in range(120):
        now = start + hour * HOUR
        if hour == 60:
            with editing_setup():
                County.objects.update(gap_depth=1)
            keep_setup(now)
        roster = current_roster()
        with suppress(Refused):
            do_something(dice, roster, now)
        situation = load_situation(now)
        for watch in watches(roster):
            first_due = {reach.first_due for reach in gaps(situation, watch.need)}
            shown.update((roster.stations[pk].agency_id, watch.name) for pk in first_due)

    month = Period(start, now + HOUR)
    report = load_report(month, dict.fromkeys(roster.agencies, ""), month.end)
    counted = {
        (pk, need): one.gap_hours(need) for pk, one in report.agencies.items() for need in one.gaps
    }
    assert Counter(counted) == shown
    assert any(0 < hours < 120 for hours in counted.values())


def test_a_top_level_that_does_not_transport_is_not_reported_as_one_endless_gap(county):
    with editing_setup():
        Level.objects.create(name="Chase car", code="ALS", rank=0, transports=False)
    names = [watch.name for watch in watches(current_roster())]
    assert names == ["Transport", "Medic level", "Engine"]


def test_a_level_that_is_renamed_stays_one_level(county, clock):
    keep_setup()
    staff("MDC100", "1200-1600")
    clock.set("14:00")
    with editing_setup():
        Level.objects.filter(name="Medic").update(name="Paramedic")
    keep_setup()
    agency_id = unit("100").agency_id
    report = load_report(Period(at("12:00"), at("16:00")), {agency_id: ""}, at("16:00"))
    assert (report.levels, report.needs) == (
        ("Paramedic",),
        ("Transport", "Paramedic level", "Engine"),
    )
    assert report.agencies[agency_id].by_day == {"Paramedic": 4 * HOUR}
