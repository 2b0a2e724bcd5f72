"""The admin's page for users. The staffing app adds their agencies to it, and registers it."""

from typing import Any

from django.contrib import admin, messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import SetPasswordForm
from django.db.models import QuerySet
from django.forms import ModelForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import URLPattern, path, reverse
from django.utils import timezone
from django.utils.decorators import method_decorator
from django.utils.html import format_html
from django.views.decorators.debug import sensitive_post_parameters

from portal.accounts.access import actor_for
from portal.accounts.actions import set_password
from portal.accounts.actor import Route
from portal.accounts.disabling import shut_out
from portal.accounts.forms import NewUserForm
from portal.accounts.models import User
from portal.accounts.queries import active_admins
from portal.admin_site import Group
from portal.journal.actions import Change
from portal.journal.admin.journalled import JournalledAdmin
from portal.refusals import Refused


@method_decorator(sensitive_post_parameters(), name="add_view")
class UserAdmin(JournalledAdmin[User]):
    group = Group.PEOPLE
    is_cached = False
    unjournalled = ("password", "last_login")

    actions = ["disable", "enable"]
    list_filter = ["role", "is_command_staff", "is_active"]
    readonly_fields = ["password_link", "last_login"]
    search_fields = ["username", "name", "email"]

    def get_fields(self, request: HttpRequest, obj: User | None = None) -> list[Any]:
        rest = ["is_active", *self.readonly_fields] if obj else ["password1", "password2"]
        return ["username", "name", "email", "role", "is_command_staff", *rest]

    def get_form(
        self, request: HttpRequest, obj: User | None = None, change: bool = False, **kwargs: Any
    ) -> type[ModelForm[User]]:
        return super().get_form(
            request, obj, change, form=self.form if obj else NewUserForm, **kwargs
        )

    def vet(self, thing: User, stored: User | None) -> None:
        steps_down = stored is not None and stored.is_staff and not thing.is_staff
        if steps_down and not active_admins().exclude(pk=thing.pk).exists():
            raise Refused(f"{thing} is the only active admin. Make someone else an admin first.")

    def follow_up(self, change: Change, thing: User) -> None:
        if not thing.is_active:
            shut_out(change, thing)

    def has_delete_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        return False

    @admin.action(description="Disable the selected users")
    def disable(self, request: HttpRequest, chosen: QuerySet[User]) -> None:
        self.switch(request, chosen, "Disabled", "is_active", False)

    @admin.action(description="Enable the selected users")
    def enable(self, request: HttpRequest, chosen: QuerySet[User]) -> None:
        self.switch(request, chosen, "Enabled", "is_active", True)

    @admin.display(description="Password")
    def password_link(self, user: User) -> str:
        address = reverse("admin:set_password", args=[user.pk])
        return format_html('<a href="{}">Set a new password</a>', address)

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.password_view)
        return [path("<int:pk>/password/", view, name="set_password"), *super().get_urls()]

    @method_decorator(sensitive_post_parameters())
    def password_view(self, request: HttpRequest, pk: int) -> HttpResponse:
        user = get_object_or_404(User, pk=pk)
        form = SetPasswordForm(user, request.POST if request.method == "POST" else None)
        if not form.is_valid():
            context = {
                **self.admin_site.each_context(request),
                "title": f"Set a new password for {user}",
                "opts": self.opts,
                "original": user,
                "form": form,
            }
            return render(request, "admin/set_password.html", context)
        by = actor_for(request, Route.ADMIN)
        password = form.cleaned_data["new_password1"]
        set_password(by=by, user=user, password=password, now=timezone.now())
        if by.user_id == user.pk:
            update_session_auth_hash(request, user)
        self.message_user(request, f"Set a new password for {user}.", messages.SUCCESS)
        return redirect("admin:accounts_user_change", user.pk)
