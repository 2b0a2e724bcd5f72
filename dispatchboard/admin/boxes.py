from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.options import IncorrectLookupParameters
from django.db.models import Prefetch, QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path

from dispatchboard.actions.boxes import write_due_orders
from dispatchboard.admin.box_form import BoxForm, codes_due, order_label
from dispatchboard.admin.order_edits import OrderEditForm, change_station, show_form
from dispatchboard.models import Box, Place
from portal.admin_site import Group, site
from portal.journal.admin.facts import Facts
from staffing.admin.retiring import RetirableAdmin
from staffing.models import DueOrder, Station

_PLACES_LISTED = 5


class FirstDueFilter(admin.SimpleListFilter):
    title = "first due"
    parameter_name = "first_due"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(str(one.pk), str(one)) for one in Station.objects.filter(retired=False)]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Box]) -> QuerySet[Box]:
        chosen = self.value()
        if not chosen:
            return queryset
        if not chosen.isdecimal():
            raise IncorrectLookupParameters
        return queryset.filter(
            places__order=DueOrder.MAIN, places__position=1, places__station__pk=int(chosen)
        )


def _leading(box: Box) -> list[Place]:
    return list(box.leading)  # type: ignore[attr-defined]


@admin.register(Box, site=site)
class BoxAdmin(RetirableAdmin[Box]):
    group = Group.RUN_CARDS
    parts = (Place,)
    form = BoxForm
    fields = ["number", "name", "main", "ems", "fire", "chief", "dual_first", "dual_second"]
    list_display = ["number", "name", "due_order", "separate_orders", "dual_response"]
    list_select_related = ["dual_first", "dual_second"]
    list_filter = [FirstDueFilter]
    search_fields = ["number", "name"]
    actions = ["change_station", "retire", "restore"]
    change_form_template = "admin/dispatchboard/box_form.html"
    change_list_template = "admin/dispatchboard/box_list.html"

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(change_station)
        own = path("change-station/", view, name="dispatchboard_box_change_station")
        return [own, *super().get_urls()]

    @admin.action(description="Change a station in the selected boxes")
    def change_station(self, request: HttpRequest, chosen: QuerySet[Box]) -> HttpResponse | None:
        # No ids would mean every box.
        if not (ids := ",".join(map(str, chosen.values_list("pk", flat=True)))):
            self.message_user(request, "Those boxes are gone. Select others.", messages.ERROR)
            return None
        return show_form(request, OrderEditForm(initial={"boxes": ids}))

    def get_queryset(self, request: HttpRequest) -> QuerySet[Box]:
        # One more than is listed, to know whether the order goes on.
        leading = Place.objects.filter(position__lte=_PLACES_LISTED + 1).select_related("station")
        return (
            super().get_queryset(request).prefetch_related(Prefetch("places", leading, "leading"))
        )

    def due_order(self, box: Box) -> str:
        codes = [place.station.code for place in _leading(box) if place.order == DueOrder.MAIN]
        return ", ".join(codes[:_PLACES_LISTED]) + (", …" if codes[_PLACES_LISTED:] else "")

    def separate_orders(self, box: Box) -> str:
        kept = {place.order for place in _leading(box)} - {DueOrder.MAIN}
        return ", ".join(order.label for order in DueOrder if order in kept)

    def dual_response(self, box: Box) -> str:
        return " and ".join(one.code for one in (box.dual_first, box.dual_second) if one)

    def facts(self, thing: Box) -> Facts:
        orders = codes_due(thing)
        return super().facts(thing) | {order_label(order): orders[order] for order in DueOrder}

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        write_due_orders({(form.instance.pk, o): ids for o, ids in form.changed_orders.items()})
