"""Every list comes in pages."""

from collections.abc import Iterable
from typing import Generic, Self, TypeVar

from django.http import HttpRequest
from pydantic import Field

from portal.api.limits import LARGEST_PAGE
from portal.api.schemas import Output, Parameters

T = TypeVar("T")


class Paging(Parameters):
    limit: int = Field(100, ge=1, le=LARGEST_PAGE)
    """How many to a page."""
    offset: int = Field(0, ge=0, le=10**9)
    """How many to skip."""

    @property
    def window(self) -> slice:
        return slice(self.offset, self.offset + self.limit)


class Page(Output, Generic[T]):
    items: list[T]
    count: int
    """How many there are on all pages."""
    next: str | None
    """The path of the next page, or null on the last."""

    @classmethod
    def of(cls, request: HttpRequest, paging: Paging, items: Iterable[T], count: int) -> Self:
        """`items` are those in the paging's window, out of `count`."""
        query = request.GET.copy()
        query["offset"] = str(paging.window.stop)
        following = f"{request.path}?{query.urlencode()}" if paging.window.stop < count else None
        return cls(items=list(items), count=count, next=following)

    @classmethod
    def cut_from(cls, request: HttpRequest, paging: Paging, everything: list[T]) -> Self:
        return cls.of(request, paging, everything[paging.window], len(everything))
