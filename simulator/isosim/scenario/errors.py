"""A scenario's errors. Paths lead from the step to the key at fault."""

from collections.abc import Collection

from isosim.core.formats.text import suggest
from isosim.core.typed import FieldError, FieldPath
from isosim.scenario.placeholders import is_unknown


class UnmetError(Exception):
    """An expectation that did not hold."""

    def __init__(self, path: FieldPath, subject: str, expected: str, actual: str) -> None:
        super().__init__(f"{subject}\n  expected: {expected}\n  actual:   {actual}")
        self.path = path


def require_known(what: str, name: str | None, known: Collection[str], *path: str | int) -> None:
    if name is not None and name not in known and not is_unknown(name):
        raise FieldError(path, f"there is no {what} {name!r}.{suggest(name, known)}")
