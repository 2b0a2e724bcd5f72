from collections import defaultdict
from functools import lru_cache

from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.models import CallType
from dispatchboard.queries.run_cards import current_run_cards
from dispatchboard.setup.checks.rules.boxes import check_boxes
from dispatchboard.setup.checks.rules.call_types import check_call_types
from dispatchboard.setup.checks.rules.findings import Finding
from dispatchboard.setup.checks.rules.roster import check_reminders, check_units
from portal.accounts.models import User
from portal.accounts.roles import Can
from portal.journal.queries import read_pulse
from portal.notices.models import Address
from portal.notices.queries import why_not_sent
from staffing.models import Membership
from staffing.queries.roster import current_roster
from staffing.rules.roster import Roster


def current_findings() -> list[Finding]:
    """Serious ones first. Only people are read afresh: the rest waits for a change to the setup."""
    pulse = read_pulse()
    roster = current_roster(pulse)
    found = [*_setup_findings(pulse.setup_stamp), *check_reminders(roster, _obstacles(roster))]
    return sorted(found, key=lambda finding: not finding.is_serious)


@lru_cache(maxsize=1)
def _setup_findings(setup_stamp: str) -> tuple[Finding, ...]:
    roster = current_roster()
    examples = set(CallType.objects.filter(is_example=True).values_list("pk", flat=True))
    return (
        *check_boxes(roster, current_run_cards()),
        *check_units(roster),
        *check_call_types(roster, current_procedure().call_types.values(), examples),
    )


def _obstacles(roster: Roster) -> dict[int, str]:
    """Why no reminder would reach an agency. A notice that waits in the portal wakes nobody."""
    members = defaultdict(list)
    for row in Membership.objects.select_related("user").prefetch_related("user__addresses"):
        if Can.REPORT in row.user.abilities:
            members[row.agency_id].append(row.user)
    obstacles = {}
    for agency_id in roster.agencies:
        refusals = {why_not_sent(c) for user in members[agency_id] for c in _channels(user)}
        if not members[agency_id]:
            obstacles[agency_id] = "No active officer or chief."
        elif not refusals:
            obstacles[agency_id] = "No member has an email address or a number turned on."
        elif all(refusals):
            obstacles[agency_id] = " ".join(sorted(refusals))
    return obstacles


def _channels(user: User) -> set[str]:
    addresses = list(user.addresses.all())
    if all(address.target for address in addresses):
        addresses.append(Address(user=user))  # as the first notice to them will
    return {one.channel for one in addresses if one.is_active and one.destination}
