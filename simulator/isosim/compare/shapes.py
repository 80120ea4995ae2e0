"""Differences of `shape`: elements, attributes, columns, order and number formats."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from isosim.compare import documents
from isosim.compare.alignment import NodePath, Pair
from isosim.compare.answers import Answer
from isosim.compare.differences import Difference, Kind
from isosim.compare.documents import NUMBER, Node, canonical
from isosim.compare.ids import ID_NAMES

# Whether these are there depends on an award, on the ISO's own data, on a rule's wording or on
# a URL, which a pair of files may lack.
_MAY_BE_ABSENT = (
    *("CLEARED_MW", "CLEARING_PRICE", "ClearedIncMW", "ClearedDecMW", "PriceCapped", "Schedule"),
    *("OnReason", "ConstraintName", "ContingencyName", "CalledOnTime", "CalledOffTime"),
    *("terminateDate", "pNode", "Code", "filename"),
)
_WORLD_KEYS = ("@location", "@name", "@areaName", "PnodeID", "meterAccountID", "checkoutBA")
# These numbers are ids and positions, whose length says nothing of a format.
_NO_FORMAT = (*ID_NAMES, "UpToTransactionID", "Line", "lineNumber", "Code", "tokenId", "id")


def of_forms(recorded: Answer, simulated: Answer) -> Difference | None:
    """A difference so great that nothing else in the two bodies can be compared."""
    theirs, ours = _form(recorded), _form(simulated)
    if theirs == ours or recorded.form == simulated.form == "CSV":
        return None
    return _difference((), theirs, ours)


def _form(answer: Answer) -> str:
    if answer.root and answer.form == "XML":
        return f"XML with the root {answer.root.name}"
    return answer.form if answer.text.strip() else "an empty body"


def of_tables(recorded: Answer, simulated: Answer) -> Iterator[Difference]:
    tables = [documents.rows_of(answer.text) for answer in (recorded, simulated)]
    headings = ([row for row in rows[:2] if documents.is_heading(row)] for rows in tables)
    theirs, ours = (",".join(rows[0]) if rows else "" for rows in headings)
    if theirs != ours and (all(tables) or ours):
        yield _difference(("headings",), theirs or "none", ours or "none")
    elif all(tables) and len(widths := [max(map(len, t)) for t in tables]) == len(set(widths)):
        yield _difference(("row",), *(f"{width} columns" for width in widths))


def of_trees(
    recorded: Node, simulated: Node, pairs: Sequence[Pair], allowed: Mapping[str, set[str]] | None
) -> Iterator[Difference]:
    """`allowed` is None for a reply that holds no stored data, so that every part must match.

    Otherwise a part that only the ISO's reply has is its own data, if `allowed` lists it.
    """
    theirs, ours = _outline(recorded), _outline(simulated)
    paired = {pair.path for pair in pairs if pair.simulated.value}
    known: set[NodePath] = {(recorded.name,)}
    for path, nodes in theirs.items():
        if path not in known:
            continue
        has, we_have = _child_names(nodes), _child_names(ours.get(path, ()))
        usual = {*we_have, *_MAY_BE_ABSENT, *(allowed or {}).get(path[-1], ())}
        known |= {(*path, name) for name in has if name in usual}
        extra = [name for name in has if name not in usual]
        # Where the ISO has another part that is allowed, the two may be a choice.
        is_choice = any(name in usual and name not in we_have for name in has)
        missing = [
            name
            for name in we_have
            if name not in has and name not in _MAY_BE_ABSENT
            if allowed is None or extra or ((*path, name) in paired and not is_choice)
        ]
        if extra or missing:
            yield _difference(path, _listed(extra, missing), _listed(missing, extra))
        if path in ours:
            yield from _namespaces(path, theirs, ours)
            yield from _element_order(path, nodes, ours[path])
    # Units, nodes and meters are listed in the world's order, which says nothing of the ISO's.
    moved = (p for p in pairs if p.is_out_of_order and not any(map(p.simulated.get, _WORLD_KEYS)))
    for path, pair in {p.path: p for p in moved if allowed}.items():
        yield _difference(path, f"{pair.place} in an earlier place", "in a later one", "order")


def _outline(root: Node) -> dict[NodePath, list[Node]]:
    """All the nodes at each path. A parent's path comes before its children's."""
    outline: dict[NodePath, list[Node]] = {}
    level: list[tuple[NodePath, Node]] = [((root.name,), root)]
    for path, node in level:
        outline.setdefault(path, []).append(node)
        level += [((*path, child.name), child) for child in node.children]
    return outline


def _child_names(nodes: Sequence[Node]) -> list[str]:
    return list(dict.fromkeys(child.name for node in nodes for child in node.children))


def _listed(present: list[str], absent: list[str]) -> str:
    return ", ".join(present) or f"no {', '.join(absent)}"


def _namespaces(
    path: NodePath, theirs: dict[NodePath, list[Node]], ours: dict[NodePath, list[Node]]
) -> Iterator[Difference]:
    """Only where the difference begins, since children inherit it."""
    here, above = (
        [side[at][0].namespace for side in (theirs, ours) if at in side] for at in (path, path[:-1])
    )
    if here[0] != here[1] and here != above:
        yield _difference(path, *(f"namespace {n}" if n else "no namespace" for n in here))


def _element_order(path: NodePath, theirs: list[Node], ours: list[Node]) -> Iterator[Difference]:
    their_order, our_order = _precedence(theirs), _precedence(ours)
    for first, second in their_order:
        if (second, first) in our_order and (first, second) not in our_order:
            yield _difference(path, f"{first} before {second}", f"{second} before {first}")
            return


def _precedence(nodes: list[Node]) -> dict[tuple[str, str], None]:
    orders = dict.fromkeys(
        tuple(name for name in _child_names([node]) if not name.startswith("@")) for node in nodes
    )
    return dict.fromkeys(pair for order in orders for pair in combinations(order[:200], 2))


def of_numbers(recorded: Node, simulated: Node, pairs: Sequence[Pair]) -> Iterator[Difference]:
    """One number spelt in two ways, or numbers that always have another count of decimals."""
    found: dict[NodePath, tuple[str, str]] = {}
    for pair in pairs:
        if pair.recorded and (theirs := pair.recorded.value) != (ours := pair.simulated.value):
            is_time = documents.TIME.fullmatch(ours)
            if canonical(theirs) == canonical(ours) and not is_time:
                found.setdefault(pair.path, (theirs, ours))
    our_outline = _outline(simulated)
    for path, nodes in _outline(recorded).items():
        values = [{node.value for node in side} for side in (nodes, our_outline.get(path, ()))]
        their_places, our_places = map(_decimals, values)
        if None not in (their_places, our_places) and their_places != our_places:
            found.setdefault(path, (nodes[0].value, our_outline[path][0].value))
    columns = set()
    for path, (theirs, ours) in found.items():
        at = ("row",) if path[0] == "CSV" else path
        if path[-1] not in _NO_FORMAT and at not in columns:
            columns.add(at)
            yield _difference(at, theirs, ours, "number format")


def _decimals(values: set[str]) -> int | None:
    """How many decimals all the values have, if there are enough numbers to tell and they agree."""
    counts = {len(n[1] or "") if (n := NUMBER.fullmatch(value)) else None for value in values}
    return counts.pop() if len(counts) == 1 and len(values) > 2 else None


def _difference(path: NodePath, recorded: str, simulated: str, what: str = "") -> Difference:
    where = "/".join(name for name in path if name not in ("Envelope", "Body")) or "/".join(path)
    return Difference(
        kind=Kind.SHAPE,
        recorded=recorded,
        simulated=simulated,
        where=f"{where}, {what}" if what else where,
        cause=what or f"{recorded} {simulated}",
    )
