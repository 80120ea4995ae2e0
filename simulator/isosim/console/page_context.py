"""How a page is declared, and what it may ask about the request for it."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Generic, NamedTuple, TypeAlias, TypeVar
from urllib.parse import urlencode

from flask import Response, request

from isosim.api.base import ROOT
from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.formats.text import require_name
from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox

T = TypeVar("T")


class Page(NamedTuple):
    """It is rendered after the sandbox is unlocked, so `values` must not read the store."""

    template: str
    values: Mapping[str, object]
    status: int = 200


@dataclass(frozen=True)
class Slice(Generic[T]):
    """One page of a long list. `number` counts from 1."""

    items: Sequence[T]
    number: int
    size: int
    total: int

    @property
    def first(self) -> int:
        return (self.number - 1) * self.size + 1

    @property
    def last(self) -> int:
        return self.first + len(self.items) - 1


@dataclass(frozen=True)
class PageContext:
    registry: Registry
    sandbox: Sandbox

    @property
    def api(self) -> str:
        return f"{ROOT}/sandboxes/{self.sandbox.id}"

    @property
    def base_url(self) -> str:
        """What a client of this sandbox is given."""
        return f"{request.url_root}s/{self.sandbox.id}"

    @property
    def today(self) -> date:
        return calendar.day_of(self.sandbox.now)

    def url(self, path: str = "", **query: object) -> str:
        return _with_query(f"/console/{self.sandbox.id}{path}", query)

    def here(self, **changes: object) -> str:
        """This page with some parameters changed. None drops one."""
        return _with_query("", request.args.to_dict() | changes) or "?"

    def text(self, name: str) -> str:
        return request.args.get(name, "").strip()

    def number(self, name: str) -> int | None:
        return whole_number(name, written) if (written := self.text(name)) else None

    def choice(self, name: str, known: Collection[str], default: str = "") -> str:
        chosen = self.text(name)
        require_name(name, chosen or None, known)
        return chosen or default

    def day(self, usual: date, with_data: Collection[date] = ()) -> date:
        """Unless one is asked for: `usual`, or the nearest day that has something to show."""
        if written := self.text("day"):
            return timetext.parse_day(written)
        nearest = min(with_data, key=lambda day: (abs(day - usual), day < usual), default=usual)
        return min(max(nearest, calendar.FIRST_DAY), calendar.LAST_DAY)

    def search(self, items: Iterable[T], words_of: Callable[[T], str]) -> list[T]:
        """Those that have every word of the search box."""
        if not (words := self.text("q").casefold().split()):
            return list(items)
        described = ((item, words_of(item).casefold()) for item in items)
        return [item for item, text in described if all(word in text for word in words)]

    def slice(self, items: Sequence[T], size: int) -> Slice[T]:
        number = max(min(self.number("page") or 1, -(-len(items) // size)), 1)
        return Slice(items[(number - 1) * size : number * size], number, size, len(items))


View: TypeAlias = Callable[..., Page | Response]


class Route(NamedTuple):
    name: str
    section: str
    path: str
    methods: list[str]
    view: View


@dataclass
class Pages:
    """The pages under one entry of the menu. A view runs with its sandbox locked."""

    section: str
    declared: list[Route] = field(default_factory=list)

    def add(self, path: str, methods: str = "GET") -> Callable[[View], View]:
        def register(view: View) -> View:
            name = f"{self.section}-{view.__name__}"
            self.declared.append(Route(name, self.section, path, methods.split(), view))
            return view

        return register


def whole_number(name: str, written: str) -> int:
    if not re.fullmatch("[0-9]{1,18}", written):
        raise InputError(f"{name} must be a whole number, not {written[:40]!r}")
    return int(written)


def _with_query(path: str, query: Mapping[str, object]) -> str:
    given = {name: value for name, value in query.items() if value not in (None, "")}
    return f"{path}?{urlencode(given)}" if given else path
