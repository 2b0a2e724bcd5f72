import random
from dataclasses import replace

from django.utils import timezone

from dispatchboard.coverage.rules.gaps import gaps
from dispatchboard.coverage.rules.move_ups import Moves
from dispatchboard.coverage.rules.move_ups_offered import offers
from dispatchboard.queries.situation import load_situation
from dispatchboard.rules.availability import Need
from dispatchboard.rules.run_cards import MAIN, RunCard, RunCards
from staffing.models import SharedCrew
from tests.county import add_station, add_unit, editing_setup, staff


def boxes_with_gaps(situation):
    return {
        need: {box.id for reach in gaps(situation, Need(need)) for box in reach.boxes}
        for need in ("transport", "engine")
    }


def only_in(these, those):
    return {
        need: len(extra) for need in ("transport", "engine") if (extra := these[need] - those[need])
    }


def test_an_offers_effect_is_what_a_recount_finds_after_the_move(county):
    for number, crews in enumerate([1, 1, 2, 0, 0]):
        station = add_station(f"S{number}", agency=f"Agency {number}")
        for digit, (prefix, kind) in enumerate(
            [("", "Ambulance"), ("E", "Engine"), ("Q", "Quint")]
        ):
            add_unit(f"{prefix}5{number}{digit}", station.code, kind)
            staff(f"{prefix or 'MDC'}5{number}{digit}", "until 1800")
        if crews:
            with editing_setup():
                station.units.update(
                    shared_crew=SharedCrew.objects.create(station=station, crews=crews)
                )
    whole = load_situation(timezone.now())
    stations, units = list(whole.roster.stations), list(whole.roster.units)
    chance, checked = random.Random(6), []
    for _ in range(300):
        orders = (tuple(chance.sample(stations, chance.randint(1, 8))) for _ in range(25))
        cards = {pk: RunCard(pk, str(pk), "", {MAIN: order}) for pk, order in enumerate(orders)}
        covering = {
            pk: chance.choice(stations) for pk in chance.sample(units, chance.randint(0, 5))
        }
        situation = replace(whole, cards=RunCards(cards), covering=covering)
        before = boxes_with_gaps(situation)
        for offer in offers(situation, Moves([], [], [])):
            moved = replace(situation, covering=covering | {offer.unit_id: offer.station_id})
            after = boxes_with_gaps(moved)
            assert offer.covers == only_in(before, after)
            assert offer.uncovers == only_in(after, before)
            assert sum(map(len, after.values())) < sum(map(len, before.values()))
            checked.append(offer)
    assert any(set(offer.uncovers) - set(offer.covers) for offer in checked)
    assert any(not offer.uncovers for offer in checked)
