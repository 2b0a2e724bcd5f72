"""Unit types, levels and capabilities."""

from typing import Any

from django.contrib import admin
from django.db.models import ManyToManyField, QuerySet
from django.forms import CheckboxSelectMultiple
from django.http import HttpRequest

from portal.admin_site import Group, site
from portal.journal.admin.journalled import JournalledAdmin
from portal.refusals import Refused
from staffing.admin.guards import holder_of, refuse_while_staffed
from staffing.admin.retiring import RetirableAdmin
from staffing.models import Capability, Level, UnitType
from staffing.rules.roster import TRANSPORT

# The board and the importer know these by their codes.
_BUILT_IN = {TRANSPORT, "engine", "ladder", "first-responder", "chief"}


@admin.register(UnitType, site=site)
class UnitTypeAdmin(JournalledAdmin[UnitType]):
    group = Group.COUNTY
    formfield_overrides = {ManyToManyField: {"widget": CheckboxSelectMultiple}}
    list_display = ["name", "serves_as", "min_crew", "has_levels"]
    list_filter = ["has_levels", "capabilities"]
    search_fields = ["name"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[UnitType]:
        return super().get_queryset(request).prefetch_related("capabilities")

    def serves_as(self, unit_type: UnitType) -> str:
        return ", ".join(map(str, unit_type.capabilities.all()))

    def vet(self, thing: UnitType, stored: UnitType | None) -> None:
        if stored and stored.has_levels != thing.has_levels:
            refuse_while_staffed(stored.units.all(), field="has_levels")


@admin.register(Level, site=site)
class LevelAdmin(RetirableAdmin[Level]):
    group = Group.COUNTY
    list_display = ["name", "code", "also_typed", "rank", "transports", "nemsis_code"]
    list_filter = ["transports"]
    search_fields = ["name", "code", "also_typed"]

    def vet(self, thing: Level, stored: Level | None) -> None:
        others = Level.objects.exclude(pk=thing.pk)
        taken = [(word, level.name) for level in others for word in (level.name, *level.spellings)]
        own = [("name", thing.name), ("code", thing.code)]
        for field, word in own + [("also_typed", word) for word in thing.spellings[1:]]:
            if holder := holder_of(word, taken):
                raise Refused(f"“{word}” already means {holder}. Choose another.", field=field)
        if thing.retired and all(level.retired for level in others):
            raise Refused(
                f"{thing} is the only level left to report an ambulance at. Add another first.",
                field="retired",
            )

    def has_delete_permission(self, request: HttpRequest, obj: Level | None = None) -> bool:
        return (
            obj is not None
            and Level.objects.filter(retired=False).exclude(pk=obj.pk).exists()
            and super().has_delete_permission(request, obj)
        )


@admin.register(Capability, site=site)
class CapabilityAdmin(JournalledAdmin[Capability]):
    group = Group.COUNTY
    fields = ["code", "name", "due_order", "on_board"]
    list_display = ["name", "code", "due_order", "on_board"]
    list_filter = ["on_board", "due_order"]
    search_fields = ["name", "code"]

    def get_readonly_fields(self, request: HttpRequest, obj: Capability | None = None) -> list[Any]:
        return ["code"] if obj and obj.code in _BUILT_IN else []

    def has_delete_permission(self, request: HttpRequest, obj: Capability | None = None) -> bool:
        return not (obj and obj.code in _BUILT_IN) and super().has_delete_permission(request, obj)
