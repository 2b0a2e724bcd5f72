"""The books of each delivery. They are no change to the county: no lock is taken, no page woken.

Any number of workers may run it at once: each step is an update that holds only if the row is
still as it was read.
"""

from datetime import datetime

from django.db import IntegrityError, transaction
from django.db.models import Q

from portal.notices.models import Channel, Delivery, State
from portal.notices.queries import why_not_sent
from portal.notices.rules.retries import LEASE, next_attempt
from portal.notices.rules.text import one_line

_LONGEST_REASON = 300
_UNWANTED = (
    Q(notice__withdrawn_at__isnull=False)
    | Q(address=None)
    | Q(address__is_active=False)
    | Q(address__user__is_active=False)
    | Q(address__target="", address__user__email="")
)


def clear_the_way(now: datetime) -> None:
    """Take back what a dead worker held, and drop what must not or cannot be sent."""
    for lost in Delivery.objects.filter(state=State.SENDING, due_at__lte=now):
        reason = "The worker stopped or stalled while sending it. It may arrive twice."
        state = State.WAITING if next_attempt(lost.attempts, now) else State.FAILED
        _move(lost, state, now, reason=reason)
    waiting = Delivery.objects.filter(state=State.WAITING)
    for unwanted in waiting.filter(_UNWANTED):
        _move(unwanted, State.WITHDRAWN, now)
    for late in waiting.filter(notice__expires_at__lte=now):
        _move(late, State.LATE, now)
    for unsendable in waiting.filter(channel__in=[c for c in Channel if why_not_sent(c)]):
        _move(unsendable, State.NOT_SET_UP, now, reason=why_not_sent(unsendable.channel))


def withdraw_unsent(reason: str, now: datetime) -> int:
    """Empty the outbox. Each notice stays in its recipients' inboxes."""
    unsent = list(Delivery.objects.filter(state__in=[State.WAITING, State.SENDING]))
    for delivery in unsent:
        _move(delivery, State.WITHDRAWN, now, reason=reason)
    return len(unsent)


def claim(delivery: Delivery, now: datetime) -> bool:
    """Take the lease on it, unless another worker has it or is sending to the same address."""
    # It may have been added, or withdrawn, since the way was cleared.
    wanted = Delivery.objects.filter(pk=delivery.pk, notice__expires_at__gt=now).exclude(_UNWANTED)
    if why_not_sent(delivery.channel) or not wanted.exists():
        return False
    claimed = {"state": State.SENDING, "due_at": now + LEASE, "attempts": delivery.attempts + 1}
    try:
        with transaction.atomic():
            return _update(delivery, claimed)
    except IntegrityError:
        return False


def note_sent(delivery: Delivery, now: datetime) -> None:
    _move(delivery, State.SENT, now)


def note_failure(delivery: Delivery, reason: str, now: datetime, *, is_final: bool) -> None:
    again = None if is_final else next_attempt(delivery.attempts, now)
    if again:
        due_at = min(again, delivery.notice.expires_at)
        _move(delivery, State.WAITING, now, reason=reason, due_at=due_at)
    else:
        _move(delivery, State.FAILED, now, reason=reason)


def _move(
    delivery: Delivery,
    state: State,
    now: datetime,
    *,
    reason: str = "",
    due_at: datetime | None = None,
) -> None:
    fields: dict[str, object] = {"state": state}
    fields |= {"due_at": due_at or now} if state is State.WAITING else {"finished_at": now}
    if reason:
        fields["log"] = f"{delivery.log}{one_line(reason, _LONGEST_REASON)}\n"
    _update(delivery, fields)


def _update(delivery: Delivery, fields: dict[str, object]) -> bool:
    as_read = Delivery.objects.filter(
        pk=delivery.pk, state=delivery.state, attempts=delivery.attempts
    )
    if not as_read.update(**fields):
        return False
    for name, value in fields.items():
        setattr(delivery, name, value)
    return True
