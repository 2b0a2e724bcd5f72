"""Units, their other names and the crews that they share."""

from typing import Any

from django.contrib import admin
from django.db.models import ForeignKey, ManyToManyField, QuerySet
from django.forms import CheckboxSelectMultiple
from django.http import HttpRequest

from portal.admin_rows import LabelledRows
from portal.admin_site import Group, site
from portal.journal.admin.facts import Facts
from portal.journal.admin.journalled import JournalledAdmin
from portal.refusals import Refused
from staffing.admin.guards import holder_of, refuse_while_staffed, uprooting
from staffing.admin.retiring import RetirableAdmin, refuse_retired_owner
from staffing.admin.unit_forms import AliasForm, SharedCrewForm, UnitForm
from staffing.models import Alias, SharedCrew, Unit


class AliasInline(admin.TabularInline[Alias, Unit]):
    model = Alias
    form = AliasForm
    formset = LabelledRows
    extra = 1


@admin.register(Unit, site=site)
class UnitAdmin(RetirableAdmin[Unit]):
    group = Group.ROSTER
    parts = (Alias,)
    form = UnitForm
    formfield_overrides = {ManyToManyField: {"widget": CheckboxSelectMultiple}}
    inlines = [AliasInline]
    list_display = ["call_sign", "type", "station", "agency", "also_called", "neris_type"]
    list_filter = ["type", "agency"]
    list_select_related = ["type", "station", "agency"]
    search_fields = ["call_sign", "aliases__name", "station__code", "station__name", "agency__name"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Unit]:
        return super().get_queryset(request).prefetch_related("aliases")

    def formfield_for_foreignkey(
        self, db_field: ForeignKey[Any, Any], request: HttpRequest, **kwargs: Any
    ) -> Any:
        if db_field.name == "shared_crew":
            kwargs["queryset"] = SharedCrew.objects.select_related("station")
        return super().formfield_for_foreignkey(db_field, request, **kwargs)

    def also_called(self, unit: Unit) -> str:
        return ", ".join(map(str, unit.aliases.all()))

    def facts(self, thing: Unit) -> Facts:
        return {**super().facts(thing), "aliases": [alias.name for alias in thing.aliases.all()]}

    def subject(self, thing: Unit) -> dict[str, int | None]:
        return {"agency_id": thing.agency_id, "unit_id": thing.pk}

    def vet(self, thing: Unit, stored: Unit | None) -> None:
        refuse_retired_owner(thing, "station")
        refuse_retired_owner(thing, "agency")
        if stored is None or stored.call_sign != thing.call_sign:
            aliases = Alias.objects.exclude(unit_id=thing.pk).values_list("name", "unit__call_sign")
            if holder := holder_of(thing.call_sign, aliases):
                raise Refused(
                    f"“{thing}” is an alias of unit {holder}. Remove that, or choose another.",
                    field="call_sign",
                )
        if thing.shared_crew and thing.shared_crew.station_id != thing.station_id:
            raise Refused(
                f"“{thing.shared_crew}” is not at {thing.station}. Choose a crew there, or none.",
                field="shared_crew",
            )
        if stored and stored.type.has_levels != thing.type.has_levels:
            refuse_while_staffed(Unit.objects.filter(pk=thing.pk), field="type")
        if stored and _is_uprooted(thing, stored):
            uprooting.send(Unit, units=[stored])


def _is_uprooted(unit: Unit, stored: Unit) -> bool:
    return (
        (unit.retired and not stored.retired)
        or (unit.station_id, unit.agency_id) != (stored.station_id, stored.agency_id)
        or stored.shared_crew_id not in (None, unit.shared_crew_id)
    )


@admin.register(Alias, site=site)
class AliasAdmin(JournalledAdmin[Alias]):
    group = Group.ROSTER
    form = AliasForm
    list_display = ["name", "unit"]
    list_filter = ["unit__agency"]
    list_select_related = ["unit"]
    search_fields = ["name", "unit__call_sign"]

    def subject(self, thing: Alias) -> dict[str, int | None]:
        return {"agency_id": thing.unit.agency_id, "unit_id": thing.unit_id}


@admin.register(SharedCrew, site=site)
class SharedCrewAdmin(RetirableAdmin[SharedCrew]):
    group = Group.ROSTER
    form = SharedCrewForm
    list_display = ["name", "station", "crews", "shared_by"]
    list_filter = ["station__agency"]
    search_fields = ["name", "station__code", "station__name", "units__call_sign"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[SharedCrew]:
        return super().get_queryset(request).select_related("station").prefetch_related("units")

    def shared_by(self, crew: SharedCrew) -> str:
        return ", ".join(map(str, crew.units.all()))

    def facts(self, thing: SharedCrew) -> Facts:
        return {**super().facts(thing), "units": list(thing.units.all())}

    def subject(self, thing: SharedCrew) -> dict[str, int | None]:
        return {"agency_id": thing.station.agency_id}

    def vet(self, thing: SharedCrew, stored: SharedCrew | None) -> None:
        if stored and thing.retired and not stored.retired:
            uprooting.send(Unit, units=stored.units.all())

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        form.instance.units.set(form.cleaned_data["units"])
