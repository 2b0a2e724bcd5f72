"""What an admin page shows of a thing, as values to compare, fingerprint and put into words."""

import hashlib
from collections.abc import Mapping

from django.db.models import Model

# By label. A value is a plain one, a row, or a list of either.
Facts = dict[str, object]


def facts_of(thing: Model, *, leave_out: tuple[str, ...] = ()) -> Facts:
    facts: Facts = {}
    for field in (*thing._meta.fields, *thing._meta.many_to_many):
        if field.primary_key or not field.editable or field.name in leave_out:
            continue
        value = getattr(thing, field.name)
        if field.many_to_many:
            value = list(value.all())
        elif field.choices:
            value = getattr(thing, f"get_{field.name}_display")()
        facts[str(field.verbose_name)] = value
    return facts


def fingerprint(facts: Facts) -> str:
    plain = [_identity(value) for value in facts.values()]
    return hashlib.sha256(repr(plain).encode()).hexdigest()


def spelled_out(facts: Mapping[str, object]) -> str:
    return "; ".join(f"{label} {_words(value)}" for label, value in facts.items() if value)


def differences(before: Facts, after: Facts) -> str:
    return "; ".join(
        f"{label} from {_words(before[label])} to {_words(value)}"
        for label, value in after.items()
        if value != before[label]
    )


def _identity(value: object) -> object:
    if isinstance(value, list):
        return [_identity(item) for item in value]
    return value.pk if isinstance(value, Model) else value


def _words(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return str(value)
    if isinstance(value, list):
        value = ", ".join(map(str, value))
    return f"“{value}”" if value else "none"
