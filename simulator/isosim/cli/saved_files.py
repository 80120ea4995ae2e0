"""Finds saved request files, and recognises the request in each."""

import os
import re
import stat
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from isosim.cli import file_order
from isosim.cli.file_order import SavedRequest
from isosim.core.errors import InputError
from isosim.core.formats.text import for_display
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG

_REQUEST_SUFFIXES = (".xml", ".txt", ".dat", ".csv", ".url", "")
_HEAD_BYTES = 4096
# The root element, or the first one inside a SOAP envelope.
_CONTENT_ROOT = re.compile(r"<(?:[\w.-]+:)?+(?!Envelope\b|Header\b|Body\b)(\w+)")


@dataclass(frozen=True)
class Unsent:
    """A file that is `skipped` was only met in a folder, and does not look like a request."""

    name: str
    reason: str
    skipped: bool = False


@dataclass
class Found:
    """`requests` are in the order to send them, each with its time."""

    requests: list[SavedRequest] = field(default_factory=list)
    unsent: list[Unsent] = field(default_factory=list)
    has_folder: bool = False


def read(paths: Sequence[str], params: ExampleParams) -> Found:
    """`paths` are files, folders, or - for standard input.

    Files keep their order, unless there is a folder: then all are ordered to build on each other.
    """
    folders = {path for path in paths if path != "-" and os.path.isdir(path)}  # noqa: PTH112
    found, seen = Found(has_folder=bool(folders)), set[str]()
    for path in paths:
        for each in _below(path) if path in folders else [path]:
            if isinstance(each, str) and folders:  # Paths that overlap must not send a file twice.
                if (real := os.path.realpath(each)) in seen:
                    continue
                seen.add(real)
            result = _read(each, params, path in folders) if isinstance(each, str) else each
            if isinstance(result, Unsent):
                found.unsent.append(result)
            else:
                found.requests.append(result)
    found.requests = (file_order.sort if folders else file_order.keep)(found.requests)
    return found


def _below(folder: str) -> Iterator[str | Unsent]:
    """Names that begin with a dot are left out."""
    errors: list[OSError] = []
    for parent, folders, files in os.walk(folder, onerror=errors.append):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for link in (path for name in folders if (path := Path(parent, name)).is_symlink()):
            yield Unsent(str(link), "A link to a folder is not followed", skipped=True)
        yield from (str(Path(parent, name)) for name in sorted(files) if not name.startswith("."))
    yield from (Unsent(str(error.filename), str(error.strerror)) for error in errors)


def _read(name: str, params: ExampleParams, in_folder: bool) -> SavedRequest | Unsent:
    path = Path("upload.txt" if name == "-" else name)
    try:
        if in_folder and (reason := _reason_to_skip(path)):
            return Unsent(name, reason, skipped=True)
        data = sys.stdin.buffer.read() if name == "-" else path.read_bytes()
    except OSError as error:
        return Unsent(name, str(error.strerror))
    try:
        return SavedRequest(name, CATALOG.recognise(data, path.name, params))
    except InputError as error:
        # Notes and tables are text too. But XML, or nothing at all, is a request that went wrong.
        is_xml = ".xml" in (suffix.lower() for suffix in path.suffixes)
        is_broken = is_xml or (bool(path.suffix) and not data.strip())
        return Unsent(name, str(error), skipped=in_folder and not is_broken)


def _reason_to_skip(path: Path) -> str | None:
    if not stat.S_ISREG(path.stat().st_mode):
        return "This is not a regular file"
    with path.open("rb") as file:
        head = for_display(file.read(_HEAD_BYTES)).lstrip()
    if head.startswith("<") and (root := _CONTENT_ROOT.search(head)):
        for service in CATALOG.services.values():
            if root[1] in service.replies:
                return f"This is a reply of {service.title}"
    suffixes = [suffix.lower() for suffix in path.suffixes] or [""]
    is_compressed = suffixes[-2:-1] == [".xml"] and suffixes[-1] in (".gz", ".zip", ".bz2", ".xz")
    if suffixes[-1] in _REQUEST_SUFFIXES or is_compressed or head.startswith(("<", "*")):
        return None
    return "This is not a request"
