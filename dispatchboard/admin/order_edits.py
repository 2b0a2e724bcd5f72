"""The page that changes a station in many boxes at once: choose, preview, confirm."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from dispatchboard.actions.order_edits import edit_due_orders
from dispatchboard.models import Box
from dispatchboard.models.boxes import LONGEST_ORDER
from dispatchboard.queries.order_edits import preview_edit, station_codes
from dispatchboard.rules.order_edits import EditPlan, How, OrderEdit, dual_in_words, order_in_words
from dispatchboard.rules.run_cards import RunCard
from portal.accounts.access import actor_for
from portal.accounts.actor import Route
from portal.admin_site import site
from portal.refusals import Refused
from portal.wording import counted
from staffing.models import DueOrder, Station

_MOST_SELECTED = 20_000
_PLACES_SHOWN = 5


class StationChoice(forms.ModelChoiceField[Station]):
    def label_from_instance(self, obj: Station) -> str:
        name = f" · {obj.name}" if obj.name else ""
        return f"{obj.code}{name}{' (retired)' if obj.retired else ''}"


class OrderEditForm(forms.Form):
    # One field, since a field for each box would pass Django's limit on fields. Empty means all.
    boxes = forms.RegexField(
        rf"^[0-9]{{1,9}}(,[0-9]{{1,9}}){{0,{_MOST_SELECTED - 1}}}\Z",
        required=False,
        widget=forms.HiddenInput,
        error_messages={"invalid": f"Select up to {_MOST_SELECTED:,} boxes again, or change all."},
    )
    station = StationChoice(Station.objects.all())
    how = forms.ChoiceField(
        label="What happens to it",
        initial=How.REPLACE.value,
        widget=forms.RadioSelect,
        choices={
            How.REPLACE.value: "It replaces another station",
            How.BEFORE.value: "It goes just before another station",
            How.AFTER.value: "It goes just after another station",
            How.AT_PLACE.value: "It goes in at a place",
            How.REMOVE.value: "It is removed",
        },
    )
    other = StationChoice(Station.objects.all(), label="The other station", required=False)
    place = forms.IntegerField(required=False, min_value=1, max_value=LONGEST_ORDER)

    @property
    def box_ids(self) -> list[int] | None:
        chosen = self.cleaned_data["boxes"]
        return [int(pk) for pk in chosen.split(",")] if chosen else None

    @property
    def edit(self) -> OrderEdit:
        station, other = self.cleaned_data["station"], self.cleaned_data["other"]
        how = How(self.cleaned_data["how"])
        return OrderEdit(station.pk, how, other.pk if other else None, self.cleaned_data["place"])


@dataclass(frozen=True, slots=True)
class _Row:
    box: RunCard
    order: str
    change: str
    begins: str = ""


def change_station(request: HttpRequest) -> HttpResponse:
    form = OrderEditForm(request.POST or None)
    if form.is_valid() and "confirm" in request.POST:
        try:
            plan = edit_due_orders(
                by=actor_for(request, Route.ADMIN),
                edit=form.edit,
                box_ids=form.box_ids,
                previewed=request.POST["confirm"],
                now=timezone.now(),
            )
        except Refused as refusal:
            messages.error(request, refusal.message)
        else:
            messages.success(request, f"Changed {counted(len(plan.changes), 'box', 'boxes')}.")
            return redirect("admin:dispatchboard_box_changelist")
    return show_form(request, form)


def show_form(request: HttpRequest, form: OrderEditForm) -> HttpResponse:
    preview = {}
    if form.is_valid():
        try:
            preview = _preview(preview_edit(form.edit, form.box_ids))
        except Refused as refusal:
            form.add_error(refusal.field, refusal.message)
    chosen = form["boxes"].value()
    scope = counted(chosen.count(",") + 1, "selected box", "selected boxes") if chosen else ""
    context = {
        **site.each_context(request),
        "title": f"Change a station in {scope or 'all boxes'}",
        "opts": Box._meta,
        "form": form,
        **preview,
    }
    return render(request, "admin/dispatchboard/change_station.html", context)


def _preview(plan: EditPlan) -> dict[str, Any]:
    return {
        "plan": plan,
        "rows": list(_rows(plan)),
        "new_first_due": sum(box.changes_first_due for box in plan.changes),
        "dual_ended": [box.after.number for box in plan.changes if box.ends_dual_response],
    }


def _rows(plan: EditPlan) -> Iterator[_Row]:
    codes = station_codes()
    for box in plan.changes:
        for name in box.orders:
            due = [codes[station] for station in box.after.orders[name]]
            begins = ", ".join(due[:_PLACES_SHOWN]) + (", …" if due[_PLACES_SHOWN:] else "")
            words = order_in_words(plan.edit, box, name, codes)
            yield _Row(box.after, DueOrder(name).label, words, begins)
        if dual := dual_in_words(box, codes):
            yield _Row(box.after, "Dual response", dual)
