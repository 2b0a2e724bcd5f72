"""A zip of CSV files, such as the county's own export."""

import io
import lzma
import zipfile
import zlib
from pathlib import PurePosixPath

from dispatchboard.spreadsheets.reading.tables import LARGEST_FILE, LARGEST_FILE_MB, MOST_FILES
from portal.refusals import Refused

_UNREADABLE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    RuntimeError,  # a password, or a way of packing that Python lacks
    ValueError,
)


def unzipped(content: bytes) -> dict[str, bytes]:
    """The spreadsheets in a zip, by path. None for any other file, a workbook included."""
    if not content.startswith(b"PK\x03\x04"):
        return {}
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except _UNREADABLE:
        return {}
    with archive:
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
            return {}
        parts = [part for part in archive.infolist() if _is_spreadsheet(part.filename)]
        if len(parts) > MOST_FILES or sum(part.file_size for part in parts) > LARGEST_FILE:
            raise Refused(
                f"It holds more than {MOST_FILES} spreadsheets or {LARGEST_FILE_MB} MB. "
                "Unzip it, and import a few at a time."
            )
        try:
            return {part.filename: _read(archive, part) for part in parts}
        except _UNREADABLE:
            raise Refused(
                "It is damaged or has a password. Unzip it, and choose its files."
            ) from None


def _read(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    with archive.open(part) as stream:
        return stream.read(part.file_size + 1)


def _is_spreadsheet(name: str) -> bool:
    path = PurePosixPath(name.lower())
    is_a_leftover = path.name.startswith((".", "~$"))  # of macOS, or of Excel
    return path.suffix in {".csv", ".tsv", ".xlsx", ".xls", ".ods"} and not is_a_leftover
