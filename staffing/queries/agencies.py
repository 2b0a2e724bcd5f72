"""Who may report for whom."""

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet

from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.prepared import prepared
from staffing.models import Membership
from staffing.rules.roster import Roster, RosterAgency


def agencies_open_to(actor: Actor, roster: Roster) -> list[RosterAgency]:
    """Every agency for the ECC, and their own for an officer, a chief or an agency's token."""
    if actor.agency_id is not None:
        return [agency for agency in roster.agencies.values() if agency.id == actor.agency_id]
    if actor.can(Can.DISPATCH):
        return list(roster.agencies.values())
    if not actor.can(Can.REPORT) or actor.user_id is None:
        return []
    own = {agency_id for (agency_id,) in _memberships(actor.user_id)}
    return [agency for agency in roster.agencies.values() if agency.id in own]


def agency_open_to(actor: Actor, roster: Roster, agency_id: int) -> RosterAgency:
    for agency in agencies_open_to(actor, roster):
        if agency.id == agency_id:
            return agency
    raise PermissionDenied("You can report only for your own agencies.")


@prepared
def _memberships(user_id: int) -> QuerySet[Membership, tuple[int]]:
    return Membership.objects.filter(user_id=user_id).values_list("agency_id")
