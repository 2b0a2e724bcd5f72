from collections.abc import Sequence
from datetime import datetime
from itertools import count

from django.utils.text import slugify

from dispatchboard.setup.queries.people import people
from portal.accounts.actor import Actor
from portal.accounts.invitations.actions import issue_invitation
from portal.accounts.models import Invitation, User
from portal.accounts.roles import Can, Role
from portal.journal.actions import changing
from portal.refusals import Refused
from portal.wording import listed
from staffing.models import Agency, Membership
from staffing.queries.roster import current_roster


def invite_new_person(
    *, by: Actor, name: str, email: str, role: Role, agencies: Sequence[Agency], now: datetime
) -> Invitation:
    by.require(Can.ADMINISTER)
    with changing(by, now) as change:
        _refuse_if_listed(name, email)
        user = User(username=_free_username(name), name=name, email=email.lower(), role=role)
        user.set_unusable_password()
        user.save()
        Membership.objects.bulk_create(Membership(user=user, agency=one) for one in agencies)
        reports_for = f", for {listed(one.name for one in agencies)}" if agencies else ""
        change.record("user-added", f"Added user “{user}”: {role.label.lower()}{reports_for}.")
        return issue_invitation(change, user, county=current_roster().county_name)


def invite_again(*, by: Actor, user_id: int, now: datetime) -> Invitation:
    by.require(Can.ADMINISTER)
    with changing(by, now) as change:
        user = User.objects.get(pk=user_id)
        return issue_invitation(change, user, county=current_roster().county_name)


def invite_everyone_waiting(*, by: Actor, now: datetime) -> list[Invitation]:
    """Those who have not joined and hold no working link, so a second click sends nothing."""
    by.require(Can.ADMINISTER)
    with changing(by, now) as change:
        county = current_roster().county_name
        return [
            issue_invitation(change, person.user, county=county)
            for person in people(now)
            if person.needs_invitation
        ]


def _refuse_if_listed(name: str, email: str) -> None:
    if email and (owner := User.objects.filter(email__iexact=email).first()):
        raise Refused(
            f"{owner} already has this address. Each person needs their own.", field="email"
        )
    if not email and User.objects.filter(name__iexact=name).exists():
        raise Refused(
            f"{name} is already listed. If this is someone else, add an initial or an email.",
            field="name",
        )


def _free_username(name: str) -> str:
    stem = slugify(name).replace("-", ".")[:100] or "user"
    candidates = (f"{stem}{number if number > 1 else ''}" for number in count(1))
    return next(one for one in candidates if not User.objects.filter(username__iexact=one).exists())
