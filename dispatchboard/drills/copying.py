"""Carry the county's set-up into a throwaway database: no reports, calls or people."""

import json
from datetime import datetime

from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import Model

from dispatchboard.drills.tabletop import DISPATCHER
from dispatchboard.models import Box, CallType, CallTypeNeed, DispatchRules, Place
from portal.journal.actions import changing_setup
from portal.journal.models import Pulse
from portal.refusals import Refused
from staffing.models import (
    Agency,
    Alias,
    Capability,
    County,
    Level,
    SharedCrew,
    Station,
    Unit,
    UnitType,
)

#: Each comes after those that it refers to.
SETUP: tuple[type[Model], ...] = (
    County,
    Capability,
    UnitType,
    UnitType.capabilities.through,
    Level,
    Agency,
    Station,
    SharedCrew,
    Unit,
    Unit.extra_capabilities.through,
    Alias,
    Box,
    Place,
    DispatchRules,
    CallType,
    CallTypeNeed,
)
_TRIES = 3


def copy_setup() -> str:
    """On SQLite a transaction would take the write lock, so the stamp vouches for the copy."""
    stamp = Pulse.objects.values_list("setup_stamp", flat=True)
    for _ in range(_TRIES):
        before = stamp.first()
        tables = [list(model._default_manager.order_by("pk").values_list()) for model in SETUP]
        if stamp.first() == before:
            return json.dumps(tables, cls=DjangoJSONEncoder)
    raise Refused("The county's set-up is being changed just now. Try again in a moment.")


def load_setup(copy: str, now: datetime) -> None:
    with changing_setup(DISPATCHER, now):
        for model in reversed(SETUP):
            model._default_manager.all().delete()
        for model, rows in zip(SETUP, json.loads(copy), strict=True):
            fields = model._meta.concrete_fields
            model._default_manager.bulk_create(
                model(*(f.to_python(value) for f, value in zip(fields, row, strict=True)))
                for row in rows
            )
