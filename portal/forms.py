"""Between a form's errors and a refusal, in each direction."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import ValidationError
from django.forms import BaseForm

from portal.refusals import Refused


def refuse_if_invalid(form: BaseForm) -> None:
    """For a page that answers with one sentence, in place of a form with its errors."""
    for name, errors in form.errors.items():
        label = f"{form[name].label}: " if name in form.fields else ""
        raise Refused(f"{label}{errors[0]}", field=name)


@contextmanager
def invalid_if_refused() -> Iterator[None]:
    """For a field or a validator that asks a rule."""
    try:
        yield
    except Refused as refusal:
        raise ValidationError(refusal.message) from refusal
