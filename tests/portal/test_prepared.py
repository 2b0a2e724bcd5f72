from datetime import timedelta

import pytest

from portal.journal.models import Entry
from portal.prepared import prepared
from tests.county import ZONE, at

pytestmark = pytest.mark.django_db


def entries(kinds, since, unit_id):
    found = Entry.objects.filter(kind__in=kinds, made_at__gte=since).order_by("id")
    found = found if unit_id is None else found.filter(unit_id=unit_id)
    return found.values_list("kind", "made_at", "unit_id")


def note(kind, when, unit_id=None):
    Entry.objects.create(kind=kind, made_at=at(when), unit_id=unit_id)


@pytest.mark.parametrize("unit_id", [None, 0, 7])
def test_it_gives_what_the_queryset_gives_for_each_set_of_values(unit_id):
    note("a", "11:59", 7)
    note("a", "12:00", 0)
    note("b", "12:00", 7)
    note("100%s' --", "13:00")
    rows = prepared(entries)

    for kinds in [(), ("a",), ("b",), ("a", "a"), ("b", "100%s' --")]:
        for since in [at("11:00"), at("12:00").astimezone(ZONE), at("12:00") + timedelta(days=1)]:
            assert rows(kinds, since, unit_id) == list(entries(kinds, since, unit_id))


def test_it_builds_the_query_once_and_reads_the_database_each_time():
    built = []
    rows = prepared(lambda kind: built.append(kind) or entries((kind,), at("12:00"), None))

    assert rows("a") == []
    note("a", "12:30")
    note("b", "12:45")

    assert rows("a") == [("a", at("12:30"), None)]
    assert rows("b") == [("b", at("12:45"), None)]
    assert len(built) == 1
