"""Rows of an admin inline whose fields a screen reader can name."""

from typing import Any

from django import forms
from django.contrib.admin.widgets import RelatedFieldWidgetWrapper


class LabelledRows(forms.BaseInlineFormSet[Any, Any, Any]):
    """Django's tabular inline names a field only in the heading of its column."""

    def add_fields(self, form: forms.BaseForm, index: int | None) -> None:
        super().add_fields(form, index)
        for field in form.fields.values():
            widget = field.widget
            if isinstance(widget, RelatedFieldWidgetWrapper):
                widget = widget.widget
            if not widget.is_hidden:
                widget.attrs["aria-label"] = field.label
