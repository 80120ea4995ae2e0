"""Helps a service to list what it declares."""

from collections.abc import Iterable
from types import ModuleType
from typing import TypeVar

T = TypeVar("T")


def declared_in(kind: type[T], *modules: ModuleType) -> list[T]:
    """The module-level values of one type, such as each `Rule` of a service's `rules.py`."""
    return [each for module in modules for each in vars(module).values() if isinstance(each, kind)]


def unique(named: Iterable[tuple[str, T]]) -> dict[str, T]:
    """By name. A value may be listed twice, but two values may not share a name."""
    found: dict[str, T] = {}
    for name, value in named:
        if found.setdefault(name, value) is not value:
            raise ValueError(f"{name} is declared twice")
    return found
