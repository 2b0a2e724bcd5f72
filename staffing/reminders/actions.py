"""Sending each reminder once, and calling it off."""

from datetime import datetime
from functools import partial

from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import Change, changing
from portal.notices.actions import notify, withdraw_notices
from portal.notices.queries import topics_standing
from portal.wording import listed
from staffing.queries.roster import current_roster
from staffing.queries.timelines import timelines_ahead
from staffing.reminders.links import link_for
from staffing.reminders.queries import reminders_to_send
from staffing.reminders.rules import crew_topic, crews_ending, shift_in_question, shift_topic
from staffing.rules.timeline import Timelines


def send_reminders(*, by: Actor, now: datetime) -> None:
    by.require(Can.ADMINISTER)
    if not reminders_to_send(current_roster(), now):
        return
    with changing(by, now) as change:
        # Ask again under the lock: a report may have just arrived.
        for reminder, people in reminders_to_send(current_roster(), change.now):
            notify(
                change,
                kind=reminder.kind,
                subject=reminder.subject,
                body=reminder.body,
                user_ids=[user.pk for user in people],
                private_link=partial(link_for, agency_id=reminder.agency_id, shift=reminder.shift),
                expires_at=reminder.expires_at,
                once=reminder.once,
                topic=reminder.topic,
            )
            text = f"Reminded {listed(map(str, people))}. {reminder.subject}."
            change.record("reminder", text, agency_id=reminder.agency_id)


def call_off_reminders(change: Change, agency_id: int, before: Timelines) -> None:
    """Part of every change to staffing. `before` holds the changed units as they had stood."""
    roster, now = before.roster, change.now
    shifts = {roster.clock.shift_at(now), shift_in_question(roster, now)}
    crews = {crew_topic(unit.id, runs_out) for unit, runs_out in crews_ending(before, now)}
    standing = topics_standing(crews | {shift_topic(agency_id, shift) for shift in shifts})
    if not standing:
        return
    after = timelines_ahead(roster, [unit.id for unit in roster.units_of(agency_id)], now)
    owed = (shift for shift in shifts if after.owes_report(roster.agencies[agency_id], shift))
    still_true = {shift_topic(agency_id, shift) for shift in owed}
    still_true |= {crew_topic(unit.id, runs_out) for unit, runs_out in crews_ending(after, now)}
    for topic in standing - still_true:
        withdraw_notices(change, topic)
