"""Every kind of sheet and its columns. Import and export both follow these tables."""

from django.db import models

from dispatchboard.models import Box, CallType, DispatchRules, Place
from dispatchboard.spreadsheets.columns import Column, Kind, Shape
from portal.accounts.models import User
from staffing.models import (
    Agency,
    Alias,
    Capability,
    County,
    DueOrder,
    Level,
    Membership,
    SharedCrew,
    Station,
    Unit,
    UnitType,
)

_RETIRED = Column("retired", "retired")
_PHONE = Column("phone", "phone", ("telephone", "phone number"))
_AGENCY_HEADINGS = ("agency name", "department", "dept", "organization")
_STATION_HEADINGS = (
    "station id",
    "station number",
    "station code",
    "home station",
    "sta",
    "stn",
    "company",
    "company number",
)

COUNTY = Kind(
    "county settings",
    "county settings",
    County,
    (),
    (
        Column("county", "name", ("county name",)),
        Column("time_zone", "time_zone"),
        Column("shift_starts", "shift_starts"),
        Column("ecc_phone", "ecc_phone"),
        Column("lead_minutes", "lead_minutes"),
        Column("longest_report_hours", "longest_report_hours"),
        Column("furthest_ahead_days", "furthest_ahead_days"),
        Column("phone_after_minutes", "phone_after_minutes"),
        Column("announcement_day", "announcement_day"),
        Column("announcements_due", "announcements_due"),
        Column("announcements_read", "announcements_read"),
        Column("command_notice_minutes", "command_notice_minutes"),
        Column("station_copy_minutes", "station_copy_minutes"),
        Column("remind_before_minutes", "remind_before_minutes"),
        Column("remind_after_minutes", "remind_after_minutes"),
        Column("warn_before_end_minutes", "warn_before_end_minutes"),
        Column("gap_depth", "gap_depth"),
        Column("on_time_seconds", "on_time_seconds"),
        Column("run_card_prefix", "run_card_prefix"),
    ),
)
CAPABILITIES = Kind(
    "capability",
    "capabilities",
    Capability,
    ("code",),
    (
        Column("capability", "code", ("capability code",)),
        Column("name", "name"),
        Column("due_order", "due_order"),
        Column("on_board", "on_board"),
    ),
)
UNIT_TYPES = Kind(
    "unit type",
    "unit types",
    UnitType,
    ("name",),
    (
        Column("unit_type", "name"),
        Column("capabilities", "capabilities", shape=Shape.LIST, refers_to=CAPABILITIES),
        Column("has_levels", "has_levels"),
        Column("min_crew", "min_crew", ("minimum crew",)),
    ),
)
LEVELS = Kind(
    "level",
    "levels",
    Level,
    ("code",),
    (
        Column("level", "name", ("level name",)),
        Column("code", "code", ("level code",)),
        Column("also_typed", "also_typed"),
        Column("rank", "rank"),
        Column("transports", "transports"),
        Column("min_paramedics", "min_paramedics"),
        Column("min_emts", "min_emts"),
        Column("nemsis_code", "nemsis_code", ("nemsis", "nemsis level")),
        _RETIRED,
    ),
)
AGENCIES = Kind(
    "agency",
    "agencies",
    Agency,
    ("name",),
    (
        Column("agency", "name", _AGENCY_HEADINGS),
        _PHONE,
        Column("expected_to_report", "expected_to_report"),
        Column("career", "career"),
        _RETIRED,
    ),
)
_AGENCY = Column("agency", "agency", _AGENCY_HEADINGS, refers_to=AGENCIES)
STATIONS = Kind(
    "station",
    "stations",
    Station,
    ("code",),
    (
        Column("station", "code", _STATION_HEADINGS),
        Column("name", "name", ("station name",)),
        _AGENCY,
        _PHONE,
        _RETIRED,
    ),
)
_STATION = Column("station", "station", _STATION_HEADINGS, refers_to=STATIONS)
SHARED_CREWS = Kind(
    "shared crew",
    "shared crews",
    SharedCrew,
    ("station", "name"),
    (_STATION, Column("shared_crew", "name"), Column("crews", "crews"), _RETIRED),
)
UNITS = Kind(
    "unit",
    "units",
    Unit,
    ("call_sign",),
    (
        _STATION,
        Column(
            "unit",
            "call_sign",
            (
                "unit id",
                "unit number",
                "unit name",
                "call sign",
                "apparatus",
                "apparatus id",
                "vehicle",
            ),
        ),
        Column("type", "type", ("unit type", "apparatus type"), refers_to=UNIT_TYPES),
        _AGENCY,
        Column(
            "capabilities",
            "codes",
            ("capability", "capability codes"),
            Shape.CODES,
            CAPABILITIES,
            is_stored=False,
        ),
        Column("extra_capabilities", "extra_capabilities", (), Shape.LIST, CAPABILITIES),
        Column(
            "aliases",
            "aliases",
            ("alias", "also known as"),
            Shape.LIST,
            checked_as=Alias._meta.get_field("name"),
            stored_in=Alias,
        ),
        Column("shared_crew", "shared_crew", refers_to=SHARED_CREWS),
        Column("neris_type", "neris_type", ("neris", "neris unit type")),
        _RETIRED,
    ),
)
DUAL = ("dual_first", "dual_second")
_BOX_HEADINGS = ("box area", "box number", "box id", "esz", "esz number", "run card")
_ORDER_HEADINGS = ("order", "due order", "run order", "response order", "station order")


def _order(service: str, which: DueOrder) -> Column:
    also = tuple(
        f"{service} {heading}" for heading in (*_ORDER_HEADINGS, "stations", "due stations")
    )
    return Column(f"{service}_due".lstrip("_"), which, also, Shape.ORDER, STATIONS)


BOXES = Kind(
    "box",
    "boxes",
    Box,
    ("number",),
    (
        Column("box", "number", _BOX_HEADINGS),
        _order("", DueOrder.MAIN),
        _order("ems", DueOrder.EMS),
        _order("fire", DueOrder.FIRE),
        _order("chief", DueOrder.CHIEF),
        Column("name", "name", ("box name", "description")),
        Column("dual_station_1", "dual_first", refers_to=STATIONS),
        Column("dual_station_2", "dual_second", refers_to=STATIONS),
        _RETIRED,
    ),
    title="Run cards, a row for each box",
)
PLACES = Kind(
    "place",
    "places",
    Place,
    ("box", "position", "station"),
    (
        Column("box", "box", _BOX_HEADINGS, refers_to=BOXES),
        Column(
            "order",
            "position",
            (*_ORDER_HEADINGS, "due", "place", "position", "sequence", "seq", "rank", "priority"),
        ),
        _STATION,
        Column("service", "order", ("discipline", "order type")),
        Column("name", "name", ("box name",), checked_as=Box._meta.get_field("name")),
    ),
    title="Run cards, a row for each place",
)
CALL_TYPES = Kind(
    "call type",
    "call types",
    CallType,
    ("name",),
    (
        Column("call_type", "name", ("nature",)),
        Column("code", "code"),
        Column("kind", "kind"),
        Column("mode", "mode", ("response mode",)),
        Column("needs", "needs", shape=Shape.NEEDS, checked_as=models.CharField(max_length=60)),
        Column("notify_command_staff", "notify_command_staff"),
        Column("example", "is_example"),
        _RETIRED,
    ),
)
DISPATCH_RULES = Kind(
    "dispatch rules",
    "dispatch rules",
    DispatchRules,
    (),
    tuple(Column(one.name, one.name) for one in DispatchRules._meta.fields if not one.primary_key),
)
_NAME = User._meta.get_field("name")
PEOPLE = Kind(
    "person",
    "people",
    User,
    ("username",),
    (
        Column("name", "name", ("full name", "person", "member", "officer")),
        Column("first_name", "first_name", ("given name",), checked_as=_NAME, is_stored=False),
        Column(
            "last_name", "last_name", ("surname", "family name"), checked_as=_NAME, is_stored=False
        ),
        Column("email", "email", ("email address",)),
        Column("username", "username", ("login",)),
        Column("role", "role"),
        Column(
            "agencies",
            "agencies",
            ("agency", *_AGENCY_HEADINGS, "company"),
            Shape.LIST,
            AGENCIES,
            stored_in=Membership,
        ),
        Column("command_staff", "is_command_staff"),
        Column("active", "is_active"),
    ),
    found_by="email",
)

# Each refers only to kinds before it.
KINDS = (
    COUNTY,
    CAPABILITIES,
    UNIT_TYPES,
    LEVELS,
    AGENCIES,
    STATIONS,
    SHARED_CREWS,
    UNITS,
    BOXES,
    CALL_TYPES,
    DISPATCH_RULES,
    PEOPLE,
)
# Places are only read: they are stored and exported as part of their boxes.
SHEET_KINDS = (*KINDS, PLACES)
