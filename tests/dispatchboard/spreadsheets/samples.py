"""Invented files with the quirks of a real CAD's, and shorthand for loading them."""

from contextlib import contextmanager

from django.core import serializers
from django.db import transaction
from django.utils import timezone

from dispatchboard.models import CallTypeNeed, Place
from dispatchboard.spreadsheets.exporting import export_county
from dispatchboard.spreadsheets.importing import import_county
from dispatchboard.spreadsheets.kinds import KINDS
from dispatchboard.spreadsheets.reading.files import File
from portal.accounts.actor import Actor, Route
from staffing.models import Alias, Membership

IMPORTER = Actor.system(Route.IMPORT)

UNITS = """\
station,unit,capabilities,status
41,A410,A,AQ
41,E411,E BLS CO,AQ
41,TW41,AERIAL BLS TW,PA
42,A417,A,AQ
42,ALS42,ALS,AQ
42,K42,K K2500,AQ
709,BC7,BC,AQ
"""
BOXES = """\
box,due_1,due_2,due_3,due_4
0041,FIRE/41,FIRE/42,MCF/709,FIRE/709
0042,FIRE/42,FIRE/ZZ06,FIRE/41,
I99001,FIRE/ZZ06,MCF/709,,
"""


def run(*, dry_run=False, answers=None, fingerprint=None, **texts):
    """`run(units="station,unit...")` imports units.csv, and returns the plan."""
    files = [
        File(f"{name}.csv", text if isinstance(text, bytes) else text.encode())
        for name, text in texts.items()
    ]
    return import_county(
        by=IMPORTER,
        files=files,
        now=timezone.now(),
        dry_run=dry_run,
        answers=answers,
        fingerprint=fingerprint,
    )


def load(**texts):
    plan = run(**texts)
    assert plan.problems == plan.open_questions == []
    return plan


def problems(**texts):
    return [str(problem) for problem in run(**texts).problems]


def exported():
    files = export_county(by=IMPORTER, now=timezone.now())
    return {file.name.removesuffix(".csv"): file.content for file in files}


def order(box, which="main"):
    places = Place.objects.filter(box__number=box, order=which)
    return list(places.values_list("station__code", flat=True))


def setup_fields(model):
    """What an admin can set. Ids, passwords and the marks of use belong to one install."""
    fields = (*model._meta.fields, *model._meta.many_to_many)
    return {field.name for field in fields} - {
        "id",
        "added_at",
        "password",
        "last_login",
        "unread_notices",
        "times_disabled",
    }


def every_field():
    """All of the setup with names in place of ids, read without the code under test."""

    def spelled(row, name, value):
        if not (target := row._meta.get_field(name).related_model):
            return value
        ids = value if isinstance(value, list) else [value]
        return sorted(map(str, target.objects.filter(pk__in=ids)))

    return sorted(
        repr((dump["model"], {name: spelled(row, name, v) for name, v in dump["fields"].items()}))
        for model in (*(kind.model for kind in KINDS), Alias, Place, CallTypeNeed, Membership)
        for row in model.objects.all()
        for dump in serializers.serialize("python", [row], fields=setup_fields(model))
    )


@contextmanager
def undone():
    """Leave the install as it was found."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
