"""Reads the children of one element of an upload as text, numbers and choices."""

import re
from collections.abc import Collection
from decimal import Decimal
from enum import StrEnum
from typing import TypeVar

from isosim.core.formats.safexml import Element, is_nil, local_name, place_of
from isosim.core.rules import Refusal
from isosim.services.nextt.rules import files

E = TypeVar("E", bound=StrEnum)

_SPACE = " \t\r\n"
_INTEGER = re.compile(r"(?:\+|-(?=0+$))?0*([0-9]{1,15})")
_DECIMAL = re.compile(r"[+-]?(?=\.?[0-9])0*[0-9]{0,9}(?:\.[0-9]{0,9}(0*))?")


class Fields:
    """The children of an element, with null ones left out.

    Our schema has already checked most of what is checked here, but a user's own may not have.
    """

    def __init__(self, parent: Element) -> None:
        self.line = place_of(parent)
        self.children = [c for c in parent[:] if not c.keys() or not is_nil(c)]
        self._by_name = {local_name(child): child for child in self.children}

    @property
    def lines(self) -> dict[str, int | None]:
        return {name: place_of(child) for name, child in self._by_name.items()}

    def line_of(self, name: str) -> int | None:
        return place_of(self._by_name[name]) if name in self._by_name else self.line

    def section(self, name: str) -> "Fields | None":
        return Fields(self._by_name[name]) if name in self._by_name else None

    def bad(self, name: str, problem: str) -> Refusal:
        return files.BAD_VALUE.refusal(self.line_of(name), element=name, problem=problem)

    def text(self, name: str) -> str | None:
        return self._by_name[name].text or "" if name in self._by_name else None

    def trimmed(self, name: str) -> str | None:
        child = self._by_name.get(name)
        return None if child is None else (child.text or "").strip(_SPACE)

    def token(self, name: str) -> str | None:
        text = self.trimmed(name)
        return text and re.sub(f"[{_SPACE}]+", " ", text)

    def integer(self, name: str) -> int | None:
        return integer(self._by_name[name]) if name in self._by_name else None

    def decimal(self, name: str) -> Decimal | None:
        text = self.trimmed(name)
        if text is None:
            return None
        if match := _DECIMAL.fullmatch(text):
            # Surplus zeros would be repeated in every hour of a download. The plus makes -0 into 0.
            return +Decimal(text.removesuffix(match[1] or ""))
        raise self.bad(name, f"{text!r} is not a number in range")

    def choice(self, name: str, allowed: Collection[E]) -> E | None:
        text = self.trimmed(name)
        chosen = next((member for member in allowed if member == text), None)
        if chosen is None and text is not None:
            raise self.bad(name, f"{text!r} is not one of {', '.join(allowed)}")
        return chosen


def integer(element: Element) -> int:
    if match := _INTEGER.fullmatch((element.text or "").strip()):
        return int(match[1])
    problem = f"{element.text or ''!r} is not an id"
    raise files.BAD_VALUE.refusal(place_of(element), element=local_name(element), problem=problem)
