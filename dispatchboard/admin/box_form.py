from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.utils.text import capfirst

from dispatchboard.models import Box
from dispatchboard.models.boxes import LONGEST_ORDER
from dispatchboard.rules.dual_response import check_dual_response
from dispatchboard.rules.typed_orders import KnownStation, read_due_order
from portal.refusals import Refused
from portal.wording import counted
from staffing.models import DueOrder, Station
from staffing.queries.roster import current_roster
from staffing.rules.roster import Roster


def order_label(order: DueOrder) -> str:
    return f"{order.label if order is DueOrder.EMS else order.value} order"


def codes_due(box: Box) -> dict[DueOrder, list[str]]:
    orders: dict[DueOrder, list[str]] = {order: [] for order in DueOrder}
    for order, code in box.places.values_list("order", "station__code"):
        orders[DueOrder(order)].append(code)
    return orders


def _order_field(order: DueOrder, help_text: str = "If empty, the main order.") -> forms.CharField:
    return forms.CharField(
        label=capfirst(order_label(order)),
        required=order is DueOrder.MAIN,
        max_length=20_000,
        help_text=help_text,
        widget=forms.Textarea(
            {
                "rows": 3,
                "class": "vLargeTextField",
                "spellcheck": "false",
                "data-due-order": order_label(order),
            }
        ),
    )


def _note(station: Station, roster: Roster) -> str:
    if station.retired:
        return "Retired"
    units = len(roster.units_at(station.pk))
    return (station.name or counted(units, "unit")) if units else "No roster"


class BoxForm(forms.ModelForm[Box]):
    main = _order_field(
        DueOrder.MAIN,
        f"Station codes or names, first due first, with commas between. Up to {LONGEST_ORDER}.",
    )
    ems = _order_field(DueOrder.EMS)
    fire = _order_field(DueOrder.FIRE)
    chief = _order_field(DueOrder.CHIEF)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.changed_orders: dict[DueOrder, list[int]] = {}
        if self.instance.pk:
            for order, codes in codes_due(self.instance).items():
                self.initial[order.value] = ", ".join(codes)

    def _offered(self) -> QuerySet[Station]:
        offered = Q(retired=False)
        if self.instance.pk:
            # A retired station may keep a place that it has, ready for when it is restored.
            offered |= Q(pk__in=self.instance.places.values("station_id"))
        return Station.objects.filter(offered)

    def station_names(self) -> list[dict[str, str]]:
        """For the list that is dragged."""
        roster = current_roster()
        return [
            {"code": one.code, "name": str(one), "note": _note(one, roster)}
            for one in self._offered()
        ]

    def clean(self) -> None:
        super().clean()
        stations = [KnownStation(one.pk, one.code, str(one)) for one in self._offered()]
        for order in DueOrder:
            if order in self.changed_data and order in self.cleaned_data:
                try:
                    self.changed_orders[order] = read_due_order(
                        self.cleaned_data[order], stations, longest=LONGEST_ORDER
                    )
                except Refused as refusal:
                    self.add_error(order.value, refusal.message)
        if self.changed_orders.get(DueOrder.MAIN) == []:
            self.add_error("main", "Give at least one station.")
        if not self.errors:
            self._check_dual_response()

    def _check_dual_response(self) -> None:
        due = {pk for order in self.changed_orders.values() for pk in order}
        if self.instance.pk:
            kept = self.instance.places.exclude(order__in=list(self.changed_orders))
            due |= set(kept.values_list("station_id", flat=True))
        first, second = self.cleaned_data["dual_first"], self.cleaned_data["dual_second"]
        try:
            check_dual_response(first, second, Station.objects.filter(pk__in=due))
        except Refused as refusal:
            self.add_error(refusal.field, refusal.message)
