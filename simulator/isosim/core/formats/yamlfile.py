"""Reads YAML 1.2 (and so JSON) into plain values, remembering the line of each."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from isosim.core.errors import InputError
from isosim.core.formats import skimming, text
from isosim.core.typed import FieldError, FieldPath


@dataclass
class Document:
    """Keys are always text, as in JSON. So are dates and times."""

    name: str
    value: Any = None
    lines: dict[FieldPath, int] = field(default_factory=dict)

    def line(self, path: FieldPath) -> int:
        """The line of the value at `path`, or of the nearest thing that holds it."""
        while path and path not in self.lines:
            path = path[:-1]
        return self.lines.get(path, 1)

    def error(self, error: FieldError) -> InputError:
        return InputError(f"{self.name}:{self.line(error.path)}: {error}")


class Skimmed(NamedTuple):
    """A file's value. `locate` finds its lines, which is slow, and only an error needs them."""

    value: Any
    locate: Callable[[], Document]


def read(path: Path, scalar: Callable[[str], Any] = skimming.plain_scalar) -> Document:
    """`scalar` says what each unquoted value stands for."""
    return parse(_bytes_of(path), str(path), scalar)


def skim(path: Path) -> Skimmed:
    data, name = _bytes_of(path), str(path)
    try:
        return Skimmed(skimming.skim(_decoded(data, name)), lambda: parse(data, name))
    except skimming.NotPlainError:
        document = parse(data, name)
        return Skimmed(document.value, lambda: document)


def parse(data: bytes, name: str, scalar: Callable[[str], Any] = skimming.plain_scalar) -> Document:
    from isosim.core.formats import yamlevents

    document = Document(name)
    yamlevents.fill(document, _decoded(data, name), scalar)
    return document


def _bytes_of(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def _decoded(data: bytes, name: str) -> str:
    try:
        return text.decode(data).text
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
