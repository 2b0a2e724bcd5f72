"""The one-time link that makes a county's first admin, so that there is no default password."""

from datetime import timedelta

from django.core import signing
from django.urls import reverse

from portal.accounts.queries import active_admins
from portal.journal.models import Entry
from portal.refusals import Refused

LINK_LASTS = timedelta(hours=24)
FIRST_ADMIN = "first-admin"

_SALT = "nextdue.first-admin"


def first_admin_path() -> str | None:
    """The path of a link that makes an admin, or None while the county has an active one."""
    if active_admins().exists():
        return None
    return reverse("first_admin", query={"key": signing.dumps(_links_used(), salt=_SALT)})


def check_link(token: str) -> None:
    if active_admins().exists():
        raise Refused("This county already has an admin. Ask them for an account, or sign in.")
    try:
        is_fresh = signing.loads(token, salt=_SALT, max_age=LINK_LASTS) == _links_used()
    except signing.BadSignature:
        is_fresh = False
    if not is_fresh:
        raise Refused(
            "This link is used, out of date or incomplete. Restart NextDue for a new one."
        )


def _links_used() -> int:
    # The journal is only added to, so using one link voids for good all that came before it.
    return Entry.objects.filter(kind=FIRST_ADMIN).count()
