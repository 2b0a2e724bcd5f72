import json
import zlib
from pathlib import Path

import pytest

from dispatchboard.calls.queries.calls import TERMS
from dispatchboard.history.queries import CARDS, ROSTER, setups_between, situation_at
from dispatchboard.models import SetupVersion, Snapshot
from dispatchboard.queries.run_cards import current_run_cards
from portal.journal.actions import changing, changing_setup
from staffing.models import Capability, Station, Unit
from staffing.queries.roster import current_roster
from staffing.rules.periods import Period
from tests.county import SYSTEM, add_station, add_unit, at, editing_setup, keep_setup, unit

STORED = Path(__file__).parent / "stored"


def test_what_the_first_release_stored_still_opens():
    # Counties hold rows like these. If this fails, give the new field a default: leave the files.
    roster = ROSTER.validate_json((STORED / "roster.json").read_bytes())
    cards = CARDS.validate_json((STORED / "run_cards.json").read_bytes())
    terms = TERMS.validate_python(json.loads((STORED / "terms.json").read_text()))
    assert [one.code for one in roster.stations.values()] == ["R1", "X9"]
    assert roster.clock.hhmm(at("18:00")) == "1800"
    assert terms.card == cards.by_number["0101"]


def test_a_snapshot_keeps_the_order_that_pages_list_things_in(county):
    add_station("A1")
    keep_setup()
    then = situation_at(at("12:00"))
    assert list(then.roster.stations.items()) == list(current_roster().stations.items())
    assert list(then.roster.units.items()) == list(current_roster().units.items())
    assert list(then.cards.boxes.items()) == list(current_run_cards().boxes.items())


def test_each_setup_comes_with_its_period_and_nothing_is_stored_twice(county):
    assert not SetupVersion.objects.exists()
    keep_setup(at("12:00"))
    keep_setup(at("13:00"))
    add_unit("102", "R1", "Ambulance")
    keep_setup(at("14:00"))
    held = setups_between(Period(at("11:00"), at("15:00")))
    assert [(one.period, len(one.roster.units)) for one in held] == [
        (Period(at("12:00"), at("14:00")), 8),
        (Period(at("14:00"), at("15:00")), 9),
    ]
    assert Snapshot.objects.count() == 3


def test_an_edit_that_is_rolled_back_leaves_no_snapshot_and_nothing_cached(county):
    def edit_then_fail():
        with changing(SYSTEM, at("12:00")):
            with changing_setup(SYSTEM, at("12:00")) as change:
                Station.objects.create(code="Z1")
                change.record("station-added", "Added Z1.")
            raise InterruptedError

    with pytest.raises(InterruptedError):
        edit_then_fail()
    assert not Snapshot.objects.exists()
    assert current_roster().station_named("Z1") is None


def test_sets_are_stored_sorted_so_that_every_process_stores_the_same(county):
    codes = sorted(Capability.objects.values_list("code", flat=True))
    with editing_setup():
        Unit.objects.get(call_sign="E11").extra_capabilities.set(Capability.objects.all())
    keep_setup()
    stored = json.loads(zlib.decompress(SetupVersion.objects.get().roster.content))
    assert stored["units"][str(unit("E11").id)]["capabilities"] == codes
