"""Shared addresses, and the delivery log."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.decorators import method_decorator
from django.views.decorators.debug import sensitive_post_parameters

from portal.accounts.access import actor_for
from portal.accounts.actor import Route
from portal.admin_site import Group, site
from portal.journal.admin.facts import Facts
from portal.journal.admin.history import HistoryAdmin
from portal.journal.admin.journalled import JournalledAdmin
from portal.notices.actions.addresses import send_test
from portal.notices.forms import AdminAddressForm
from portal.notices.groups import group_choices
from portal.notices.models import Address, Channel, Delivery
from portal.refusals import Refused


@admin.register(Address, site=site)
@method_decorator(sensitive_post_parameters(), name="changeform_view")
class AddressAdmin(JournalledAdmin[Address]):
    group = Group.PEOPLE
    is_cached = False
    parts = (Delivery,)
    unjournalled = ("target",)

    actions = ["test"]
    form = AdminAddressForm
    list_filter = ["channel", "is_active"]
    list_select_related = ["user"]
    ordering = ["group", "user__username"]
    search_fields = ["user__username", "user__name", "group"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Address]:
        return super().get_queryset(request).exclude(target="")  # those are edited on the user

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        labels = dict(group_choices())  # once, and not for each row

        @admin.display(description="For")
        def owner(address: Address) -> str:
            return str(address.user or labels.get(address.group, address.group))

        return ["address", owner, "channel", "is_active"]

    def get_fieldsets(self, request: HttpRequest, obj: Address | None = None) -> list[Any]:
        main = (None, {"fields": AdminAddressForm.Meta.fields})
        signing = ("Signing secret", {"fields": ["secret"], "classes": ["collapse"]})
        return [main, signing] if obj and obj.channel == Channel.WEBHOOK else [main]

    def get_readonly_fields(self, request: HttpRequest, obj: Address | None = None) -> list[str]:
        # A waiting delivery holds its person's private link, so it must not change hands.
        return ["user", "channel", "secret"] if obj else []

    def facts(self, thing: Address) -> Facts:
        # The mark shows the journal that a hidden part of a URL changed, and not to what.
        mark = salted_hmac("notices.address", thing.target).hexdigest()[:6]
        shown = f"{thing} ({mark})" if "://" in thing.target else str(thing)
        return {**super().facts(thing), "address": shown}

    def vet(self, thing: Address, stored: Address | None) -> None:
        if bool(thing.user_id) == bool(thing.group):
            raise Refused("Choose a person or a group, and not both.", field="group")

    @admin.display(description="Address")
    def address(self, address: Address) -> str:
        return str(address)

    @admin.action(description="Send a test to the selected addresses")
    def test(self, request: HttpRequest, chosen: QuerySet[Address]) -> HttpResponse:
        by, now = actor_for(request, Route.ADMIN), timezone.now()
        for address in chosen:
            try:
                send_test(by=by, address_id=address.pk, now=now)
            except Refused as refusal:
                self.message_user(request, refusal.message, messages.ERROR)
        return redirect("admin:notices_delivery_changelist")


@admin.register(Delivery, site=site)
class DeliveryAdmin(HistoryAdmin[Delivery]):
    fields = ["when", "notice", "person", "channel", "destination", "state", "attempts"]
    fields += ["finished_at", "problems", "key"]
    list_display = ["when", "state", "subject", "destination", "problem"]
    list_filter = ["state", "channel"]
    list_select_related = ["notice"]
    search_fields = ["notice__subject", "destination", "recipient__user__username"]

    @admin.display(description="When")
    def when(self, delivery: Delivery) -> object:
        return delivery.notice.made_at

    @admin.display(description="Notice")
    def subject(self, delivery: Delivery) -> str:
        return delivery.notice.subject  # as text, because the admin never wraps a related row

    @admin.display(description="For")
    def person(self, delivery: Delivery) -> str:
        return str(delivery.recipient.user) if delivery.recipient else delivery.notice.group

    @admin.display(description="Last problem")
    def problem(self, delivery: Delivery) -> str:
        return delivery.last_problem

    @admin.display(description="Problems")
    def problems(self, delivery: Delivery) -> str:
        return delivery.log
