"""Reads recordings: HAR files, VCR.py cassettes, and folders of pairs of files."""

import json
import re
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from heapq import merge
from pathlib import Path

from isosim.compare.exchanges import Exchange
from isosim.compare.readers import bodies, cassette, har, pairs
from isosim.core.errors import InputError
from isosim.core.formats import text

_SUFFIXES = (".har", ".yaml", ".yml", ".json")
_LIST = re.compile(r'"(?:entries|interactions)"\s*:\s*\[\s*')
_COMMA = re.compile(r"\s*,\s*")
_EARLIEST = datetime.min.replace(tzinfo=UTC)
_FOREIGN = "this is neither a HAR file nor a VCR.py cassette"


def read(paths: Sequence[Path]) -> list[Exchange]:
    """Numbered as the files list them, and ordered as they were sent."""
    recordings, count = [], 0
    for exchanges, is_ordered in (each for path in paths for each in _recordings(path)):
        for exchange in exchanges:
            exchange.number = count = count + 1
        timed = list(_with_times(exchanges))
        recordings.append(timed if is_ordered else sorted(timed, key=lambda pair: pair[0]))
    return [exchange for _, exchange in merge(*recordings, key=lambda pair: pair[0])]


def _with_times(exchanges: list[Exchange]) -> Iterator[tuple[datetime, Exchange]]:
    """One without a time stays after the one before it."""
    time = next((each.time for each in exchanges if each.time), _EARLIEST)
    for exchange in exchanges:
        time = exchange.time or time
        yield time, exchange


def _recordings(path: Path) -> Iterator[tuple[list[Exchange], bool]]:
    """Each recording at `path`, and whether it lists its exchanges in the order of sending."""
    if not path.is_dir():
        yield ([pairs.read_one(path)], True) if pairs.is_part(path) else _file(path)
        return
    files = [
        file
        for file in path.rglob("*")
        if file.is_file() and not any(p.startswith(".") for p in file.relative_to(path).parts)
    ]
    files.sort(key=lambda file: [text.natural_order(part) for part in file.parts])
    if parts := [file for file in files if pairs.is_part(file)]:
        yield pairs.read(parts), False
    elif whole := [file for file in files if file.suffix.lower() in _SUFFIXES]:
        yield from map(_file, whole)
    else:
        raise InputError(
            f"{path}: this folder holds no NAME.request.* and NAME.response.* files, no HAR file "
            "and no cassette"
        )


def _file(path: Path) -> tuple[list[Exchange], bool]:
    data = bodies.read_file(path)
    try:
        written = text.decode(data).text
    except InputError:
        hint = " mitmproxy writes HAR with --set hardump=FILE" * bool(re.match(rb"\d+:\d+:", data))
        raise InputError(f"{path}: {_FOREIGN}.{hint}") from None
    del data
    if not (start := written[:1000].lstrip()):
        raise InputError(f"{path}: this file is empty")
    if start.startswith("{"):
        document = _json(path, written)
    else:
        is_cassette = re.search("^interactions:", written, re.MULTILINE)
        document = cassette.parse_yaml(path, written) if is_cassette else None
    match document:
        case {"log": {"entries": list(entries)}}:
            return har.read(path, entries), False
        case {"interactions": list(interactions)}:
            return cassette.read(path, interactions), True
    raise InputError(f"{path}: {_FOREIGN}")


def _json(path: Path, written: str) -> object:
    # Not msgspec, which refuses the lone surrogates that mitmproxy writes for stray bytes.
    try:
        return json.loads(written, strict=False)
    except json.JSONDecodeError as error:
        problem = f"the JSON is cut off or damaged at line {error.lineno}, column {error.colno}"
    except (RecursionError, ValueError):
        problem = "the JSON is nested too deeply, or has a number that is too long"
    if not (found := _LIST.search(written)):
        raise InputError(f"{path}: {_FOREIGN}, or {problem}")
    raise InputError(f"{path}, {_first_bad_entry(written, found.end())}: {problem}")


def _first_bad_entry(written: str, position: int) -> str:
    decoder, number = json.JSONDecoder(strict=False), 1
    while True:
        try:
            end = decoder.raw_decode(written, position)[1]
        except (RecursionError, ValueError):
            return f"entry {number}"
        if not (comma := _COMMA.match(written, end)):
            return f"after entry {number}"
        position, number = comma.end(), number + 1
