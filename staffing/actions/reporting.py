import hashlib
from collections.abc import Sequence
from datetime import datetime

from django.core.exceptions import PermissionDenied

from portal.accounts.actor import Actor, Route
from portal.accounts.roles import Role
from portal.journal.actions import Change, changing
from portal.refusals import Refused
from staffing.models import Cut, Outage, Relief, Report, Submission
from staffing.queries.agencies import agency_open_to
from staffing.queries.roster import current_roster
from staffing.queries.submissions import last_sent, sent_before, sent_by_people
from staffing.queries.timelines import timelines_ahead
from staffing.reminders.actions import call_off_reminders
from staffing.rules.crews import Crew
from staffing.rules.news import is_mid_shift_change
from staffing.rules.previews import folded
from staffing.rules.timeline import Timelines
from staffing.rules.updates import (
    BackInService,
    NoCrew,
    OutOfService,
    ReliefCrew,
    Settled,
    Staffed,
    Update,
    Withdraw,
    cautions,
    describe,
    settle,
)

_JOURNAL_KINDS = {
    Staffed: "staffed",
    NoCrew: "no crew",
    Withdraw: "report withdrawn",
    OutOfService: "out of service",
    BackInService: "back in service",
    ReliefCrew: "relief crew",
}


class ChangedMeanwhile(Refused):
    """Someone reported for the agency after the sender's form was drawn."""

    def __init__(self, since: list[Submission]) -> None:
        super().__init__(
            f"Not saved: {since[-1].made_by} changed this agency's staffing after you opened "
            "this page. Check what they sent, then send yours again if it still applies."
        )
        self.since = since


def submission_key(by: Actor, *content: str) -> str:
    """A key that is the same for a resend, and different once anything typed is different."""
    return hashlib.sha256(repr((by.user_id, by.name, content)).encode()).hexdigest()


def report_staffing(
    *,
    by: Actor,
    agency_id: int,
    updates: Sequence[Update],
    now: datetime,
    key: str | None = None,
    seen: int | None = None,
    assumed: Sequence[str] = (),
) -> Submission:
    """Save an agency's updates in order, all or none.

    A second call with the same `key` returns the first one's submission and changes nothing.
    `seen` is the id of the agency's latest submission when the form was drawn, or 0 for none.
    `assumed` holds cautions about how the typing was read, for the receipt.
    """
    with changing(by, now) as change:
        roster = current_roster()
        agency_open_to(by, roster, agency_id)
        if key and (earlier := sent_before(key)):
            return earlier
        if seen is not None and (latest := last_sent(agency_id)) and latest.id > seen:
            raise ChangedMeanwhile(list(sent_by_people(agency_id).filter(pk__gt=seen)))
        if not updates:
            raise Refused("There is nothing to report. Choose at least one unit.")
        unit_ids = {update.unit_id for update in updates}
        if any(roster.units[pk].agency_id != agency_id for pk in unit_ids & roster.units.keys()):
            raise PermissionDenied("That unit belongs to another agency.")

        submission = Submission.objects.create(agency_id=agency_id, key=key, **change.credit)
        before = timelines = timelines_ahead(roster, unit_ids, change.now)
        described, warnings, touched = [], list(assumed), set()
        for update in updates:
            if update.unit_id in touched:
                timelines = timelines_ahead(roster, unit_ids, change.now)
            touched.add(update.unit_id)
            settled = settle(update, timelines, change.now)
            sentence = describe(settled, timelines, change.now)
            described.append((settled, sentence))
            warnings += cautions(settled, timelines, change.now)
            if is_mid_shift_change(settled, timelines, change.now) and not is_the_ecc(by):
                submission.is_mid_shift = True
            _save(settled, submission, timelines, change)
            kind = _JOURNAL_KINDS[type(settled)]
            change.record(kind, sentence, agency_id=agency_id, unit_id=settled.unit_id)
        submission.summary = "\n".join(folded(described, roster, change.now))
        submission.cautions = "\n".join(warnings)
        submission.save(update_fields=["summary", "cautions", "is_mid_shift"])
        call_off_reminders(change, agency_id, before)
        return submission


def is_the_ecc(by: Actor) -> bool:
    """What a dispatcher enters, or NextDue itself, needs nobody to acknowledge it."""
    if by.route is Route.PORTAL:
        return by.role in (Role.DISPATCHER, Role.SUPERVISOR)
    return by.route in (Route.PHONE, Route.RADIO, Route.FAX, Route.WORKER, Route.COMMAND)


def _save(update: Settled, submission: Submission, timelines: Timelines, change: Change) -> None:
    now = change.now
    match update:
        case Staffed() | NoCrew():
            _save_report(update, submission, timelines, now)
        case Withdraw():
            submission.cuts.create(report_id=update.report_id, made_at=now, ends=now)
        case OutOfService():
            submission.outages.create(unit_id=update.unit_id, reason=update.reason, starts=now)
        case BackInService():
            Outage.objects.filter(unit_id=update.unit_id, ends=None).update(ends=now)
        case ReliefCrew():
            Relief.objects.create(
                submission=submission,
                shared_crew_id=timelines.roster.units[update.unit_id].shared_crew_id or 0,
                crews=update.crews,
                made_at=now,
                starts=max(update.period.start, now),
                ends=update.period.end,
            )


def _save_report(
    update: Staffed | NoCrew, submission: Submission, timelines: Timelines, now: datetime
) -> None:
    period = update.period.onward_from(now)
    replaced = {
        span.report_id
        for span in timelines.of(update.unit_id)
        if span.staffed and span.period.overlaps(period)
    }
    Cut.objects.bulk_create(
        Cut(report_id=pk, submission=submission, made_at=now, ends=period.start) for pk in replaced
    )
    staffed = isinstance(update, Staffed)
    crew = update.crew if isinstance(update, Staffed) else Crew()
    Report.objects.create(
        submission=submission,
        unit_id=update.unit_id,
        made_at=now,
        stated_start=update.period.start,
        starts=period.start,
        ends=period.end,
        staffed=staffed,
        level_id=update.level_id if isinstance(update, Staffed) else None,
        crew=crew.total,
        paramedics=crew.paramedics,
        emts=crew.emts,
    )
