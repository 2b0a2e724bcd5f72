"""Tell command staff, and record an acknowledgement that came by phone or radio."""

from datetime import datetime

from dispatchboard.bulletins.queries.command_staff import command_notices, command_staff
from dispatchboard.bulletins.queries.settings import bulletin_settings
from dispatchboard.bulletins.rules.wording import Matter, Message, checked_text
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import Change, changing
from portal.notices.actions import notify
from portal.notices.groups import COMMAND_STAFF
from portal.notices.models import Notice, Recipient
from portal.refusals import Refused
from staffing.queries.roster import current_roster

KIND = "command staff"


def send_to_command_staff(
    *, by: Actor, matter: Matter, text: str, now: datetime, key: str | None = None
) -> None:
    by.require(Can.DISPATCH)
    text = checked_text(text)
    with changing(by, now) as change:
        roster = current_roster()
        sender = f"From {by.name}, {roster.county_name} ECC, {roster.clock.dated(change.now)}."
        message = Message(matter, f"{text}\n\n{sender}")
        if tell_command_staff(change, message, once=key):
            change.record(KIND, f"{matter} for command staff: “{text}”")


def tell_command_staff(
    change: Change,
    message: Message,
    *,
    link: str = "",
    topic: str = "",
    once: str | None = None,
    needs_acknowledgement: bool = True,
    is_test: bool = False,
) -> Notice | None:
    return notify(
        change,
        kind=KIND,
        subject=message.subject,
        body=message.body,
        user_ids=command_staff().values_list("pk", flat=True),
        group=COMMAND_STAFF,
        link=link,
        link_needs=Can.SEE_BOARD,
        expires_at=change.now + bulletin_settings().command_notice_lasts,
        needs_acknowledgement=needs_acknowledgement,
        is_test=is_test,
        once=once,
        topic=topic,
    )


def record_acknowledgement(*, by: Actor, recipient_id: int, now: datetime) -> Recipient:
    """`by.route` says how it came. The first acknowledgement stands."""
    by.require(Can.DISPATCH)
    with changing(by, now) as change:
        copy = Recipient.objects.filter(pk=recipient_id, notice__in=command_notices()).first()
        if copy is None:
            raise Refused("There is no such notice to command staff.")
        if not copy.acknowledged_at:
            copy.acknowledged_at = change.now
            copy.save(update_fields=["acknowledged_at"])
            change.record(KIND, f"{copy.user} acknowledged “{copy.notice}” by {by.route}.")
        return copy
