"""A body as numbered lines, folded so that the ones at fault are in view."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from isosim.console import markup
from isosim.console.markup import Row
from isosim.core.rules import Finding

# In rows: how many are shown on each side of a mark, and how many from the top of a body that is
# short enough not to fold, that has no marks, and that was asked for whole.
_AROUND, _SHORT, _FOLDED, _WHOLE = 5, 24, 150, 20_000
_MAX_MARKS = 50
_WIDE, _WIDEST = 4000, 1_000_000
# The sandbox is locked meanwhile, so a longer body is shown as it came.
_MAX_INDENTED_CHARACTERS = 4_000_000
# Controls, and the marks that would reorder or hide the text around them.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b-\u200f\u2028-\u202e\u2066-\u2069\ufeff]"
)
_COLUMN = re.compile(r"line [0-9]+, column ([0-9]{1,9})")


class Line(NamedTuple):
    """`number` is of the line in the body as it came, and `continues` is whether the row above is
    from that line too. `skipped` rows are left out above this one.
    """

    number: int
    continues: bool
    depth: int
    parts: list[tuple[str, str]]
    findings: Sequence[Finding]
    skipped: int


class Listing(NamedTuple):
    lines: list[Line]
    # The rows left out at the end.
    rest: int
    is_cut: bool
    can_indent: bool


def of(
    body: str,
    findings: Sequence[Finding] = (),
    positions: Mapping[int, tuple[int, ...]] | None = None,
    *,
    whole: bool = False,
    raw: bool = False,
) -> Listing:
    """XML is indented and coloured, unless `raw`. `positions` are those of a journal entry."""
    can_indent = len(body) <= _MAX_INDENTED_CHARACTERS and body.lstrip().startswith("<")
    if is_indented := can_indent and not raw:
        rows = markup.rows(body)
    else:
        lines = body.removesuffix("\n").split("\n") if body else []
        rows = [Row(text, number) for number, text in enumerate(lines, 1)]
    marked: dict[int, list[Finding]] = {}
    for at, finding in _placed(rows, findings, positions or {}):
        if len(marked) < _MAX_MARKS or whole:
            marked.setdefault(at, []).append(finding)
    head = _WHOLE if whole else 0 if marked and len(rows) > _SHORT else _FOLDED
    wanted = {at for mark in marked for at in _context(rows, mark)}.union(range(head))
    wanted |= {at + 1 for at in wanted | {-1} if at + 2 in wanted}  # Folding one row saves nothing.
    width, shown, last, clipped = _WIDEST if whole else _WIDE, list[Line](), -1, False
    for at in sorted(at for at in wanted if 0 <= at < len(rows)):
        text, row = rows[at].text, rows[at]
        if len(text) > width:
            text, clipped = f"{text[:width]} … ({len(text) - width:,} more characters)", True
        text = _INVISIBLE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)
        parts = [part for part in markup.parts(text) if part[1]] if is_indented else [("", text)]
        continues = bool(shown) and shown[-1].number == row.line
        shown.append(Line(row.line, continues, row.depth, parts, marked.get(at, []), at - last - 1))
        last = at
    return Listing(shown, len(rows) - last - 1, clipped or len(shown) < len(rows), can_indent)


def _placed(
    rows: Sequence[Row], findings: Sequence[Finding], positions: Mapping[int, tuple[int, ...]]
) -> Iterator[tuple[int, Finding]]:
    """Each finding's row: its element's, the one at the column it names, or its line's first."""
    if not (rows and findings):
        return
    elements = {(row.parent, row.sibling): at for at, row in enumerate(rows)}
    starts = [(row.line, row.column) for row in rows]
    for number, finding in enumerate(findings):
        at: int | None = None
        for index in positions.get(number, ()):
            if (at := elements.get((at, index))) is None:
                break
        if at is None and finding.line:
            first = bisect_left(starts, (finding.line, 0))
            if column := _COLUMN.search(finding.message):  # The parser stops just past the fault.
                at = bisect_right(starts, (finding.line, max(int(column[1]) - 1, 1))) - 1
            else:  # A file that ends too soon is faulted on the line after its last.
                at = first if first < len(rows) and rows[first].line == finding.line else first - 1
        if at is not None:
            yield max(at, 0), finding


def _context(rows: Sequence[Row], mark: int) -> Iterator[int]:
    """The rows near a marked one, and those that open the elements around it."""
    yield from range(mark - _AROUND, mark + _AROUND + 1)
    for _ in range(rows[mark].depth):
        yield (mark := rows[mark].parent or 0)
