"""Who has joined, and where each invitation stands."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Prefetch

from portal.accounts.invitations.links import is_open, path_for
from portal.accounts.models import Invitation, User
from portal.accounts.roles import Role
from portal.notices.models import Delivery, State
from staffing.models import Membership

REPORT_FOR_AGENCIES = (Role.OFFICER, Role.CHIEF)


@dataclass(frozen=True, slots=True)
class Person:
    user: User
    agencies: list[str]
    invitation: Invitation | None  # the latest, open or not
    path: str  # of the link, while it works
    email_state: str  # how the emailed invitation is getting on

    @property
    def lacks_agency(self) -> bool:
        return self.user.role in REPORT_FOR_AGENCIES and not self.agencies

    @property
    def needs_invitation(self) -> bool:
        return not self.user.has_joined and not self.path

    @property
    def email_failed(self) -> bool:
        return self.email_state not in ("", State.WAITING, State.SENDING, State.SENT)


def people(now: datetime) -> list[Person]:
    """Those who may sign in or will, with those who have yet to join first."""
    in_use = Membership.objects.filter(agency__retired=False).select_related("agency")
    users = (
        User.objects.filter(is_active=True)
        .select_related("invitation")
        .prefetch_related(Prefetch("memberships", in_use))
    )
    emails = Delivery.objects.filter(notice__kind="invitation", notice__withdrawn_at=None)
    states = dict(emails.order_by("pk").values_list("recipient__user", "state"))
    found = [_person(user, states.get(user.pk, ""), now) for user in users]
    return sorted(found, key=lambda one: (one.user.has_joined, str(one.user).casefold()))


def _person(user: User, email_state: str, now: datetime) -> Person:
    invitation = getattr(user, "invitation", None)
    path = path_for(invitation) if invitation and is_open(invitation, now) else ""
    agencies = sorted(member.agency.name for member in user.memberships.all())
    return Person(user, agencies, invitation, path, email_state)
