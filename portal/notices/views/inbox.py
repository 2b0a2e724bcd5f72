from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from portal.accounts.keyed_pages import dead_link
from portal.notices import queries
from portal.notices.actions import reading
from portal.notices.links import copy_for
from portal.notices.views.access import person_for
from portal.refusals import Refused

_PER_PAGE = 25


@require_safe
@never_cache
def inbox(request: HttpRequest) -> HttpResponse:
    user, now = person_for(request), timezone.now()
    page = Paginator(queries.inbox(user.pk), _PER_PAGE).get_page(request.GET.get("page"))
    unread = [copy.pk for copy in page if not copy.read_at]
    if unread or user.unread_notices:
        reading.mark_read(by=user.as_actor(), copy_ids=unread, now=now)
        user.refresh_from_db(fields=["unread_notices"])
    return render(request, "notices/inbox.html", {"page": page, "now": now})


@require_POST
def acknowledge(request: HttpRequest, pk: int) -> HttpResponse:
    try:
        reading.acknowledge(by=person_for(request).as_actor(), copy_id=pk, now=timezone.now())
    except Refused as refusal:
        messages.error(request, refusal.message)
    return redirect("notices:inbox")


@login_not_required
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def by_link(request: HttpRequest) -> HttpResponse:
    """Opening it changes nothing, because mail scanners open links."""
    now = timezone.now()
    copy = copy_for(request.GET.get("key", ""), now)
    if copy is None:
        why = "It has expired, or part of it is missing. Sign in to find the notice."
        return dead_link(request, why)
    if request.method == "POST":
        reading.acknowledge(by=copy.user.as_actor(), copy_id=copy.pk, now=now)
        return redirect(request.get_full_path())
    return render(request, "notices/by_link.html", {"copy": copy})
