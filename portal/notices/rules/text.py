"""Make any text safe to be a subject or a body, and mark a test as one."""

import re

LONGEST_SUBJECT = 200
LONGEST_BODY = 4000

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def subject_line(text: str, *, is_test: bool) -> str:
    return one_line(f"TEST: {text}" if is_test else text, LONGEST_SUBJECT)


def one_line(text: str, longest: int) -> str:
    return _cut(" ".join(_CONTROL.sub(" ", text).split()), longest)


def body_text(text: str, *, is_test: bool) -> str:
    body = _CONTROL.sub("", text).strip()
    return _cut(f"This is a TEST.\n\n{body}" if is_test else body, LONGEST_BODY)


def without_mentions(text: str) -> str:
    """A chat service would read `@everyone` or `<!channel>` as an order to ring every phone."""
    return re.sub(r"@(?=everyone|here)|<(?=[@!#])", "\\g<0>\u200b", text)


def _cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}…"
