"""Differences of `value`, which count only in data that the recording itself submitted."""

import re
from collections.abc import Callable, Iterator, Sequence

from isosim.compare import documents
from isosim.compare.alignment import Pair, align, is_identity
from isosim.compare.differences import Difference, Kind
from isosim.compare.documents import NUMBER, TIME, Node, canonical
from isosim.compare.ids import ID_NAMES
from isosim.core.formats import text

# Replies whose figures the ISO works out, even where one equals what was submitted.
_CALCULATED = re.compile(
    "Result|Award|Cleared|allocation|getnsi|edclossfactor|contracts|accounts?$"
)
# The parts of Power Meter's downloads that repeat an upload.
_METER_UPLOADS = {
    "hourlyMeterValues",
    "fiveMinuteMeterValues",
    "EDCSubmittedLoad",
    "correctionTotal",
    "loadWithoutLossesOverrides",
}
_CSV_UPLOADS = (
    "download-dailysubmission",
    "download-fiveminutesubmission",
    "schedules",
    "reconciliations",
)


class SubmittedValues:
    """The values in some requests: by service and value, the parents and names that they had."""

    def __init__(self) -> None:
        self._places: dict[tuple[str, object], set[tuple[str, str]]] = {}
        self._unread: list[tuple[str, bytes]] = []

    def add(self, service: str, body: bytes) -> None:
        self._unread.append((service, body))

    def _read(self) -> None:
        """Not until a reply differs, since most never do."""
        while self._unread:
            service, body = self._unread.pop()
            if root := documents.from_xml(body):
                found = [
                    (*_place(parent.name, child.name), child.value)
                    for parent in root.walk()
                    for child in parent.children
                ]
            else:
                words = re.split(r'[\s,;"]+', text.for_display(body))
                found = [("intervalValue", "mw", w) for w in words if NUMBER.fullmatch(w)]
            for parent, name, value in found:
                self._places.setdefault((service, canonical(value)), set()).add((parent, name))

    def holds(self, service: str, path: Sequence[str], value: str) -> bool:
        self._read()
        places = self._places.get((service, canonical(value)), ())
        return bool(value and places) and (path[0] == "CSV" or _place(*path[-2:]) in places)


def _place(parent: str, name: str = "") -> tuple[str, str]:
    """The same for a value in a request and in the reply that reads it back."""
    if name == "correctionTotal":
        return "correctionValue", "mw"
    return parent.removesuffix("Update"), name


class Values:
    def __init__(self) -> None:
        self.accepted = SubmittedValues()
        # From requests of which only one side is known to have stored everything.
        self.doubtful = SubmittedValues()

    def differences(
        self,
        service: str,
        operation: str,
        pairs: Sequence[Pair],
        without_submissions: Callable[[], Node | None],
        *,
        is_complete: bool,
    ) -> Iterator[Difference]:
        """`without_submissions` gives our reply in an empty sandbox, which has only defaults.

        Unless the ISO's reply `is_complete`, what it lacks is no difference.
        """
        is_table = pairs[0].path == ("CSV",)
        if _CALCULATED.search(operation) or (is_table and operation not in _CSV_UPLOADS):
            return
        found = [
            (pair, leaf)
            for pair in pairs
            if pair.recorded or (is_complete and not (is_table and pair.simulated.value))
            if (leaf := self._submitted_leaf(service, pair))
        ]
        defaults = _unchanged(without_submissions(), pairs[0].simulated) if found else set()
        for pair, leaf in found:
            if leaf not in defaults:
                name = "" if leaf is pair.simulated else f"{leaf.name} "
                yield Difference(
                    kind=Kind.VALUE,
                    recorded=pair.recorded.value if pair.recorded else "nothing",
                    simulated=name + leaf.value,
                    where=f"{pair.path[-1]} at {pair.place}" if pair.place else pair.path[-1],
                    cause="row" if is_table else "/".join(pair.path),
                )

    def _submitted_leaf(self, service: str, pair: Pair) -> Node | None:
        """A submitted value at or below our node that the ISO's reply changes or lacks."""
        theirs, ours = pair.recorded, pair.simulated
        if theirs is None:
            leaves = list(_leaves(pair.path, ours))
        elif canonical(theirs.value) == canonical(ours.value) or self.doubtful.holds(
            service, pair.path, theirs.value
        ):
            return None
        else:
            leaves = [(pair.path, ours)]
        for path, leaf in leaves:
            is_data = not (is_identity(leaf) or leaf.name in ID_NAMES or TIME.fullmatch(leaf.value))
            is_upload = service != "powermeter" or path[0] == "CSV" or _METER_UPLOADS & set(path)
            if is_data and is_upload and self.accepted.holds(service, path, leaf.value):
                return leaf
        return None


def _leaves(path: tuple[str, ...], node: Node) -> Iterator[tuple[tuple[str, ...], Node]]:
    yield path, node
    for child in node.children:
        yield from _leaves((*path, child.name), child)


def _unchanged(empty: Node | None, simulated: Node) -> set[Node]:
    pairs = align(empty, simulated) if empty else ()
    return {p.simulated for p in pairs if p.recorded and p.recorded.value == p.simulated.value}
