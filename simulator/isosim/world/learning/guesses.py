"""Which values of a learnt world are guesses, and the comments that say so in its file.

A comment quotes each guessed value, as in `# guess: kind=wind, node=1?`. A value that no longer
matches its comment has been edited, and is not a guess any more. A question mark means that no
request has shown anything about the value.
"""

import re
from collections.abc import Iterator, Mapping
from typing import TypeAlias

import msgspec

from isosim.core.typed import FieldPath

# By member, such as ("units", "7"), and then by field. The field "id" is the member's own key.
Guesses: TypeAlias = dict[tuple[str, ...], dict[str, str]]

_PAIR = r"[a-z_]+=[\w.@/-]+\??"
_COMMENT = re.compile(rf"\s*# guess: ({_PAIR}(?:, {_PAIR})*)")
_TOP_TABLES = ("accounts", "users", "nodes", "units", "demand_resources")


def is_member(path: FieldPath) -> bool:
    """Whether this is the place of one unit, meter or the like, or else inside one."""
    return len(path) >= (2 if path[0] in _TOP_TABLES else 3)


def key_of(path: FieldPath) -> tuple[str, ...]:
    return tuple(map(str, path))


def quoted(value: object) -> str:
    """A value as a comment has it."""
    return re.sub(r"[^\w.@/-]", "_", "/".join(_leaves(msgspec.to_builtins(value)))) or "_"


def _leaves(value: object) -> Iterator[str]:
    if isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _leaves(item)
    elif value not in ("00:00", "24:00"):  # The ends of an e-Tag's whole day.
        yield str(value).lower() if isinstance(value, bool) else str(value)


def in_line(line: str) -> dict[str, str]:
    found = _COMMENT.search(line)
    return dict(pair.split("=") for pair in found[1].split(", ")) if found else {}


def commented(line: str, guesses: Mapping[str, str]) -> str:
    """`line` with these guesses in place of those that it has. Any other comment stays."""
    pairs = ", ".join(f"{field}={value}" for field, value in guesses.items())
    comment = f"  # guess: {pairs}" if guesses else ""
    if (found := _COMMENT.search(line)) is None:
        return line + comment
    rest = line[found.end() :]
    if not guesses and rest.strip() and not rest.lstrip().startswith("#"):
        comment = "  #"
    return line[: found.start()] + comment + rest
