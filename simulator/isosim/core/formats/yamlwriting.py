"""Writes plain values as YAML that is pleasant to edit and quick to read back."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

_WIDTH = 120
_PLAIN = re.compile(r"[A-Za-z]( ?[A-Za-z0-9_.@/&'()-])*")
# YAML 1.1 readers take the last six for booleans.
_RESERVED = frozenset({"null", "true", "false", "y", "n", "yes", "no", "on", "off"})


def write(mapping: dict[Any, Any]) -> str:
    return "".join(f"{line}\n" for line in _block(mapping, ""))


def _block(mapping: dict[Any, Any], indent: str) -> Iterator[str]:
    for key, value in mapping.items():
        head = f"{indent}{_flow(key)}:"
        if not value or not isinstance(value, dict | list | tuple):
            yield f"{head} {_flow(value)}"
        elif indent and _is_one_line(line := f"{head} {_flow(value)}", value):
            yield line
        else:
            yield head
            if isinstance(value, dict):
                yield from _block(value, indent + "  ")
            else:
                yield from (f"{indent}  - {_flow(item)}" for item in value)


def _is_one_line(line: str, value: Any) -> bool:
    return len(line) <= _WIDTH or (isinstance(value, list) and isinstance(value[0], int))


def _flow(value: Any) -> str:
    if isinstance(value, str):
        is_plain = _PLAIN.fullmatch(value) and value.lower() not in _RESERVED
        return value if is_plain else f'"{"".join(map(_escaped, value))}"'
    if isinstance(value, dict):
        return f"{{{', '.join(f'{_flow(key)}: {_flow(item)}' for key, item in value.items())}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_flow, value))}]"
    if isinstance(value, Decimal):
        # Unquoted, it is read through a float, which can lose digits.
        written = f"{value:f}"
        return written if written in (str(int(value)), repr(float(value))) else f'"{written}"'
    return "null" if value is None else str(value).lower()


def _escaped(character: str) -> str:
    if character in '"\\':
        return f"\\{character}"
    if character.isprintable():
        return character
    return f"\\u{ord(character):04x}" if character <= "\uffff" else f"\\U{ord(character):08x}"
