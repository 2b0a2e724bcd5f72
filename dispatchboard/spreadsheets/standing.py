"""What a plan relies on besides its records, in a form that is quick to read again and compare."""

from dataclasses import dataclass

from dispatchboard.queries.away import whereabouts
from dispatchboard.spreadsheets.kinds import PEOPLE
from portal.accounts.models import User
from portal.accounts.queries import active_admins
from portal.journal.queries import read_pulse


@dataclass(frozen=True, slots=True)
class Standing:
    away: dict[int, str]
    admins_with_passwords: frozenset[int]
    setup_stamp: str
    people: frozenset[tuple[object, ...]]  # a change to one does not move the stamp


def read_standing() -> Standing:
    return Standing(
        whereabouts(),
        frozenset(admin.pk for admin in active_admins() if admin.has_joined),
        read_pulse().setup_stamp,
        frozenset(User.objects.values_list("pk", "memberships__agency", *PEOPLE.own_fields)),
    )
