from django import template
from django.utils import timezone

from portal.notices.queries import troubles

register = template.Library()


@register.inclusion_tag("notices/troubles.html")
def outbox_troubles() -> dict[str, list[str]]:
    return {"troubles": troubles(timezone.now())}
