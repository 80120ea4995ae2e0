"""While a file is checked, a placeholder stands for each value that has yet to be captured."""

import copy
from typing import Any, TypeVar

from isosim.core import typed
from isosim.core.typed import FieldError

T = TypeVar("T")

UNKNOWN = "\ue000"


def is_unknown(value: object) -> bool:
    return isinstance(value, str) and UNKNOWN in value


def convert(value: Any, kind: type[T]) -> T:
    """Where a placeholder does not fit a field, 1 is tried in its place, and then the default."""
    stood_in = set()
    while True:
        try:
            return typed.convert(value, kind)
        except FieldError as error:
            if not error.path or "no such field" in error.problem:
                raise
            value = holder = copy.deepcopy(value)
            *outer, last = error.path
            for key in outer:
                holder = holder[key]
            if is_unknown(holder[last]):
                holder[last] = 1
                stood_in.add(error.path)
            elif error.path in stood_in:
                del holder[last]
                stood_in.remove(error.path)
            else:
                raise
