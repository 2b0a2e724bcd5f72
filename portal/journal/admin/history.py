"""Admin pages for tables that are only added to, and that grow for years."""

from functools import cached_property
from typing import Any, TypeVar

from django.contrib import admin
from django.core.paginator import Paginator
from django.db.models import Model, QuerySet
from django.http import HttpRequest

from portal.admin_site import Group

M = TypeVar("M", bound=Model)


class CappedPaginator(Paginator[Any]):
    """Counts only so far. Older rows are reached by a search or a filter."""

    object_list: QuerySet[Any]
    cap = 5000

    @cached_property
    def count(self) -> int:
        return self.object_list.order_by().values("pk")[: self.cap].count()


class HistoryAdmin(admin.ModelAdmin[M]):
    group = Group.HISTORY

    change_form_template = "admin/history/change_form.html"
    change_list_template = "admin/history/change_list.html"
    actions = None
    ordering = ["-pk"]
    paginator = CappedPaginator
    show_facets = admin.ShowFacets.NEVER
    show_full_result_count = False
    sortable_by = ()  # any other order would sort the whole table

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return False
