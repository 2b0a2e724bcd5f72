from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from portal.notices.actions import addresses as actions
from portal.notices.actions.posting import add_account_addresses
from portal.notices.forms import OwnAddressForm
from portal.notices.models import Channel, Delivery, State
from portal.notices.queries import addresses_of, why_not_sent
from portal.notices.rules.targets import HOSTED_SERVICES
from portal.notices.views.access import person_for
from portal.refusals import Refused


@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def addresses(request: HttpRequest) -> HttpResponse:
    user = person_for(request)
    form = OwnAddressForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        channel, target = Channel(form.cleaned_data["channel"]), form.cleaned_data["target"]
        try:
            added = actions.add_own_address(
                by=user.as_actor(), channel=channel, target=target, now=timezone.now()
            )
        except Refused as refusal:
            form.add_error(refusal.field, refusal.message)
        else:
            messages.success(request, f"Added {added}. Send it a test to be sure.")
            return redirect("notices:addresses")
    add_account_addresses([user.pk])
    context = {
        "addresses": [(a, why_not_sent(a.channel)) for a in addresses_of(user.pk) if a.destination],
        "form": form,
        "services": {name: example for name, (example, _) in HOSTED_SERVICES.items()},
    }
    return render(request, "notices/addresses.html", context)


@require_POST
def change_address(request: HttpRequest, pk: int) -> HttpResponse:
    by, now = person_for(request).as_actor(), timezone.now()
    try:
        match request.POST.get("do"):
            case "test":
                return redirect(
                    "notices:test", actions.send_test(by=by, address_id=pk, now=now).key
                )
            case "on" | "off" as way:
                actions.switch_own_address(by=by, address_id=pk, is_active=way == "on", now=now)
            case "remove":
                actions.remove_own_address(by=by, address_id=pk, now=now)
            case _:
                raise Refused("Nothing was changed. Use one of the address's buttons.")
    except Refused as refusal:
        messages.error(request, refusal.message)
    return redirect("notices:addresses")


@require_safe
@never_cache
def test_result(request: HttpRequest, key: str) -> HttpResponse:
    tests = Delivery.objects.filter(notice__kind=actions.ADDRESS_TEST).select_related("notice")
    delivery = get_object_or_404(tests, key=key, address__user=person_for(request))
    is_under_way = (
        delivery.state in (State.WAITING, State.SENDING)
        and timezone.now() < delivery.notice.expires_at
    )
    context = {"delivery": delivery, "is_under_way": is_under_way}
    response = render(request, "notices/test.html", context)
    if is_under_way:
        response["Refresh"] = "2"
    return response
