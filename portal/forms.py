"""For pages that answer with one sentence, in place of a form with its errors."""

from django.forms import BaseForm

from portal.refusals import Refused


def refuse_if_invalid(form: BaseForm) -> None:
    for name, errors in form.errors.items():
        label = f"{form[name].label}: " if name in form.fields else ""
        raise Refused(f"{label}{errors[0]}", field=name)
