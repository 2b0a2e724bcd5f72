"""The backup file: gzipped lines of JSON, read and written one line at a time.

After the signature comes the label. Each table is then an object, followed by an array for each
of its rows. The last line is the SHA-256 of all the lines before it.
"""

import gzip
import hashlib
import json
import os
import tempfile
import zlib
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import timedelta
from itertools import chain
from pathlib import Path
from typing import IO, Any

from django.utils.duration import duration_iso_string

from portal.refusals import Refused

FORMAT = 1

_SIGNATURE = b"NextDue backup\n"
_DAMAGE = (gzip.BadGzipFile, EOFError, zlib.error)

Row = Sequence[Any]


@dataclass(frozen=True, slots=True)
class Label:
    release: str
    taken_at: str
    migrations: Sequence[Sequence[str]]  # an app and a name for each that had been applied


@dataclass(frozen=True, slots=True)
class Table:
    model: str
    fields: Sequence[str]
    last_id: int  # the highest ever given out, which a deleted row may have had


def write(path: Path, label: Label, contents: Iterable[Table | Row]) -> int:
    """The file appears whole or not at all, readable by its owner alone. Returns its rows."""
    if path.exists() and not _is_backup(path):
        raise Refused(f"{path} exists and is not a NextDue backup. Choose another name.")
    encode = json.JSONEncoder(separators=(",", ":"), default=_as_text).encode
    digest, rows = hashlib.sha256(_SIGNATURE), 0
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".nextdue-backup-") as drafts:
        draft = Path(drafts, "draft")
        draft.touch(mode=0o600)
        with gzip.open(draft, "wb", compresslevel=3) as packed:
            packed.write(_SIGNATURE)
            for item in chain([{"format": FORMAT, **asdict(label)}], contents):
                rows += not isinstance(item, Table | dict)
                line = f"{encode(asdict(item) if isinstance(item, Table) else item)}\n".encode()
                digest.update(line)
                packed.write(line)
            packed.write(f"{digest.hexdigest()}\n".encode())
        _sync(draft)
        draft.replace(path)
    _sync(path.parent)
    return rows


def read(file: IO[bytes]) -> tuple[Label, Iterator[Table | Row]]:
    """Checks the whole file before it gives out any of it."""
    if not _is_signed(file):
        raise Refused(f"{file.name} is not a NextDue backup. Give a file made by `nextdue backup`.")
    try:
        for _ in _lines(file):
            pass
    except _DAMAGE as damage:
        raise Refused(f"{file.name} is cut short or damaged. Use another copy.") from damage
    items = map(json.loads, _lines(file))
    label = next(items)
    if label.pop("format") > FORMAT:
        raise Refused(
            f"{file.name} is in the format of a newer release, NextDue {label['release']}. "
            "Upgrade to that release or a later one, and restore again."
        )
    return Label(**label), (Table(**item) if isinstance(item, dict) else item for item in items)


def _lines(file: IO[bytes]) -> Iterator[bytes]:
    """Those between the signature and the checksum."""
    file.seek(0)
    with gzip.open(file) as packed:
        digest = hashlib.sha256(packed.readline())
        held = packed.readline()
        for line in packed:
            digest.update(held)
            yield held
            held = line
    if held != f"{digest.hexdigest()}\n".encode():
        raise gzip.BadGzipFile("The checksum does not match.")


def _is_backup(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return _is_signed(file)


def _is_signed(file: IO[bytes]) -> bool:
    with suppress(*_DAMAGE), gzip.open(file) as packed:
        return packed.read(len(_SIGNATURE)) == _SIGNATURE
    return False


def _as_text(value: object) -> str:
    """In a form that the field's `to_python` reads back exactly. Django's encoder rounds times."""
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return duration_iso_string(value) if isinstance(value, timedelta) else str(value)


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
