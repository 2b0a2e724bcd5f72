"""Asking for a notice of each shift's gaps, and sending it."""

from datetime import datetime

from django.urls import reverse

from dispatchboard.coverage.queries.outlook import subscriber_ids, with_week_ahead
from dispatchboard.coverage.rules.ahead_notice import gap_notice, shift_to_tell_of
from dispatchboard.models import GapSubscription
from dispatchboard.queries.situation import load_situation
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import changing
from portal.notices.actions import notify
from portal.notices.models import Notice
from portal.refusals import Refused
from staffing.queries.roster import current_roster

_KIND = "coming gaps"


def choose_gap_notices(*, by: Actor, wanted: bool, now: datetime) -> None:
    by.require(Can.SEE_BOARD)
    if by.user_id is None:
        raise Refused("Only a person can be sent notices. Sign in and ask again.")
    with changing(by, now) as change:
        if wanted:
            changed = GapSubscription.objects.get_or_create(user_id=by.user_id)[1]
        else:
            changed = GapSubscription.objects.filter(user_id=by.user_id).delete()[0] > 0
        if changed:
            change.record(_KIND, f"Turned {'on' if wanted else 'off'} their notice of gaps.")


def send_gap_notice(*, by: Actor, now: datetime) -> None:
    by.require(Can.ADMINISTER)
    shift = shift_to_tell_of(current_roster().clock, now)
    if shift is None:
        return
    once = f"{_KIND}: {shift.period.start.isoformat()}"
    if Notice.objects.filter(once=once).exists() or not (people := subscriber_ids()):
        return
    with changing(by, now) as change:
        subject, body = gap_notice(with_week_ahead(load_situation(change.now)), shift)
        if notify(
            change,
            kind=_KIND,
            subject=subject,
            body=body,
            user_ids=people,
            link=reverse("dispatchboard:outlook"),
            expires_at=shift.period.start,
            once=once,
        ):
            change.record(_KIND, f"Sent the notice of gaps. {subject}.")
