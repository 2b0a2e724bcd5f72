"""Capability codes, as rosters commonly write them."""

import re

# Only codes that mean one thing everywhere. ALS, BLS and Medic can be a chase car, R and Rescue a
# heavy rescue, T a truck or a tanker, and Q a ladder that does not run as an engine.
_COMMON = {
    ("transport",): ("a", "amb", "ambo", "ambulance", "alsambulance", "blsambulance", "transport"),
    ("engine",): ("e", "eng", "engine", "pumper", "wagon"),
    ("ladder",): ("aerial", "ladder", "truck", "tower", "laddertruck", "towerladder"),
    ("engine", "ladder"): ("quint",),
    ("tanker",): ("k", "tanker", "tender", "watertender"),
    ("chief",): ("bc", "chief", "battalion", "battalionchief"),
    ("first-responder",): ("firstresponder",),
}
_MEANINGS = {code: meaning for meaning, codes in _COMMON.items() for code in codes}


def meaning_of(code: str) -> tuple[str, ...]:
    """The standard capabilities that a code stands for, if it is a common one."""
    return _MEANINGS.get(re.sub(r"[\s_-]", "", code.casefold()), ())


def split_codes(text: str) -> list[str]:
    """Split `E BLS` at its spaces, but keep a name whole: a brush truck is not a truck."""
    words = text.split()
    match words:
        case [first, second] if len(first) > 3 and len(second) > 3 and first.isalpha():
            if meaning_of(text) or (meaning_of(second) and not meaning_of(first)):
                return [text]
    return words
