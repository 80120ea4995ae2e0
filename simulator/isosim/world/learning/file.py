"""A learnt world's file: read at the start, and then edited in place."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from isosim.core.errors import InputError
from isosim.core.formats import atomicfile, text, yamlediting, yamlfile, yamlwriting
from isosim.core.typed import FieldPath
from isosim.world import loading, writing
from isosim.world.learning import guesses
from isosim.world.learning.guesses import Guesses
from isosim.world.model import World

_HEADING = """\
# Learnt by isosim from a client's requests. Edit it freely: learning again keeps your changes.
# Later requests may revise a "guess" until you change its value or delete the comment.
# A ? marks a default, about which no request has shown anything.
"""


class WorldFile:
    """`world` and `guesses` are what the file holds, as far as this process knows."""

    def __init__(self, path: Path) -> None:
        if path.suffix.lower() == ".json" or (path.exists() and not path.is_file()):
            raise InputError(f"{path}: a learnt world is one YAML file, such as mine.yaml")
        self.path = path
        self._has_returns = False
        source = self._source()
        if _is_blank(source):
            self.world = loading.bundled_world("base")
        else:
            self.world = loading.load(path)
        self.guesses = _guesses_in(source)
        self._first = self.world, self.guesses
        atomicfile.require_writable(path)

    def save(self, world: World, guessed: Guesses) -> None:
        """The file is read again, since its user may have edited it in the meantime."""
        source = self._source()
        if _is_blank(source):
            source = f"{source.strip()}\n{new_text('base')}".lstrip()
            self.world, self.guesses = self._first
        elif (world, guessed) == (self.world, self.guesses):
            return
        try:
            edited = updated(source, (self.world, self.guesses), (world, guessed))
        except InputError as error:
            raise InputError(self._saved_beside(world, guessed, error)) from None
        if self._has_returns:
            edited = edited.replace("\n", "\r\n")
        atomicfile.write(self.path, edited.encode())
        self.world, self.guesses = world, guessed

    def _saved_beside(self, world: World, guessed: Guesses, error: InputError) -> str:
        other = self.path.with_name(f"{self.path.stem}.learnt.yaml")
        source = new_text(f"./{self.path.name}")
        edited = updated(source, (self.world, self.guesses), (world, guessed))
        atomicfile.write(other, edited.encode())
        return (
            f"{self.path} cannot be edited: {error}. What was learnt is in {other}, which "
            "extends it"
        )

    def _source(self) -> str:
        try:
            data = self.path.read_bytes()
            self._has_returns = b"\r" in data
            return text.decode(data).text
        except FileNotFoundError:
            return ""
        except OSError as error:
            raise InputError(f"{self.path}: {error.strerror}") from None
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from None


def new_text(extends: str) -> str:
    return f"{_HEADING}extends: {yamlwriting.inline(extends)}\n"


def updated(source: str, before: tuple[World, Guesses], after: tuple[World, Guesses]) -> str:
    """`source` with the values and the guesses that differ between `before` and `after`."""
    changed = {
        member: after[1].get(member, {})
        for member in before[1].keys() | after[1].keys()
        if before[1].get(member) != after[1].get(member)
    }
    # The comment of a member that goes must go first, or it would be kept like a user's.
    source = _with_comments(source, {member: {} for member, new in changed.items() if not new})
    source = yamlediting.merged(source, writing.difference(before[0], after[0]), guesses.is_member)
    return _with_comments(source, changed)


def describe(before: World, after: World) -> list[str]:
    """A line for each table that has gained or changed members."""
    return list(_lines(writing.difference(before, after), before, ()))


def _lines(patch: Mapping[Any, Any], before: Any, path: FieldPath) -> Iterator[str]:
    if path and guesses.is_member((*path, "")):
        names = [
            _member_text(key, member, before) for key, member in patch.items() if member is not None
        ]
        more = f" and {len(names) - 12:,} more" if names[12:] else ""
        if names:
            yield f"{'.'.join(map(str, path))}: {', '.join(names[:12])}{more}"
        return
    for key, item in patch.items():
        old = getattr(before, key)
        if isinstance(item, dict):
            yield from _lines(item, old, (*path, key))
        else:
            new = [i for i in item if i not in old] if isinstance(item, list) else [item]
            yield f"{'.'.join(map(str, (*path, key)))}: {', '.join(map(str, new))}"


def _member_text(key: object, member: object, before: Mapping[object, Any]) -> str:
    if isinstance(member, list):
        new = (str(item) for item in member if item not in before.get(key, ()))
        return f"{key} ({', '.join(new)})"
    return f"{key} (revised)" if key in before else str(key)


def _is_blank(source: str) -> bool:
    return all(line.lstrip()[:1] in ("", "#") for line in source.split("\n"))


def _member_lines(source: str) -> dict[tuple[str, ...], int]:
    """The index of each member's line. Of several on one line, the last has its comment."""
    by_line = {
        line - 1: guesses.key_of(path)
        for path, line in yamlfile.parse(source.encode(), "the text").lines.items()
        if path[1:] and guesses.is_member(path) and not guesses.is_member(path[:-1])
    }
    return {member: index for index, member in by_line.items()}


def _guesses_in(source: str) -> Guesses:
    lines = source.split("\n")
    found = ((member, guesses.in_line(lines[i])) for member, i in _member_lines(source).items())
    return {member: guessed for member, guessed in found if guessed}


def _with_comments(source: str, changed: Guesses) -> str:
    if not changed:
        return source
    lines = source.split("\n")
    for member, index in _member_lines(source).items():
        if member in changed:
            lines[index] = guesses.commented(lines[index], changed[member])
    return "\n".join(lines)
