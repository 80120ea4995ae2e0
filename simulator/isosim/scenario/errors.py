"""A scenario's errors. Paths lead from the step to the key at fault."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from isosim.core.errors import InputError
from isosim.core.formats.text import suggest
from isosim.core.typed import FieldError, FieldPath, ManyFieldsError
from isosim.scenario.placeholders import is_unknown


class UnmetError(Exception):
    """An expectation that did not hold."""

    def __init__(self, path: FieldPath, subject: str, expected: str, actual: str) -> None:
        super().__init__(f"{subject}\n  expected: {expected}\n  actual:   {actual}")
        self.path = path


@contextmanager
def at(*path: str | int) -> Iterator[None]:
    """Places an `InputError` from the block at `path`, or below it."""
    try:
        yield
    except FieldError as error:
        moved = [
            FieldError((*path, *each.path), each.problem, each.source) for each in error.each()
        ]
        raise ManyFieldsError(moved) from None
    except InputError as error:
        raise FieldError(path, str(error)) from None


def require_known(what: str, name: str | None, known: Collection[str], *path: str | int) -> None:
    if name is not None and name not in known and not is_unknown(name):
        raise FieldError(path, f"there is no {what} {name!r}.{suggest(name, known)}")
