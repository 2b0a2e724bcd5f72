"""API tokens. They are registered here because this app knows the agencies."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from portal.accounts.roles import Role
from portal.admin_site import Group, site
from portal.api.models import Token
from portal.journal.admin.facts import Facts
from portal.journal.admin.journalled import JournalledAdmin
from portal.refusals import Refused
from staffing.models import Agency


class NewTokenForm(forms.ModelForm[Token]):
    agency = forms.ModelChoiceField(
        Agency.objects.filter(retired=False),
        required=False,
        help_text="Only for access to one agency.",
    )

    def clean_agency(self) -> Agency | None:
        agency: Agency | None = self.cleaned_data["agency"]
        self.instance.agency_id = agency.pk if agency else None
        return agency


@admin.register(Token, site=site)
class TokenAdmin(JournalledAdmin[Token]):
    group = Group.PEOPLE
    is_cached = False

    actions = ["revoke"]
    list_display = ["name", "role", "limited_to", "last_four", "last_used_at", "in_use"]
    search_fields = ["name"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Token]:
        name = Agency.objects.filter(pk=OuterRef("agency_id")).values("name")
        return super().get_queryset(request).annotate(agency_name=Subquery(name))

    def get_fields(self, request: HttpRequest, obj: Token | None = None) -> list[Any]:
        if obj is None:
            return ["name", "role", "agency"]
        return [*self.get_readonly_fields(request, obj), "revoked"]

    def get_readonly_fields(self, request: HttpRequest, obj: Token | None = None) -> list[Any]:
        """What a token may do is fixed, so that nobody's program gains powers unnoticed."""
        return ["name", "role", "limited_to", "last_four", "last_used_at"] if obj else []

    def get_form(
        self, request: HttpRequest, obj: Token | None = None, change: bool = False, **kwargs: Any
    ) -> type[forms.ModelForm[Token]]:
        form = self.form if obj else NewTokenForm
        return super().get_form(request, obj, change, form=form, **kwargs)

    def has_change_permission(self, request: HttpRequest, obj: Token | None = None) -> bool:
        return super().has_change_permission(request, obj) and not (obj and obj.revoked)

    def has_delete_permission(self, request: HttpRequest, obj: Token | None = None) -> bool:
        return False

    def vet(self, thing: Token, stored: Token | None) -> None:
        if thing.role == Role.OFFICER and thing.agency_id is None:
            raise Refused("Choose the agency that this token is for.", field="agency")
        if thing.role != Role.OFFICER and thing.agency_id is not None:
            message = "This access covers the whole county. Choose “One agency”, or no agency."
            raise Refused(message, field="role")

    def facts(self, thing: Token) -> Facts:
        agency = Agency.objects.filter(pk=thing.agency_id or 0).first()
        return {**super().facts(thing), "agency": str(agency or "")}

    def subject(self, thing: Token) -> dict[str, int | None]:
        return {"agency_id": thing.agency_id}

    def save_model(self, request: HttpRequest, obj: Token, form: Any, change: bool) -> None:
        if not change:
            obj.draw_secret()
        super().save_model(request, obj, form, change)

    def response_add(
        self, request: HttpRequest, obj: Token, post_url_continue: str | None = None
    ) -> HttpResponse:
        """Shown in this answer alone. A message after a redirect would be stored in a cookie."""
        context = {**self.admin_site.each_context(request), "opts": self.opts, "token": obj}
        return render(request, "admin/new_token.html", {**context, "title": f"Token for {obj}"})

    @admin.action(description="Revoke the selected tokens")
    def revoke(self, request: HttpRequest, chosen: QuerySet[Token]) -> None:
        self.switch(request, chosen, "Revoked", "revoked", True)

    @admin.display(description="Agency")
    def limited_to(self, token: Token) -> str:
        return getattr(token, "agency_name", None) or ""

    @admin.display(description="Active", boolean=True)
    def in_use(self, token: Token) -> bool:
        return not token.revoked
