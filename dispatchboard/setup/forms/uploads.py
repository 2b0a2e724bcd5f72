from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from dispatchboard.spreadsheets.reading.files import File
from dispatchboard.spreadsheets.reading.tables import LARGEST_FILE, LARGEST_FILE_MB, MOST_FILES

_TOO_LARGE = (
    f"That is more than {LARGEST_FILE_MB} MB. Import the files one at a time, or split a large one."
)


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    def clean(self, data: "list[UploadedFile[bytes]]", initial: Any = None) -> list[File]:
        if not data:
            raise forms.ValidationError("Choose at least one file.")
        if len(data) > MOST_FILES:
            raise forms.ValidationError(f"Choose at most {MOST_FILES} files at a time.")
        if sum(one.size or 0 for one in data) > LARGEST_FILE:
            raise forms.ValidationError(_TOO_LARGE)
        return [File(one.name or "", one.read()) for one in data]


class UploadForm(forms.Form):
    spreadsheets = _FilesField(
        help_text="Excel, OpenDocument, CSV or TSV, or a zip of them. "
        f"Up to {MOST_FILES} files and {LARGEST_FILE_MB} MB in all.",
        widget=_SeveralFiles(
            {"class": "form-control", "data-most-bytes": LARGEST_FILE, "data-too-large": _TOO_LARGE}
        ),
    )
