"""The link in a reminder: one person, one agency, one shift, and no sign-in."""

from dataclasses import dataclass
from datetime import UTC, datetime

from django.core import signing
from django.urls import reverse

from portal.accounts.actor import Actor, Route
from portal.accounts.models import User
from portal.accounts.roles import Can
from staffing.models import Membership
from staffing.rules.roster import Roster
from staffing.rules.shifts import Shift

_SALT = "staffing.reminder-link"


@dataclass(frozen=True, slots=True)
class Grant:
    user_id: int
    actor: Actor
    agency_id: int
    shift: Shift


def link_for(user_id: int, agency_id: int, shift: Shift) -> str:
    start, end = (int(edge.timestamp()) for edge in (shift.period.start, shift.period.end))
    times_disabled = User.objects.get(pk=user_id).times_disabled
    content = f"{user_id}-{times_disabled}-{agency_id}-{start}-{end}"
    key = signing.Signer(salt=_SALT, sep=".").sign(content)
    # In the query, because Django logs the path of a request that fails, and never the query.
    return reverse("staffing:reminder", query={"key": key})


def read_link(key: str, roster: Roster, now: datetime) -> Grant | None:
    """None if it is damaged, its shift is over, or its holder can no longer report there."""
    try:
        content = signing.Signer(salt=_SALT, sep=".").unsign(key)
    except signing.BadSignature:
        return None
    user_id, times_disabled, agency_id, start, end = map(int, content.split("-"))
    shift = roster.clock.shift_at(datetime.fromtimestamp(start, UTC))
    if now.timestamp() >= end or now >= shift.period.end or agency_id not in roster.agencies:
        return None
    members = Membership.objects.select_related("user").filter(user__times_disabled=times_disabled)
    member = members.filter(user_id=user_id, agency_id=agency_id).first()
    if member is None or Can.REPORT not in member.user.abilities:
        return None
    return Grant(user_id, member.user.as_actor(Route.LINK), agency_id, shift)
