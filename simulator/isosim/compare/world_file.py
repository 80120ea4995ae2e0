"""Writes corrections as a world file, each under a comment that cites its exchange."""

import os
import textwrap
from collections.abc import Iterator
from pathlib import Path

from isosim.compare.corrections import Corrected, Correction, nested
from isosim.compare.differences import Difference, grouped
from isosim.compare.secrets import Secrets
from isosim.core.errors import InputError
from isosim.core.formats import yamlediting, yamlwriting
from isosim.core.formats.text import printable
from isosim.world import loading


def extending(source: str, file: Path) -> str:
    """The start of a `file` that extends the world `source`, and so holds none of its passwords."""
    if source not in loading.bundled_names():
        source = os.path.relpath(Path(source).resolve(), file.resolve().parent)
        source = f"./{source}" if source in loading.bundled_names() else source
    return yamlwriting.write({"extends": source})


def text(start: str, corrected: Corrected, secrets: Secrets) -> str:
    """`start` is the YAML of the world that is corrected."""
    lines, section = [], ""
    for path, correction in sorted(corrected.corrections.items()):
        comments = list(_comments(correction, secrets))
        if path[0] not in ("rules", "stubs"):  # A learnt world may have its section already.
            start = yamlediting.merged(start, nested({path: correction}), lambda _: False)
            line = f"\n{'  ' * (len(path) - 1)}{path[-1]}: "
            start = start.replace(line, "".join(f"\n  {each}" for each in comments) + line, 1)
            continue
        if section != path[0]:
            lines += ["", f"{(section := path[0])}:"]
        lines += comments
        lines.append(textwrap.indent(_entry(path[1], correction.value), "  ").rstrip("\n"))
    if corrected.left:
        lines += ["", "# No override explains these differences:"]
        lines += [_comment(group[0], secrets) for group in grouped(corrected.left)]
    return "\n".join([start.rstrip("\n"), *lines, ""])


def _entry(name: str, value: object) -> str:
    if isinstance(value, dict) and list(value) == ["level"]:
        value = value["level"]
    return yamlwriting.write({name: value})


def _comments(correction: Correction, secrets: Secrets) -> Iterator[str]:
    for group in grouped(correction.reasons):
        more = f" (and {len(group) - 1:,} more)" if group[1:] else ""
        yield f"  {_comment(group[0], secrets)}{more}"


def _comment(difference: Difference, secrets: Secrets) -> str:
    where = f" at {difference.where}" if difference.where else ""
    said = f"{difference.operation}, {difference.kind}{where}. The ISO: {difference.recorded}"
    source = Path(difference.source).name
    return printable(f"# Exchange {difference.exchange} ({source}): {secrets.mask(said)}", 300)


def save(file: Path, written: str) -> None:
    """What was there is put back if the world does not load, as when it would extend itself."""
    before = file.read_bytes() if file.is_file() else None
    file.write_text(written, encoding="utf-8")
    try:
        if file.is_file():
            loading.load(file)
    except InputError as error:
        if before is None:
            file.unlink()
        else:
            file.write_bytes(before)
        raise InputError(f"{file} was not written, as it would not load: {error}") from None
