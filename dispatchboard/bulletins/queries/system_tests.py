"""How the latest system tests fared."""

from django.db.models import Q

from portal.notices.groups import COMMAND_STAFF
from portal.notices.models import Notice

_RECENT = 40


def recent_tests() -> list[Notice]:
    to_a_group = Q(group=COMMAND_STAFF) | Q(group__startswith="station:")
    tests = Notice.objects.filter(to_a_group, is_test=True).order_by("-id")
    return list(tests.prefetch_related("deliveries__recipient__user")[:_RECENT])
