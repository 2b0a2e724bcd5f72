"""Submit an announcement, rule on a late one, and mark one read."""

from datetime import datetime

from django.core.exceptions import PermissionDenied

from dispatchboard.bulletins.queries.announcements import speaks_for_the_office
from dispatchboard.bulletins.queries.settings import bulletin_settings
from dispatchboard.bulletins.rules.announcements import PENDING, Ruling, Standing
from dispatchboard.bulletins.rules.wording import checked_text
from dispatchboard.models import Announcement
from portal.accounts.actor import Actor
from portal.accounts.models import User
from portal.accounts.roles import GRANTS, Can
from portal.journal.actions import Change, changing
from portal.notices.actions import notify, withdraw_notices
from portal.refusals import Refused
from staffing.queries.roster import current_roster
from staffing.rules.periods import DAY

_KIND = "announcement"
_PAGE = "/board/announcements/"
_SUPERVISING = [role for role, abilities in GRANTS.items() if Can.SUPERVISE in abilities]


def submit_announcement(
    *, by: Actor, text: str, now: datetime, key: str | None = None
) -> Announcement:
    if not speaks_for_the_office(by):
        raise PermissionDenied("Announcements come from the administration office. Ask them.")
    text = checked_text(text)
    with changing(by, now) as change:
        if key and (earlier := Announcement.objects.filter(key=key).first()):
            return earlier
        reading = bulletin_settings().timetable.reading_for(change.now)
        is_late = reading.is_late(change.now)
        announcement = Announcement.objects.create(
            text=text,
            standing=Standing.LATE if is_late else Standing.ACCEPTED,
            read_from=reading.starts,
            key=key,
            **change.credit,
        )
        when = current_roster().clock.dated(reading.starts)
        change.record(_KIND, f"Submitted {'late ' if is_late else ''}for {when}: “{text}”")
        if is_late:
            supervisors = User.objects.filter(role__in=_SUPERVISING).values_list("pk", flat=True)
            _tell(change, announcement, list(supervisors), "A late announcement needs a decision")
        return announcement


def rule_on_announcement(
    *, by: Actor, announcement_id: int, ruling: Ruling, reason: str = "", now: datetime
) -> Announcement:
    by.require(Can.SUPERVISE)
    with changing(by, now) as change:
        announcement = _still(announcement_id, Standing.LATE)
        if ruling is Ruling.HOLD:
            missed = max(change.now, announcement.read_from)
            announcement.read_from = bulletin_settings().timetable.reading_after(missed).starts
        when = current_roster().clock.dated(max(change.now, announcement.read_from))
        standing, verdict = {
            Ruling.ALLOW: (Standing.ACCEPTED, f"Allowed for {when}"),
            Ruling.HOLD: (Standing.ACCEPTED, f"Held until {when}"),
            Ruling.REFUSE: (Standing.REFUSED, "Refused"),
        }[ruling]
        _settle(change, announcement, standing, f"{verdict} by {by.name}. {reason}".strip())
        if announcement.user_id and announcement.user_id != by.user_id:
            _tell(change, announcement, [announcement.user_id], f"Your announcement: {verdict}")
        return announcement


def mark_announcement_read(*, by: Actor, announcement_id: int, now: datetime) -> Announcement:
    by.require(Can.DISPATCH)
    with changing(by, now) as change:
        announcement = _still(announcement_id, Standing.ACCEPTED)
        clock = current_roster().clock
        if change.now < announcement.read_from:
            raise Refused(f"That is not to be read until {clock.dated(announcement.read_from)}.")
        outcome = f"Read on the air {clock.dated(change.now)} by {by.name}."
        _settle(change, announcement, Standing.READ, outcome)
        return announcement


def withdraw_announcement(*, by: Actor, announcement_id: int, now: datetime) -> Announcement:
    if not speaks_for_the_office(by):
        raise PermissionDenied("Only the administration office can withdraw an announcement.")
    with changing(by, now) as change:
        announcement = _still(announcement_id, *PENDING)
        _settle(change, announcement, Standing.WITHDRAWN, f"Withdrawn by {by.name}.")
        return announcement


def _still(announcement_id: int, *standings: Standing) -> Announcement:
    announcement = Announcement.objects.filter(pk=announcement_id).first()
    if announcement is None:
        raise Refused("There is no such announcement.")
    if announcement.standing in standings:
        return announcement
    if announcement.standing == Standing.LATE:
        raise Refused("That announcement came in late, and waits for a supervisor.")
    raise Refused(f"That announcement is already settled. {announcement.outcome}".strip())


def _settle(change: Change, announcement: Announcement, standing: Standing, outcome: str) -> None:
    announcement.standing, announcement.outcome = standing, outcome
    announcement.save()
    change.record(_KIND, f"{outcome} “{announcement.text}”")
    if standing is not Standing.READ:
        withdraw_notices(change, _topic(announcement))


def _tell(change: Change, announcement: Announcement, user_ids: list[int], subject: str) -> None:
    notify(
        change,
        kind=_KIND,
        subject=subject,
        body=f"{announcement.outcome}\n\nFrom {announcement.made_by}: “{announcement.text}”",
        user_ids=user_ids,
        link=_PAGE,
        link_needs=Can.SEE_BOARD,
        expires_at=change.now + DAY,
        topic=_topic(announcement),
    )


def _topic(announcement: Announcement) -> str:
    return f"announcement:{announcement.pk}"
