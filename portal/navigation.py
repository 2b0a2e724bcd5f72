"""The links across the top of each page."""

from dataclasses import dataclass
from functools import cache

from django.http import HttpRequest

from portal.accounts.models import User
from portal.accounts.roles import Can

_PAGES = (
    ("Board", "/board/", Can.SEE_BOARD),
    ("Calls", "/board/calls/", Can.SEE_BOARD),
    ("Coverage", "/board/coverage/", Can.SEE_BOARD),
    ("Staffing", "/staffing/", Can.REPORT),
    ("Wall", "/board/wall/", Can.SEE_WALL),
    ("History", "/board/past/", Can.SEE_BOARD),
    ("Reports", "/board/reports/", Can.REPORT),
    ("Drill", "/board/drill/", Can.SUPERVISE),
    ("Rules", "/board/rules/", Can.SEE_BOARD),
    ("Setup", "/setup/", Can.ADMINISTER),
    ("Admin", "/admin/", Can.ADMINISTER),
)

#: Pages that are reached through another link, by whoever has that one.
_UNDER = {
    "/board/journal/": "/board/past/",
    "/board/reports/": "/board/past/",
    "/board/sheet/": "/board/coverage/",
}


@dataclass(frozen=True, slots=True)
class Link:
    label: str
    path: str
    is_current: bool


def navigation(request: HttpRequest) -> dict[str, object]:
    @cache
    def links() -> tuple[Link, ...]:
        abilities = request.user.abilities if isinstance(request.user, User) else frozenset()
        pages = [(label, path) for label, path, ability in _PAGES if ability in abilities]
        under = {p: to for p, to in _UNDER.items() if any(to == path for _, path in pages)}
        pages = [(label, path) for label, path in pages if path not in under]
        at = next((to for p, to in under.items() if request.path.startswith(p)), request.path)
        here = max((p for _, p in pages if at.startswith(p)), key=len, default="")
        return tuple(Link(label, path, path == here) for label, path in pages)

    # A template calls it only if it shows the links.
    return {"links": links}
