"""A person's own addresses, and testing any address."""

from datetime import datetime, timedelta

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from portal.accounts.actor import Actor
from portal.accounts.models import User
from portal.accounts.roles import Can
from portal.journal.actions import changing
from portal.journal.models import Entry
from portal.notices.actions.posting import notify, queue
from portal.notices.models import Address, Channel, Delivery
from portal.notices.queries import why_not_sent
from portal.notices.rules import targets
from portal.refusals import Refused

MOST_ADDRESSES = 8
MOST_TESTS_AN_HOUR = 10
ADDRESS_TEST = "address-test"

_TEST_IS_LATE_AFTER = timedelta(minutes=2)


def read_target(channel: str, text: str, *, by_admin: bool) -> str:
    """The address as it is stored. Only an admin may name a host for the server to call."""
    if channel == Channel.EMAIL:
        try:
            validate_email(text)
        except ValidationError:
            raise Refused("Give one email, such as name@example.org.", field="target") from None
        return text.lower()
    if channel == Channel.TEXT:
        return targets.read_number(text)
    if channel == Channel.APPRISE:
        return targets.read_any_service(text) if by_admin else targets.read_hosted_service(text)
    if not by_admin:
        raise Refused("Only an admin can add a webhook.", field="channel")
    return targets.read_webhook(text)


def add_own_address(*, by: Actor, channel: Channel, target: str, now: datetime) -> Address:
    target = read_target(channel, target, by_admin=False)
    with changing(by, now) as change:
        added = Address.objects.filter(user=by.user_id).exclude(target="")
        on_account = User.objects.filter(pk=by.user_id or 0, email=target)
        if added.filter(target=target).exists() or on_account.exists():
            raise Refused("You already have that address.", field="target")
        if added.count() >= MOST_ADDRESSES:
            raise Refused(f"You can add {MOST_ADDRESSES} addresses. Remove one first.")
        address = Address.objects.create(user_id=by.user_id, channel=channel, target=target)
        change.record("address-added", f"Added {address} for their notices.")
    return address


def switch_own_address(*, by: Actor, address_id: int, is_active: bool, now: datetime) -> None:
    with changing(by, now) as change:
        address = _own(by, address_id)
        if address.is_active != is_active:
            address.is_active = is_active
            address.save(update_fields=["is_active"])
            way = "on" if is_active else "off"
            change.record("address-changed", f"Turned {way} their notices to {address}.")


def remove_own_address(*, by: Actor, address_id: int, now: datetime) -> None:
    with changing(by, now) as change:
        address = _own(by, address_id)
        if not address.target:
            raise Refused("The email on your account cannot be removed here. Turn it off instead.")
        change.record("address-deleted", f"Removed {address} from their notices.")
        address.delete()


def send_test(*, by: Actor, address_id: int, now: datetime) -> Delivery:
    """To one address: a person's own or, for an admin, any."""
    with changing(by, now) as change:
        is_admin = by.can(Can.ADMINISTER)
        address = Address.objects.filter(pk=address_id).first() if is_admin else None
        address = address or _own(by, address_id)
        if not address.is_active or not address.destination:
            raise Refused(f"{address or 'That address'} is turned off. Turn it on first.")
        if reason := why_not_sent(address.channel):
            raise Refused(f"No test went to {address}. {reason} Notices still show in the portal.")
        recent = Entry.objects.filter(made_at__gt=now - timedelta(hours=1), kind=ADDRESS_TEST)
        if not is_admin and recent.filter(user=by.user_id).count() >= MOST_TESTS_AN_HOUR:
            raise Refused(f"You can send {MOST_TESTS_AN_HOUR} tests an hour. Try again later.")
        notice = notify(
            change,
            kind=ADDRESS_TEST,
            subject="NextDue can reach you here",
            body=f"{by.name} asked NextDue to try this address. There is nothing to do.",
            expires_at=change.now + _TEST_IS_LATE_AFTER,
            is_test=True,
        )
        assert notice is not None  # it has no `once`
        queue(notice, [address], {})
        change.record(ADDRESS_TEST, f"Sent a test to {address}.")
        return notice.deliveries.get()


def _own(by: Actor, address_id: int) -> Address:
    address = Address.objects.filter(pk=address_id, user__isnull=False, user=by.user_id).first()
    if address is None:
        raise Refused("That address is not one of yours. It may have just been removed.")
    return address
