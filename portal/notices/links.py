"""The signed link that acknowledges one person's copy of one notice, and does nothing else."""

from datetime import datetime, timedelta

from django.core.signing import BadSignature, Signer
from django.urls import reverse
from django.utils.http import urlencode

from portal.notices.models import Recipient

# Someone who reads a notice in the morning can still say that they have seen it.
_OUTLIVES_ITS_NOTICE_BY = timedelta(hours=24)
_SALT = "notices.acknowledge"


def acknowledgement_path(copy: Recipient) -> str:
    # In the query, because Django logs the path of each request that it refuses.
    key = Signer(salt=_SALT).sign(_name(copy))
    return f"{reverse('notices:by_link')}?{urlencode({'key': key})}"


def copy_for(key: str, now: datetime) -> Recipient | None:
    """None if the key is altered or too old, or its owner's account has been disabled."""
    try:
        name = Signer(salt=_SALT).unsign(key)
    except BadSignature:
        return None
    copies = Recipient.objects.filter(
        user__is_active=True, notice__expires_at__gt=now - _OUTLIVES_ITS_NOTICE_BY
    )
    copy = copies.select_related("notice", "user").filter(pk=name.partition("-")[0]).first()
    return copy if copy and _name(copy) == name else None


def _name(copy: Recipient) -> str:
    # An id alone could come round again, for another notice, after a restore.
    return f"{copy.pk}-{copy.notice.made_at.timestamp():.0f}-{copy.user.times_disabled}"
