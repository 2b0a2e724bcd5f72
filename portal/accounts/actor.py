"""Who is making a change, and by which route. Every action takes one."""

from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.db.models import TextChoices

from portal.accounts.roles import GRANTS, Can, Role


class Route(TextChoices):
    PORTAL = "portal"
    PHONE = "phone"
    RADIO = "radio"
    FAX = "fax"
    API = "api", "API"
    LINK = "link", "Reminder link"
    ADMIN = "admin"
    IMPORT = "import"
    COMMAND = "command", "Command line"
    WORKER = "worker"


@dataclass(frozen=True, slots=True)
class Actor:
    name: str
    role: Role
    route: Route
    user_id: int | None = None
    on_behalf_of: str = ""  # who phoned, faxed or radioed it in
    token_id: int | None = None
    agency_id: int | None = None  # the one agency that a token is limited to

    @classmethod
    def system(cls, route: Route) -> "Actor":
        """NextDue itself: a Celery job, or a command run on the server."""
        return cls(name="NextDue", role=Role.ADMIN, route=route)

    def can(self, ability: Can) -> bool:
        return ability in GRANTS[self.role]

    def require(self, ability: Can) -> None:
        if not self.can(ability):
            raise PermissionDenied(f"The {self.role.label.lower()} role does not allow this.")
