"""Search the journal. Nothing is counted, so a page costs the same however long it has grown."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q, QuerySet

from dispatchboard.models import SetupVersion
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.models import Entry

PAGE = 100

#: What anyone who sees the board may read. Any other kind is for admins, so a new kind of entry
#: about accounts, addresses or the set-up is private until it is named here.
OPERATIONS = frozenset(
    {
        "staffed",
        "no crew",
        "report withdrawn",
        "out of service",
        "back in service",
        "relief crew",
        "ran out",
        "schedule",
        "schedules extended",
        "shift closed",
        "seen",
        "reminder",
        "call",
        "unit status",
        "error reviewed",
        "move-up",
        "announcement",
        "command staff",
        "system test",
    }
)


@dataclass(frozen=True, slots=True)
class Search:
    unit_id: int | None = None
    agency_id: int | None = None
    person: str = ""
    words: str = ""
    since: datetime | None = None
    until: datetime | None = None
    older_than: Entry | None = None


def readable_by(reader: Actor) -> QuerySet[Entry]:
    entries = Entry.objects.all()
    return entries if reader.can(Can.ADMINISTER) else entries.filter(kind__in=OPERATIONS)


def search_journal(reader: Actor, search: Search) -> tuple[list[Entry], bool]:
    """A page, newest first, and whether there are older entries."""
    wanted = {
        "unit_id": search.unit_id,
        "agency_id": search.agency_id,
        "made_at__gte": search.since,
        "made_at__lte": search.until,
    }
    entries = readable_by(reader).filter(**{key: one for key, one in wanted.items() if one})
    if name := search.person:
        entries = entries.filter(Q(made_by__icontains=name) | Q(on_behalf_of__icontains=name))
    for word in search.words.split():
        entries = entries.filter(text__icontains=word)
    if last := search.older_than:
        entries = entries.filter(made_at__lte=last.made_at)
        entries = entries.exclude(made_at=last.made_at, pk__gte=last.pk)
    found = list(entries.order_by("-made_at", "-id")[: PAGE + 1])
    return found[:PAGE], len(found) > PAGE


def changes_around(moment: datetime) -> tuple[datetime | None, datetime | None]:
    """When operations or the set-up last changed before this moment, and next changed after it."""
    made = Entry.objects.filter(kind__in=OPERATIONS).order_by("made_at")
    times = made.values_list("made_at", flat=True)
    setups = SetupVersion.objects.order_by("starts").values_list("starts", flat=True)
    before = times.filter(made_at__lt=moment).last(), setups.filter(starts__lt=moment).last()
    after = times.filter(made_at__gt=moment).first(), setups.filter(starts__gt=moment).first()
    return max(filter(None, before), default=None), min(filter(None, after), default=None)
