"""A thing with history is retired, not deleted."""

from typing import Any, TypeVar

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from portal.journal.admin.journalled import JournalledAdmin
from portal.refusals import Refused
from portal.wording import listed
from staffing.models.naming import Retirable

R = TypeVar("R", bound=Retirable)

_MOST_NAMED = 6


class RetirableAdmin(JournalledAdmin[R]):
    actions = ["retire", "restore"]

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        return [*super().get_list_display(request), "standing"]

    def get_list_filter(self, request: HttpRequest) -> list[Any]:
        return ["retired", *super().get_list_filter(request)]

    def get_fields(self, request: HttpRequest, obj: R | None = None) -> list[Any]:
        fields = [name for name in super().get_fields(request, obj) if name != "retired"]
        return [*fields, "retired"] if obj else fields

    @admin.display(description="Status", ordering="retired")
    def standing(self, thing: R) -> str:
        return "Retired" if thing.retired else "In use"

    @admin.action(description="Retire the selected %(verbose_name_plural)s")
    def retire(self, request: HttpRequest, chosen: QuerySet[R]) -> None:
        self.switch(request, chosen, "Retired", "retired", True)

    @admin.action(description="Restore the selected %(verbose_name_plural)s")
    def restore(self, request: HttpRequest, chosen: QuerySet[R]) -> None:
        self.switch(request, chosen, "Restored", "retired", False)


def refuse_to_strand(owner: Retirable, owned: QuerySet[Any]) -> None:
    """Retiring an agency or a station would take what it owns off the board, unannounced."""
    if owner.retired and (live := owned.filter(retired=False)):
        raise Refused(
            f"{owner} still has {owned.model._meta.verbose_name_plural} in use: {some_of(live)}. "
            "Retire or move them first.",
            field="retired",
        )


def refuse_retired_owner(thing: Retirable, field: str) -> None:
    owner = getattr(thing, field)
    if not thing.retired and owner and owner.retired:
        raise Refused(
            f"{thing} belongs to {owner}, which is retired. Restore that, or choose another.",
            field=field,
        )


def some_of(things: QuerySet[Any]) -> str:
    names = [str(thing) for thing in things]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED:] = [f"{len(names) - _MOST_NAMED} more"]
    return listed(names)
