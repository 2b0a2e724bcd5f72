import hashlib
import secrets
from datetime import datetime, timedelta

from django.urls import reverse

from portal.accounts.actor import Actor
from portal.accounts.models import Invitation, User, WallLink
from portal.accounts.roles import Can, Role
from portal.journal.actions import changing
from portal.refusals import Refused

_LINK_LASTS = timedelta(hours=24)


def make_wall_link(*, by: Actor, wall_id: int, now: datetime) -> str:
    """The link's path. Only a hash of it is kept. An earlier link that is unused stops working."""
    by.require(Can.ADMINISTER)
    key = secrets.token_urlsafe(32)
    with changing(by, now) as change:
        wall = _wall(wall_id)
        link = {"digest": _digest(key), "expires_at": change.now + _LINK_LASTS}
        WallLink.objects.update_or_create(user=wall, defaults=link)
        change.record("wall-link-made", f"Made a link for wall display “{wall}”.")
    return reverse("wall_link", query={"key": key})


def wall_for(key: str, now: datetime) -> User:
    walls = User.objects.filter(role=Role.WALL, is_active=True)
    wall = walls.filter(wall_link__digest=_digest(key), wall_link__expires_at__gt=now).first()
    if wall is None:
        raise Refused(
            "This link is used, out of date, revoked or incomplete. Ask your admin for a new one."
        )
    return wall


def use_wall_link(*, key: str, now: datetime) -> User:
    with changing(wall_for(key, now).as_actor(), now) as change:
        wall = wall_for(key, now)
        WallLink.objects.filter(user=wall).delete()
        change.record("wall-link-used", f"A screen used the link for wall display “{wall}”.")
    return wall


def revoke_wall(*, by: Actor, wall_id: int, now: datetime) -> User:
    """Sessions and streams are tied to the password, so a new, unusable one ends them all."""
    by.require(Can.ADMINISTER)
    with changing(by, now) as change:
        wall = _wall(wall_id)
        wall.set_unusable_password()
        wall.save(update_fields=["password"])
        WallLink.objects.filter(user=wall).delete()
        Invitation.objects.filter(user=wall).delete()
        change.record("wall-revoked", f"Signed out every screen of wall display “{wall}”.")
    return wall


def _wall(pk: int) -> User:
    wall = User.objects.filter(pk=pk, role=Role.WALL, is_active=True).first()
    if wall is None:
        raise Refused("That account is not an active wall display.")
    return wall


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()
