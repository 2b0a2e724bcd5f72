"""Ask a unit to cover another station, answer, withdraw, send it home. Each is safe to repeat."""

from datetime import datetime, timedelta

from dispatchboard.calls.rules.sending import station_of, unit_state
from dispatchboard.coverage.queries.move_ups import cover_of
from dispatchboard.coverage.rules.move_ups import (
    Outcome,
    left_without_crew,
    refuse_unless_free_to_move,
)
from dispatchboard.models import MoveUp
from dispatchboard.queries.situation import load_situation
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import Change, changing
from portal.notices.actions import notify, withdraw_notices
from portal.refusals import Refused
from portal.wording import listed
from staffing.models import Membership
from staffing.queries.agencies import agency_open_to
from staffing.queries.roster import current_roster
from staffing.queries.station_groups import station_group

_KIND = "move-up"
_NOTICE_LASTS = timedelta(minutes=30)


def request_move_up(*, by: Actor, unit_id: int, station_id: int, now: datetime) -> MoveUp:
    """The ranking does not change until the agency accepts."""
    by.require(Can.SEE_BOARD)
    with changing(by, now) as change:
        situation = load_situation(change.now)
        state, station = unit_state(situation, unit_id), station_of(situation, station_id)
        standing = MoveUp.objects.filter(unit_id=unit_id, ends=None)
        if same := standing.filter(station_id=station_id).first():
            return same
        refuse_unless_free_to_move(state, station)
        if other := standing.filter(starts=None).first():
            raise Refused(
                f"{state.title} is already asked to cover {other.station}. Withdraw that first.",
                field="unit",
            )
        move = MoveUp.objects.create(unit_id=unit_id, station_id=station_id, **change.credit)
        asked = f"{state.title} is asked to cover {station.name}"
        _record(change, move, f"{asked}.")
        left = listed(one.title for one in left_without_crew(situation, state))
        shared = f"That leaves {left} without a crew. " if left else ""
        _tell_agency(change, move, asked, f"{shared}Accept or decline on your staffing page.")
        return move


def answer_move_up(*, by: Actor, move_up_id: int, accept: bool, now: datetime) -> MoveUp:
    """By the unit's agency, or by the ECC on its word."""
    with changing(by, now) as change:
        move = _find(move_up_id)
        agency_open_to(by, current_roster(), move.unit.agency_id)
        if (move.starts and not move.ends) if accept else move.outcome == Outcome.DECLINED:
            return move
        _refuse_unless_waiting(move)
        withdraw_notices(change, _topic(move))
        if accept:
            _accept(change, move)
        else:
            _decline(change, move)
        return move


def withdraw_move_up(*, by: Actor, move_up_id: int, now: datetime) -> MoveUp:
    by.require(Can.SEE_BOARD)
    with changing(by, now) as change:
        move = _find(move_up_id)
        if move.outcome != Outcome.WITHDRAWN:
            _refuse_unless_waiting(move)
            _end(change, move, Outcome.WITHDRAWN)
            subject = f"{move.unit} is no longer asked to cover {move.station}"
            _tell_agency(change, move, subject, "The request is withdrawn.")
        return move


def send_home(*, by: Actor, move_up_id: int, now: datetime) -> MoveUp:
    """By anyone who could have asked for it, or by the unit's own agency."""
    with changing(by, now) as change:
        move = _find(move_up_id)
        if not by.can(Can.SEE_BOARD):
            agency_open_to(by, current_roster(), move.unit.agency_id)
        if move.outcome == Outcome.SENT_HOME:
            return move
        if move.ends or not move.starts:
            raise Refused(f"{move.unit} is not covering {move.station}. Check where it is now.")
        _end(change, move, Outcome.SENT_HOME)
        subject = f"{move.unit} is sent home from {move.station}"
        _tell_agency(change, move, subject, f"It is due from {move.unit.station} again.")
        return move


def _accept(change: Change, move: MoveUp) -> None:
    situation = load_situation(change.now)
    state, station = unit_state(situation, move.unit_id), station_of(situation, move.station_id)
    refuse_unless_free_to_move(state, station)
    if earlier := cover_of(move.unit_id):
        _end(change, earlier, Outcome.MOVED_ON)
    move.starts = change.now
    move.save(update_fields=["starts"])
    _record(change, move, f"{state.title} accepted, and is covering {station.name}.")


def _decline(change: Change, move: MoveUp) -> None:
    _end(change, move, Outcome.DECLINED)
    if move.user_id and move.user_id != change.by.user_id:
        notify(
            change,
            kind=_KIND,
            subject=f"{move.unit} will not cover {move.station}",
            body=f"Declined by {change.by.name}. The board offers what else could be moved.",
            user_ids=[move.user_id],
            link="/board/",
            expires_at=change.now + _NOTICE_LASTS,
        )


def _find(move_up_id: int) -> MoveUp:
    if move := MoveUp.objects.select_related("unit", "station").filter(pk=move_up_id).first():
        return move
    raise Refused("There is no such move-up. Check the page and try again.")


def _refuse_unless_waiting(move: MoveUp) -> None:
    if move.ends:
        raise Refused(f"The move-up of {move} is over: {move.outcome}.")
    if move.starts:
        raise Refused(f"{move.unit} is already covering {move.station}. Send it home instead.")


def _end(change: Change, move: MoveUp, outcome: Outcome) -> None:
    move.ends, move.outcome = change.now, outcome
    move.save(update_fields=["ends", "outcome"])
    withdraw_notices(change, _topic(move))
    _record(change, move, move.standing)


def _record(change: Change, move: MoveUp, text: str) -> None:
    change.record(_KIND, text, agency_id=move.unit.agency_id, unit_id=move.unit_id)


def _tell_agency(change: Change, move: MoveUp, subject: str, body: str) -> None:
    members = Membership.objects.filter(agency_id=move.unit.agency_id)
    notify(
        change,
        kind=_KIND,
        subject=subject,
        body=f"{body}\nFrom {change.by.name}.",
        user_ids=set(members.values_list("user_id", flat=True)) - {change.by.user_id},
        group=station_group(move.unit.station_id),
        link="/staffing/",
        expires_at=change.now + _NOTICE_LASTS,
        topic=_topic(move),
    )


def _topic(move: MoveUp) -> str:
    return f"move-up:{move.pk}"
