"""A whole, consistent copy of the county, taken while it runs."""

from collections.abc import Iterator
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.sessions.models import Session
from django.db.models import BinaryField, Expression, Field, JSONField, Model, TextField, Value
from django.db.models.functions import Cast

from portal.backups import archive, engines, schema
from portal.backups.archive import Label, Row, Table
from portal.refusals import Refused

_ROWS_AT_ONCE = 1000
# Its tables come and go with a setting, and NextDue stores nothing in them.
_OPENID_CONNECT = "socialaccount"
# An invitation's link opens its account, with no need of the secret key that signed it.
_SIGNED_LINKS = "notices.Recipient.private_link"


def back_up(*, path: Path, now: datetime) -> int:
    """Returns how many rows it copied."""
    with engines.read_snapshot():
        if not schema.is_installed():
            raise Refused(
                "There is no NextDue database here to back up. "
                "Set DATABASE_URL or NEXTDUE_DATA_DIR as they are for `nextdue serve`."
            )
        migrations = {key for key in schema.applied() if key[0] != _OPENID_CONNECT}
        if unknown := schema.unknown(migrations):
            raise Refused(
                f"The database is from a newer release: this one does not know {unknown[0]}. "
                "Back it up with the release that runs it."
            )
        models = schema.models_after(migrations).get_models(include_auto_created=True)
        label = Label(version("nextdue"), now.isoformat(), sorted(migrations))
        contents = (item for model in models if _is_copied(model) for item in _contents(model))
        return archive.write(path, label, contents)


def _is_copied(model: type[Model]) -> bool:
    # A session is a credential, and a restore must not bring back one that has been ended. A cache
    # holds pickles, which must not be loaded from a file.
    left_out = {Session._meta.db_table, *(one.get("LOCATION") for one in settings.CACHES.values())}
    return model._meta.managed and not model._meta.proxy and model._meta.db_table not in left_out


def _contents(model: type[Model]) -> Iterator[Table | Row]:
    fields = model._meta.local_concrete_fields
    yield Table(model._meta.label, [field.name for field in fields], engines.last_id(model))
    holds_files = any(isinstance(field, BinaryField) for field in fields)
    rows = model._base_manager.order_by("pk").values_list(*map(_column, fields))
    yield from rows.iterator(chunk_size=1 if holds_files else _ROWS_AT_ONCE)


def _column(field: "Field[Any, Any]") -> Expression | str:
    if str(field) == _SIGNED_LINKS:
        return Value("")
    # JSON is copied as its text, which keeps JSON's null apart from SQL's.
    return Cast(field.name, TextField()) if isinstance(field, JSONField) else field.attname
