"""A small invented county, and shorthand for adding to it and reporting in it."""

from contextlib import contextmanager
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from django.utils import timezone

from dispatchboard.actions.boxes import write_due_orders
from dispatchboard.models import Box
from portal.accounts.actor import Actor, Route
from portal.accounts.models import User
from portal.journal.actions import changing_setup
from staffing.actions.reporting import report_staffing
from staffing.models import Agency, County, DueOrder, SharedCrew, Station, Unit, UnitType
from staffing.queries.roster import current_roster
from staffing.queries.timelines import timelines_ahead
from staffing.rules.call_signs import find_unit
from staffing.rules.crews import Crew
from staffing.rules.hours import read_hours
from staffing.rules.updates import Staffed

ZONE = ZoneInfo("America/New_York")
SYSTEM = Actor.system(Route.COMMAND)
PASSWORD = "a long test password"


def at(text):
    """County time: `at("17:30")` on Tuesday 12 January 2027, or `at("2027-11-06 17:30")`."""
    moment = datetime.fromisoformat(text if "-" in text[:5] else f"2027-01-12 {text}")
    return (moment if moment.tzinfo else moment.replace(tzinfo=ZONE)).astimezone(UTC)


@contextmanager
def editing_setup():
    """Wrap direct edits of the roster or run cards, so that cached copies are dropped."""
    with changing_setup(SYSTEM, timezone.now()):
        yield


def keep_setup(now=None):
    """Journal the set-up as it stands, so that history has it from now on."""
    with changing_setup(SYSTEM, now or timezone.now()) as change:
        change.record("county-changed", "Changed the set-up.")


def add_station(code, name="", agency=None):
    with editing_setup():
        owner = Agency.objects.get_or_create(name=agency)[0] if agency else None
        return Station.objects.create(code=code, name=name, agency=owner)


def add_unit(call_sign, station, type_name, aliases=()):
    with editing_setup():
        home = Station.objects.get(code=station)
        kind = UnitType.objects.get(name=type_name)
        unit = Unit.objects.create(call_sign=call_sign, station=home, agency=home.agency, type=kind)
        for alias in aliases:
            unit.aliases.create(name=alias)
        return unit


def add_box(number, order, **separate_orders):
    """`add_box("0101", "R1 F1", ems="R2 R1")`."""
    with editing_setup():
        box = Box.objects.create(number=number)
        ids = dict(Station.objects.values_list("code", "id"))
        write_due_orders(
            {
                (box.pk, DueOrder(which)): [ids[code] for code in codes.split()]
                for which, codes in {"main": order, **separate_orders}.items()
            }
        )
        return box


def add_user(username, role, agencies=()):
    user = User(username=username, role=role)
    user.set_password(PASSWORD)
    user.save()
    for name in agencies:
        user.memberships.create(agency=Agency.objects.get(name=name))
    return user


def build_county():
    """Ridge Rescue (R1), Valley Rescue (R2), Ridge Fire (F1), Mill Fire (7) and a neighbour (X9).

    `officer` and `colleague` belong to Ridge Rescue, and `outsider` to Valley Rescue.
    """
    with editing_setup():
        County.objects.update(name="Test County", ecc_phone="540-555-0100")
    add_station("R1", "Rescue 1", "Ridge Rescue")
    add_station("R2", "Rescue 2", "Valley Rescue")
    add_station("F1", "Company 1", "Ridge Fire")
    seven = add_station("7", "Company 7", "Mill Fire")
    add_station("X9")
    add_unit("100", "R1", "Ambulance")
    add_unit("101", "R1", "Ambulance")
    add_unit("200", "R2", "Ambulance")
    add_unit("E11", "F1", "Engine")
    add_unit("L11", "F1", "Ladder")
    add_unit("BC1", "F1", "Chief")
    add_unit("E1107", "7", "Engine", aliases=["Engine 1107", "Wagon 1107"])
    add_unit("M1107", "7", "Ambulance", aliases=["Medic 1107"])
    with editing_setup():
        seven.units.update(shared_crew=SharedCrew.objects.create(station=seven))
    add_box("0101", "R1 F1 X9 R2 7")
    add_box("0701", "7 R2 R1 F1")
    add_user("officer", "officer", ["Ridge Rescue"])
    add_user("colleague", "officer", ["Ridge Rescue"])
    add_user("outsider", "officer", ["Valley Rescue"])
    add_user("chief", "chief", ["Mill Fire"])
    for role in ("dispatcher", "supervisor", "admin", "wall"):
        add_user(role, role)


def station(code):
    return Station.objects.get(code=code)


def unit(name):
    return find_unit(current_roster(), name).unit


def send(*updates, by=SYSTEM, now=None, **options):
    agency_id = current_roster().units[updates[0].unit_id].agency_id
    now = now or timezone.now()
    return report_staffing(by=by, agency_id=agency_id, updates=updates, now=now, **options)


def staff(name, hours, *, by=SYSTEM, now=None, **crew):
    """`staff("MDC100", "1800-0559")`, `staff("E11", "until 0600", total=2)`."""
    roster = current_roster()
    named = find_unit(roster, name)
    period = read_hours(hours, roster.clock, now or timezone.now())
    level_id = named.level.id if named.level else None
    return send(Staffed(named.unit.id, period, level_id, Crew(**crew)), by=by, now=now)


def staffing_of(name, when=None):
    """The unit's `UnitStaffing` now, or at a later time."""
    found, now = unit(name), timezone.now()
    return timelines_ahead(current_roster(), [found.id], now).staffing(found, when or now)
