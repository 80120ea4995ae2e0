"""Keeps an unquoted number such as 12.500 or 1e3 as it was written, until its use is known."""

from dataclasses import dataclass
from typing import Any

from isosim.core.formats.yamlfile import plain_scalar
from isosim.core.typed import FieldPath

_SENT_AS_TEXT = ("client", "env", "headers", "replace", "run", "set")
_LOOKED_FOR = (("expect", "text"), ("expect", "not_text"))


@dataclass(frozen=True)
class WrittenNumber:
    """A number that Python would write in another way."""

    text: str
    value: int | float

    def __str__(self) -> str:
        return self.text


def scalar(written: str) -> Any:
    value = plain_scalar(written)
    if isinstance(value, int | float) and not isinstance(value, bool) and str(value) != written:
        return WrittenNumber(written, value)
    return value


def resolve(value: Any, path: FieldPath = ()) -> Any:
    """Makes each `WrittenNumber` its text or its value. `path` starts at a step or at the top."""
    if isinstance(value, dict):
        return {key: resolve(item, (*path, key)) for key, item in value.items()}
    if isinstance(value, list):
        return [resolve(item, (*path, index)) for index, item in enumerate(value)]
    if not isinstance(value, WrittenNumber):
        return value
    is_part = path[0] in ("expect", "where") and path[-1] == "contains"
    is_text = is_part or path[0] in _SENT_AS_TEXT or path[:2] in _LOOKED_FOR
    return value.text if is_text else value.value
