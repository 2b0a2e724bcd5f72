"""Make any text safe to be a subject or a body, and mark a test as one."""

import re

LONGEST_SUBJECT = 200
LONGEST_BODY = 4000

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def subject_line(text: str, *, is_test: bool) -> str:
    line = " ".join(_CONTROL.sub(" ", text).split())
    return _cut(f"TEST: {line}" if is_test else line, LONGEST_SUBJECT)


def body_text(text: str, *, is_test: bool) -> str:
    body = _CONTROL.sub("", text).strip()
    return _cut(f"This is a TEST.\n\n{body}" if is_test else body, LONGEST_BODY)


def _cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}…"
