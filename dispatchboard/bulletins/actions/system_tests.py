"""Test the way to stations and command staff. It makes no call and commits no unit."""

from collections.abc import Collection
from datetime import datetime

from dispatchboard.bulletins.actions.command_staff import tell_command_staff
from dispatchboard.bulletins.actions.copies import tell_station
from dispatchboard.bulletins.queries.copies import copy_takers
from dispatchboard.bulletins.rules.wording import Message
from dispatchboard.calls.rules.sending import station_of
from dispatchboard.queries.situation import load_situation
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import changing
from portal.notices.groups import COMMAND_STAFF
from portal.refusals import Refused
from portal.wording import listed


def run_system_test(
    *,
    by: Actor,
    station_ids: Collection[int],
    to_command_staff: bool,
    now: datetime,
    key: str | None = None,
) -> str:
    """Returns who it was for, in words."""
    by.require(Can.DISPATCH)
    if not (station_ids or to_command_staff):
        raise Refused("Choose command staff or at least one station to test.")
    with changing(by, now) as change:
        situation = load_situation(change.now)
        names = {pk: station_of(situation, pk).name for pk in station_ids}
        takers = copy_takers(names)
        run = f"Run by {by.name}, {situation.roster.clock.dated(change.now)}."
        sent = []
        for pk, name in names.items():
            message = Message(f"System test for {name}", f"There is no call. Do not respond. {run}")
            once = key and f"{key}:{pk}"
            sent.append(
                tell_station(change, pk, takers.get(pk, []), message, once=once, is_test=True)
            )
        if to_command_staff:
            message = Message("System test for command staff", f"There is no incident. {run}")
            once = key and f"{key}:{COMMAND_STAFF}"
            sent.append(tell_command_staff(change, message, once=once, is_test=True))
        whom = listed([*names.values(), *(["command staff"] if to_command_staff else [])])
        if any(sent):
            change.record("system test", f"TEST to {whom}.")
        return whom
