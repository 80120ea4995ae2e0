"""Pairs the records of two replies, of which the ISO's may also hold data that ours lacks."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from isosim.compare.documents import Node, canonical

NodePath: TypeAlias = tuple[str, ...]

# The attributes and elements that say which record this is, rather than what it holds.
_IDENTITY = re.compile(
    "(?i:@(?!mw$|price$|factor$|.*rate$|m..mw$|available$|slope$|temperature$|action$).*)"
    "|id|ISONE_ID|LimitationId|INTERVAL_BEGIN|MARKET_TYPE|meterAccountID|zoneID|startDate"
    "|intervalStartTime|checkoutBA|tagName"
)


class Pair(NamedTuple):
    """A node of ours, and the ISO's if it has one. `place` names the records that it is in."""

    path: NodePath
    place: str
    recorded: Node | None
    simulated: Node
    # Among its siblings of the same name, the ISO lists it before one that we list earlier.
    is_out_of_order: bool = False


def align(recorded: Node, simulated: Node) -> Iterator[Pair]:
    """Parents come before their children. Nothing is listed below a node that the ISO lacks."""
    return _below(Pair((simulated.name,), "", recorded, simulated))


def _below(pair: Pair) -> Iterator[Pair]:
    yield pair
    if pair.recorded is None or not pair.simulated.children:
        return
    theirs = _by_name(pair.recorded.children)
    for name, ours in _by_name(pair.simulated.children).items():
        others, latest = theirs.get(name, []), -1
        for node, index in zip(ours, _partners(others, ours), strict=True):
            keys = (f"{c.name.lstrip('@')}={c.value}" for c in node.children if is_identity(c))
            place = " ".join([pair.place, *keys]).strip()
            partner = None if index is None else others[index]
            is_early = index is not None and index < latest
            latest = max(latest, -1 if index is None else index)
            yield from _below(Pair((*pair.path, name), place, partner, node, is_early))


def is_identity(node: Node) -> bool:
    return bool(_IDENTITY.fullmatch(node.name))


def _by_name(nodes: Iterable[Node]) -> dict[str, list[Node]]:
    named: dict[str, list[Node]] = {}
    for node in nodes:
        named.setdefault(node.name, []).append(node)
    return named


def _partners(theirs: list[Node], ours: list[Node]) -> list[int | None]:
    """For each of ours, the index of the ISO's node that is the same record."""
    shared = _identity_names(theirs) & _identity_names(ours)
    groups: dict[object, tuple[list[int], list[int]]] = {}
    for side, nodes in enumerate((theirs, ours)):
        for index, node in enumerate(nodes):
            key = frozenset((c.name, canonical(c.value)) for c in node.children if c.name in shared)
            groups.setdefault(key, ([], []))[side].append(index)
    partners: dict[int, int] = {}
    for their_indexes, our_indexes in groups.values():
        if len(their_indexes) > 1 or len(our_indexes) > 1:
            alike: dict[object, list[int]] = {}
            for index in reversed(their_indexes):
                alike.setdefault(_content(theirs[index]), []).append(index)
            for index in our_indexes:
                if same := alike.get(_content(ours[index])):
                    partners[index] = same.pop()
        taken = {partners[index] for index in our_indexes if index in partners}
        left = [index for index in our_indexes if index not in partners]
        partners.update(zip(left, (i for i in their_indexes if i not in taken), strict=False))
    return [partners.get(index) for index in range(len(ours))]


def _identity_names(nodes: list[Node]) -> set[str]:
    names = {child.name for node in nodes for child in node.children}
    return set(filter(_IDENTITY.fullmatch, names))


def _content(node: Node) -> object:
    return tuple((each.name, canonical(each.value)) for each in node.walk())
