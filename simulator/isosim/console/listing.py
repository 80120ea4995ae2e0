"""A body as numbered lines, folded so that the ones at fault are in view."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from isosim.core.rules import Finding

_AROUND = 5
_SHORT, _FOLDED, _WHOLE = 24, 150, 20_000
_MAX_MARKS = 50
_WIDE, _WIDEST = 4000, 1_000_000
# Controls, and the marks that would reorder or hide the text around them.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b-\u200f\u2028-\u202e\u2066-\u2069\ufeff]"
)


class Line(NamedTuple):
    """`skipped` lines are left out above this one."""

    number: int
    text: str
    findings: Sequence[Finding]
    skipped: int


class Listing(NamedTuple):
    lines: list[Line]
    # The lines left out at the end.
    rest: int
    is_cut: bool


def of(body: str, findings: Sequence[Finding] = (), *, whole: bool = False) -> Listing:
    lines = body.removesuffix("\n").split("\n") if body else []
    marked: dict[int, list[Finding]] = {}
    for finding in findings:
        if finding.line and lines and (len(marked) < _MAX_MARKS or whole):
            # A file that ends too soon is faulted on the line after its last.
            marked.setdefault(min(finding.line, len(lines)), []).append(finding)
    head = _WHOLE if whole else 0 if marked and len(lines) > _SHORT else _FOLDED
    near = {n for mark in marked for n in range(mark - _AROUND, mark + _AROUND + 1)}
    wanted = sorted(n for n in near.union(range(min(head, len(lines)) + 1)) if 0 < n <= len(lines))
    width, shown, last, clipped = _WIDEST if whole else _WIDE, [], 0, False
    for number in wanted:
        text = lines[number - 1]
        if len(text) > width:
            text, clipped = f"{text[:width]} … ({len(text) - width:,} more characters)", True
        shown.append(Line(number, visible(text), marked.get(number, [])[:5], number - last - 1))
        last = number
    return Listing(shown, len(lines) - last, clipped or len(shown) < len(lines))


def visible(text: str) -> str:
    return _INVISIBLE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)
