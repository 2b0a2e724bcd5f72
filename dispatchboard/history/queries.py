"""The county as it stood at an earlier moment, from what was known by then."""

import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from itertools import pairwise

from django.db.models import Q
from pydantic import TypeAdapter

from dispatchboard.calls.queries.calls import load_calls
from dispatchboard.calls.rules.state import CallState
from dispatchboard.models import Call, SetupVersion, Snapshot
from dispatchboard.queries.situation import situation_of
from dispatchboard.rules.availability import Situation
from dispatchboard.rules.run_cards import RunCards
from portal.refusals import Refused
from staffing.queries.roster import current_roster
from staffing.rules.periods import Period
from staffing.rules.roster import Roster

#: What these stored must open in every later release, so a new field needs a default.
ROSTER = TypeAdapter(Roster)
CARDS = TypeAdapter(RunCards)


@dataclass(frozen=True, slots=True)
class HeldSetup:
    period: Period
    roster: Roster
    cards: RunCards


def history_starts() -> datetime | None:
    return SetupVersion.objects.order_by("starts").values_list("starts", flat=True).first()


def setups_between(period: Period) -> Iterator[HeldSetup]:
    """Each set-up with its part of the period, in order. None held before history starts."""
    later = SetupVersion.objects.filter(starts__gt=period.start, starts__lt=period.end)
    first = _version_at(period.start)
    versions = [*([first] if first else []), *later.order_by("starts", "id")]
    edges = [*(max(version.starts, period.start) for version in versions), period.end]
    for version, (start, end) in zip(versions, pairwise(edges), strict=True):
        if start < end:
            roster, cards = _roster(version.roster_id), _cards(version.cards_id)
            yield HeldSetup(Period(start, end), roster, cards)


def situation_at(moment: datetime) -> Situation:
    version = _version_at(moment)
    if version is None:
        starts = history_starts()
        if starts is None:
            raise Refused("There is no history yet. It starts when the county is set up.")
        clock = current_roster().clock
        said = f"{clock.day(starts)} {starts.astimezone(clock.zone).year} at {clock.hhmm(starts)}"
        raise Refused(f"History starts on {said}. Choose a later time.")
    roster, cards = _roster(version.roster_id), _cards(version.cards_id)
    return situation_of(roster, cards, moment, known_at=moment)


def roster_at(moment: datetime) -> Roster | None:
    version = _version_at(moment)
    return _roster(version.roster_id) if version else None


def calls_then_open(situation: Situation) -> list[CallState]:
    at = situation.now
    # A close that is undone clears `closed_at`, so the events have the last word.
    maybe = Call.objects.filter(Q(closed_at=None) | Q(closed_at__gt=at), opened_at__lte=at)
    return [call for call in load_calls(maybe, situation.roster, at) if not call.closed_at]


def _version_at(moment: datetime) -> SetupVersion | None:
    return SetupVersion.objects.filter(starts__lte=moment).order_by("starts", "id").last()


@lru_cache(maxsize=4)
def _roster(digest: str) -> Roster:
    return ROSTER.validate_json(_content(digest))


@lru_cache(maxsize=2)
def _cards(digest: str) -> RunCards:
    return CARDS.validate_json(_content(digest))


def _content(digest: str) -> bytes:
    return zlib.decompress(Snapshot.objects.get(pk=digest).content)
