"""The one way that Django admin writes: under the county's lock, and into the journal."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from django.contrib import admin, messages
from django.contrib.admin.utils import unquote
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import ManyToOneRel, Model, QuerySet
from django.forms import ModelForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode

from portal.accounts.access import actor_for
from portal.accounts.actor import Route
from portal.admin_site import Group
from portal.journal.actions import Change, changing, changing_setup
from portal.journal.admin.facts import Facts, differences, facts_of, fingerprint, spelled_out
from portal.refusals import Refused
from portal.wording import counted

M = TypeVar("M", bound=Model)

_STALE = (
    "Someone changed this after you opened the page, so nothing was saved. "
    "Open it again to see their change, then make yours."
)
# The change under way, and the facts as they stood when it took the lock.
_writing: ContextVar[tuple[Change, Facts] | None] = ContextVar("admin_writing", default=None)


class _WorthSaving(Exception):
    """A form passed its checks without the lock."""


class JournalledAdmin(admin.ModelAdmin[M]):
    """Subclasses add to `facts`, `vet`, `follow_up` and `subject`. Their actions use `writing`."""

    group: Group
    is_cached = True  # whether the roster, the run cards or the rules hold a copy
    parts: tuple[type[Model], ...] = ()  # rows that are deleted with it, and so do not keep it
    unjournalled: tuple[str, ...] = ()

    change_form_template = "admin/journalled/change_form.html"
    show_facets = admin.ShowFacets.NEVER

    def facts(self, thing: M) -> Facts:
        """All that its page can change, inlines included."""
        return facts_of(thing, leave_out=self.unjournalled)

    def vet(self, thing: M, stored: M | None) -> None:
        """Raise `Refused` if `thing` must not be saved. `stored` is None when it is new."""

    def follow_up(self, change: Change, thing: M) -> None:
        """Do what must go with a change to `thing`, whether by its form or by a bulk action."""

    def subject(self, thing: M) -> dict[str, int | None]:
        """The `agency_id` and `unit_id` that its journal entries are filed under."""
        return {}

    # Adding and changing

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: dict[str, Any] | None = None,
    ) -> HttpResponse:
        def stored_facts() -> Facts:
            stored = self.get_object(request, unquote(object_id)) if object_id else None
            return self.facts(stored) if stored else {}

        def handle() -> HttpResponse:
            # Django's public view opens a transaction first, which on SQLite is the write lock.
            view = self._changeform_view  # type: ignore[attr-defined]
            response: HttpResponse = view(request, object_id, form_url, context)
            return response

        is_sent = request.method == "POST"
        drawn_from = request.POST.get("drawn_from", "") if is_sent else fingerprint(stored_facts())
        context = {**(extra_context or {}), "drawn_from": drawn_from}
        try:
            return handle()
        except _WorthSaving:
            # Check it all again under the lock, where nothing can move before the save.
            with self.writing(request) as change:
                token = _writing.set((change, stored_facts()))
                try:
                    return handle()
                finally:
                    _writing.reset(token)

    def get_form(
        self, request: HttpRequest, obj: M | None = None, change: bool = False, **kwargs: Any
    ) -> type[ModelForm[M]]:
        page = self

        class Vetted(super().get_form(request, obj, change, **kwargs)):  # type: ignore[misc]
            def _post_clean(self) -> None:
                super()._post_clean()
                stored = page.model._default_manager.filter(pk=obj.pk).first() if obj else None
                try:
                    if stored and self.data.get("drawn_from") != fingerprint(page.facts(stored)):
                        raise Refused(_STALE)
                    if not self.errors:
                        page.vet(self.instance, stored)
                except Refused as refusal:
                    field = refusal.field if refusal.field in self.fields else None
                    self.add_error(field, ValidationError(refusal.message))

        return Vetted

    def save_model(self, request: HttpRequest, obj: M, form: Any, change: bool) -> None:
        if _writing.get() is None:
            raise _WorthSaving
        super().save_model(request, obj, form, change)

    def log_addition(self, request: HttpRequest, obj: M, message: Any) -> Any:
        self._record_save(obj)

    def log_change(self, request: HttpRequest, obj: M, message: Any) -> Any:
        self._record_save(obj)

    def _record_save(self, thing: M) -> None:
        writing = _writing.get()
        assert writing is not None
        change, before = writing
        after = self.facts(self.model._default_manager.get(pk=thing.pk))
        if not before:
            self.record(change, "Added", thing, spelled_out(after))
        elif after != before:
            self.record(change, "Changed", thing, differences(before, after))
            self.follow_up(change, thing)

    # Bulk actions

    def switch(
        self, request: HttpRequest, chosen: QuerySet[M], verb: str, field: str, value: bool
    ) -> None:
        """Set a flag on all that were chosen, or on none if any is refused."""
        done = 0
        try:
            with self.writing(request) as change:
                rows = self.model._default_manager
                for thing in rows.filter(pk__in=chosen.values("pk")).exclude(**{field: value}):
                    setattr(thing, field, value)
                    self.vet(thing, rows.get(pk=thing.pk))
                    thing.save(update_fields=[field])
                    self.record(change, verb, thing)
                    self.follow_up(change, thing)
                    done += 1
        except Refused as refusal:
            self.message_user(request, f"{refusal.message} Nothing was changed.", messages.ERROR)
        else:
            names = str(self.opts.verbose_name), str(self.opts.verbose_name_plural)
            self.message_user(request, f"{verb} {counted(done, *names)}.", messages.SUCCESS)

    # Deleting

    def has_delete_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        """One at a time, and only a thing that nothing refers to."""
        if obj is None or not super().has_delete_permission(request, obj):
            return False
        own = {*self.parts, *(field.remote_field.through for field in self.opts.many_to_many)}
        return not any(
            link.field.model._base_manager.filter(**{link.field.name: obj}).exists()
            for link in self.opts.get_fields(include_hidden=True)
            if isinstance(link, ManyToOneRel) and link.related_model not in own
        )

    def delete_model(self, request: HttpRequest, obj: M) -> None:
        with self.writing(request) as change:
            stored = self.model._default_manager.filter(pk=obj.pk).first()
            if not self.has_delete_permission(request, stored):
                raise PermissionDenied(f"{obj} has just been changed, so it was not deleted.")
            self.record(change, "Deleted", obj, spelled_out(self.facts(obj)))
            obj.delete()

    def log_deletions(self, request: HttpRequest, queryset: Iterable[M]) -> Any:
        """The journal stands in for Django's own log."""

    # The journal

    @contextmanager
    def writing(self, request: HttpRequest) -> Iterator[Change]:
        frame = changing_setup if self.is_cached else changing
        with transaction.atomic():
            with frame(actor_for(request, Route.ADMIN), timezone.now()) as change:
                yield change
            if not change.entries:
                # Nothing changed after all, so keep the stamps that the caches hang on.
                transaction.set_rollback(True)

    def record(self, change: Change, verb: str, thing: M, detail: str = "") -> None:
        text = f"{verb} {self._title(thing)}{': ' if detail else ''}{detail}."
        change.record(f"{self.opts.model_name}-{verb.lower()}", text, **self.subject(thing))

    def history_view(
        self, request: HttpRequest, object_id: str, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        journal = reverse("admin:journal_entry_changelist")
        thing = self.get_object(request, unquote(object_id))
        if thing is None:
            return redirect(journal)
        own_id = f"{self.opts.model_name}_id"
        search = {own_id: thing.pk} if own_id in self.subject(thing) else {"q": self._title(thing)}
        return redirect(f"{journal}?{urlencode(search)}")

    def _title(self, thing: M) -> str:
        return f"{self.opts.verbose_name} “{thing}”"
