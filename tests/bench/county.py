"""A generated county: at scale 1, 180 units at 30 stations and 700 boxes 40 deep."""

import random
from datetime import timedelta

from django.test import Client

from dispatchboard.actions.boxes import write_due_orders
from dispatchboard.calls.actions.starting import start_call
from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.recommending import CallRequest
from dispatchboard.models import Box
from dispatchboard.queries.run_cards import current_run_cards
from portal.accounts.actor import Actor, Route
from portal.accounts.models import User
from portal.journal.actions import changing_setup
from staffing.actions.reporting import report_staffing
from staffing.models import Agency, County, DueOrder, Station, Unit, UnitType
from staffing.queries.roster import current_roster
from staffing.rules.updates import NoCrew, Staffed

SYSTEM = Actor.system(Route.COMMAND)
OFFICERS = 100
HOUSE = ("Ambulance", "Ambulance", "Engine", "Engine", "Ladder", "Chief")


def build(scale, at):
    """Each station's boxes list it first, then its neighbours, a quarter of them with no roster."""
    chance = random.Random(1)
    with changing_setup(SYSTEM, at) as change:
        # A zone with no clock change, so that a day of history can be copied to any other.
        County.objects.update(name="Benchmark County (invented)", time_zone="UTC")
        agencies = Agency.objects.bulk_create(
            Agency(name=f"Agency {n}") for n in range(OFFICERS * scale)
        )
        stations = Station.objects.bulk_create(Station(code=f"S{n}") for n in range(40 * scale))
        houses = [station for n, station in enumerate(stations) if n % 4 != 3]
        types = {kind.name: kind for kind in UnitType.objects.all()}
        housed = [(station, name) for station in houses for name in HOUSE]
        Unit.objects.bulk_create(
            Unit(
                call_sign=f"{name[0]}{n}",
                type=types[name],
                station=station,
                # The first agency, whose form is the one that is timed, has a whole station.
                agency=agencies[0 if n < len(HOUSE) else 1 + n % (len(agencies) - 1)],
            )
            for n, (station, name) in enumerate(housed)
        )
        orders = {}
        for n, box in enumerate(
            Box.objects.bulk_create(Box(number=f"{n:04}") for n in range(700 * scale))
        ):
            first = stations.index(houses[n % len(houses)])
            near = sorted(range(1, 40), key=lambda step: step + chance.uniform(0, 6))
            order = [stations[(first + step) % len(stations)].pk for step in (0, *near)]
            orders[box.pk, DueOrder.MAIN] = order
        write_due_orders(orders)
        change.record("benchmark", "Built the county.")


def report_shift(shift, at):
    """Every agency reports, and two units in three have a crew."""
    roster, chance = current_roster(), random.Random(2)
    for agency_id in roster.agencies:
        updates = [
            Staffed(
                unit.id,
                shift.period,
                chance.choice(roster.offered_levels[:3]).id if unit.has_levels else None,
            )
            if chance.random() < 2 / 3
            else NoCrew(unit.id, shift.period)
            for unit in roster.units_of(agency_id)
        ]
        report_staffing(by=SYSTEM, agency_id=agency_id, updates=updates, now=at)


def start(number, at):
    plan, boxes = current_procedure().find_call_type("Chest pain"), current_run_cards().by_number
    request = CallRequest(plan, boxes[f"{number * 37 % 700:04}"])
    return start_call(by=SYSTEM, request=request, now=at).call_id


def open_for_business(now):
    """This shift and the next are reported, and three calls are open. Returns the sessions."""
    clock = current_roster().clock
    shift = clock.shift_at(now)
    for one in (shift, clock.shift_after(shift)):
        report_shift(one, now - timedelta(seconds=1))
    for number in range(1, 4):
        start(number, now)
    officers = []
    for n, agency in enumerate(Agency.objects.order_by("pk")[:OFFICERS]):
        officers.append(User.objects.create(username=f"officer{n}", role="officer"))
        officers[-1].memberships.create(agency=agency)
    User.objects.create(username="admin", role="admin")
    supervisor = User.objects.create(username="supervisor", role="supervisor")
    return {"ecc": _session(supervisor), "officers": [_session(user) for user in officers]}


def _session(user):
    client = Client()
    client.force_login(user)
    return client.cookies["sessionid"].value
