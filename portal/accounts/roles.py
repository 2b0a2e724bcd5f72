"""The roles, and what each may do."""

from enum import StrEnum, auto

from django.db.models import TextChoices


class Role(TextChoices):
    OFFICER = "officer"
    CHIEF = "chief"
    DISPATCHER = "dispatcher"
    SUPERVISOR = "supervisor"
    ADMIN = "admin"
    WALL = "wall", "Wall display"


class Can(StrEnum):
    REPORT = auto()  # for their own agencies; with DISPATCH, for any
    SEE_WALL = auto()
    SEE_BOARD = auto()
    DISPATCH = auto()
    SUPERVISE = auto()
    ADMINISTER = auto()


_CHIEF = frozenset({Can.REPORT, Can.SEE_WALL, Can.SEE_BOARD})

GRANTS: dict[str, frozenset[Can]] = {
    Role.WALL: frozenset({Can.SEE_WALL}),
    Role.OFFICER: frozenset({Can.REPORT}),
    Role.CHIEF: _CHIEF,
    Role.DISPATCHER: _CHIEF | {Can.DISPATCH},
    Role.SUPERVISOR: _CHIEF | {Can.DISPATCH, Can.SUPERVISE},
    Role.ADMIN: frozenset(Can),
}
