"""What a request changed, field by field."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import msgspec

from isosim.core.store import Change

_MAX_FIELDS = 60
_MAX_VALUE_LENGTH = 200


class Difference(NamedTuple):
    table: str
    action: str
    subject: str
    # The field's path, and its values before and after.
    fields: list[tuple[str, str, str]]
    more: int


def difference(change: Change) -> Difference:
    before, after = (dict(flatten(msgspec.to_builtins(r))) for r in (change.before, change.after))
    paths = [path for path in after | before if before.get(path) != after.get(path)]
    fields = [(p, before.get(p, ""), after.get(p, "")) for p in islice(paths, _MAX_FIELDS)]
    action = "added" if change.before is None else "deleted" if change.after is None else "changed"
    names = flatten(msgspec.to_builtins([change.group, change.key]))
    subject = " ".join(dict.fromkeys(value for _, value in names))
    return Difference(change.table.name, action, subject, fields, len(paths) - len(fields))


def flatten(value: object, path: str = "") -> Iterator[tuple[str, str]]:
    """An hour or a segment goes by its own number, so that adding one does not shift the rest."""
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from flatten(inner, f"{path}.{name}".lstrip("."))
    elif isinstance(value, list | tuple):
        for place, inner in enumerate(value, 1):
            name = str(place)
            if isinstance(inner, dict) and "hour" in inner and "minute" not in inner:
                inner = dict(inner)
                name = f"HE {inner.pop('hour'):02}{'*' * bool(inner.pop('isDuplicateHour', 0))}"
            elif isinstance(inner, dict) and "id" in inner and len(inner) > 1:
                inner = dict(inner)
                name = str(inner.pop("id"))
            yield from flatten(inner, f"{path}[{name}]")
    elif value is not None:
        yield (
            path,
            (str(value).lower() if isinstance(value, bool) else str(value))[:_MAX_VALUE_LENGTH],
        )
