"""An account for each role, named by the role."""

from datetime import datetime

from django.contrib.auth.hashers import make_password

from dispatchboard.demo.county import CAREER
from portal.accounts.actor import Actor
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.journal.actions import changing
from staffing.models import Agency

_AGENCIES = {Role.OFFICER: ["Alder Court Rescue", "Ginseng Ridge Fire"], Role.CHIEF: [CAREER]}


def add_people(by: Actor, password: str, now: datetime) -> None:
    hashed = make_password(password)
    with changing(by, now) as change:
        for role in Role:
            user = User.objects.create(
                username=role.value,
                name=f"Demo {role.label.lower()}",
                role=role,
                password=hashed,
                is_command_staff=role is Role.CHIEF,
            )
            for agency in Agency.objects.filter(name__in=_AGENCIES.get(role, [])):
                user.memberships.create(agency=agency)
        change.record("demo", "Added a demo account for each role.")
