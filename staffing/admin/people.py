"""Users, with the agencies that they report for."""

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from portal.accounts.admin import UserAdmin
from portal.accounts.models import User
from portal.admin_rows import LabelledRows
from portal.admin_site import site
from portal.journal.admin.facts import Facts
from staffing.models import Agency, Membership


class MembershipInline(admin.TabularInline[Membership, User | Agency]):
    model = Membership
    formset = LabelledRows
    extra = 1

    def get_queryset(self, request: HttpRequest) -> QuerySet[Membership]:
        return super().get_queryset(request).select_related("user", "agency")


class AgenciesInline(MembershipInline):
    verbose_name = "agency"
    verbose_name_plural = "Agencies that this officer or chief reports for"


@admin.register(User, site=site)
class MemberAdmin(UserAdmin):
    inlines = [AgenciesInline]
    list_display = ["username", "name", "role", "agencies", "last_login", "is_active"]
    list_filter = [*UserAdmin.list_filter, "memberships__agency"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        return super().get_queryset(request).prefetch_related("memberships__agency")

    def agencies(self, user: User) -> str:
        return ", ".join(sorted(member.agency.name for member in user.memberships.all()))

    def facts(self, thing: User) -> Facts:
        agencies = Agency.objects.filter(memberships__user=thing)
        return {**super().facts(thing), "agencies": list(agencies)}
