from dispatchboard.bulletins.queries.command_staff import command_staff
from dispatchboard.bulletins.rules.announcements import PENDING
from dispatchboard.models import Announcement
from portal.accounts.actor import Actor
from portal.accounts.roles import Can

_RECENT = 10


def speaks_for_the_office(by: Actor) -> bool:
    """Announcements come from the county's administration, and not from each agency's chief."""
    return by.can(Can.SUPERVISE) or command_staff().filter(pk__in=[by.user_id]).exists()


def pending_announcements() -> list[Announcement]:
    return list(Announcement.objects.filter(standing__in=PENDING).order_by("read_from", "id"))


def past_announcements() -> list[Announcement]:
    return list(Announcement.objects.exclude(standing__in=PENDING).order_by("-id")[:_RECENT])
