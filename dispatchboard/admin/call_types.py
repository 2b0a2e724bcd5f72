"""Call types, each with its needs."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest

from dispatchboard.calls.queries.procedure import plan_of
from dispatchboard.calls.rules.call_types import (
    check_lowest_level,
    check_need_count,
    check_spellings,
)
from dispatchboard.calls.rules.restating import restate_call_type
from dispatchboard.models import CallType, CallTypeNeed
from portal.admin_rows import LabelledRows
from portal.admin_site import Group, site
from portal.forms import invalid_if_refused
from portal.journal.admin.facts import Facts
from portal.refusals import Refused
from staffing.admin.retiring import RetirableAdmin
from staffing.models import UnitType
from staffing.queries.roster import current_roster
from staffing.rules.roster import Roster


class NeedForm(forms.ModelForm[CallTypeNeed]):
    def clean(self) -> None:
        super().clean()
        capability = self.cleaned_data.get("capability")
        if capability and self.cleaned_data.get("lowest_level"):
            able = Q(capabilities=capability) | Q(units__extra_capabilities=capability)
            by_level = UnitType.objects.filter(able, has_levels=True).exists()
            try:
                check_lowest_level(capability.code, staffed_by_level=by_level)
            except Refused as refusal:
                self.add_error("lowest_level", refusal.message)


class NeedFormSet(LabelledRows):
    def clean(self) -> None:
        super().clean()
        if any(self.errors):
            return
        kept = [one for one in self.forms if one.cleaned_data and not one.cleaned_data["DELETE"]]
        with invalid_if_refused():
            check_need_count(len(kept))


class NeedInline(admin.TabularInline[CallTypeNeed, CallType]):
    model = CallTypeNeed
    form = NeedForm
    formset = NeedFormSet
    fields = ["position", "count", "capability", "lowest_level"]
    extra = 1


@admin.register(CallType, site=site)
class CallTypeAdmin(RetirableAdmin[CallType]):
    group = Group.DISPATCH
    parts = (CallTypeNeed,)
    inlines = [NeedInline]
    list_display = ["name", "code", "in_words"]
    list_filter = ["kind", "notify_command_staff", "is_example"]
    search_fields = ["name", "code"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[CallType]:
        return super().get_queryset(request).prefetch_related("needs__capability")

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        roster = current_roster()  # once for the list, not once a row

        @admin.display(description="In words")
        def in_words(call_type: CallType) -> str:
            return _in_words(call_type, roster)

        columns = super().get_list_display(request)
        return [in_words if column == "in_words" else column for column in columns]

    def get_readonly_fields(self, request: HttpRequest, obj: CallType | None = None) -> list[Any]:
        return ["in_words"] if obj else []

    @admin.display(description="As saved")
    def in_words(self, call_type: CallType) -> str:
        return _in_words(CallType.objects.get(pk=call_type.pk), current_roster())

    def facts(self, thing: CallType) -> Facts:
        return {**super().facts(thing), "needs": [str(need) for need in thing.needs.all()]}

    def vet(self, thing: CallType, stored: CallType | None) -> None:
        if not thing.retired:
            others = CallType.objects.filter(retired=False).exclude(pk=thing.pk)
            check_spellings(thing.name, thing.code, others.values_list("name", "code"))


def _in_words(call_type: CallType, roster: Roster) -> str:
    sentence = restate_call_type(plan_of(call_type, roster), roster)
    return f"EXAMPLE TO EDIT. {sentence}" if call_type.is_example else sentence
