"""Finds scenario files: by path, by folder, or by the name of a bundled one."""

import os
from pathlib import Path

from isosim.core.errors import InputError, NotFoundError
from isosim.core.formats import yamlfile
from isosim.core.formats.text import suggest
from isosim.core.resources import bundled
from isosim.scenario.model import SUFFIX

_SUFFIXES = (SUFFIX, ".isosim.yml")
_SKIPPED = ("node_modules", "site-packages")


def bundled_files() -> dict[str, Path]:
    """By name, such as "tour" or "emkt/late-bid"."""
    return {name_of(path): path for path in _files_in(bundled("scenarios"))}


def name_of(path: Path) -> str:
    home = bundled("scenarios")
    shown = path.relative_to(home) if path.is_relative_to(home) else path
    return shown.as_posix().removesuffix(SUFFIX)


def field_of(path: Path, name: str) -> str:
    """A key at the top of the file, or "" if it has none, without checking the rest."""
    fields = yamlfile.read(path).value
    return str(fields.get(name) or "") if isinstance(fields, dict) else ""


def service_of(path: Path) -> str:
    """Its `service`, or else its folder's name."""
    return field_of(path, "service") or path.absolute().parent.name


def find(wanted: str) -> list[Path]:
    """A bundled name may be a folder's, and may leave out a file's folder."""
    path = Path(wanted)
    if os.path.isfile(path):  # noqa: PTH113 - unlike Path's, it takes a name that is too long
        return [path]
    if found := _files_in(path):
        return found
    known, name = bundled_files(), wanted.replace("\\", "/").rstrip("/")
    if found := [p for n, p in known.items() if name in (n, *n.rpartition("/")[::2]) and name]:
        return found
    if os.path.isdir(path):  # noqa: PTH112
        raise NotFoundError(f"{wanted}: this folder holds no *{SUFFIX} file")
    hint = "" if path.suffix else suggest(name, [*known, *(n.split("/")[-1] for n in known)])
    raise NotFoundError(f"{wanted}: there is no such file, folder or bundled scenario.{hint}")


def _files_in(folder: Path) -> list[Path]:
    found = []
    for parent, folders, files in os.walk(folder, onerror=_refuse_unreadable):
        folders[:] = sorted(f for f in folders if not f.startswith(".") and f not in _SKIPPED)
        found += [Path(parent, name) for name in sorted(files) if name.lower().endswith(_SUFFIXES)]
    return found


def _refuse_unreadable(error: OSError) -> None:
    """The scenarios in a folder that cannot be listed would be left out unnoticed."""
    if isinstance(error, PermissionError):
        raise InputError(f"{error.filename}: {error.strerror}")
