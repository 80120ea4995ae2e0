"""Maps the ids that the ISO gave out to ours, so that a later request which uses one works."""

import re

from isosim.compare.documents import Node, canonical
from isosim.compare.requests import Request
from isosim.world.model import World

ID_NAMES = ("TransactionID", "@TransactionID", "ISONE_ID", "LimitationId")
_IN_BODY = rb"""\b(TransactionID|%s|LimitationId)(\s*=\s*["']|(?:\s[^<>]{0,200})?>\s*)([^\s"'<]+)"""
_IN_PATH = re.compile("(?<=/transactions/)[^/]+$")
# Put before an id of the ISO's from before the recording, if the sandbox gave out the same one.
_UNKNOWN = "99"


class Ids:
    def __init__(self) -> None:
        self._ours: dict[tuple[str, object], str] = {}
        self._given_out: set[tuple[str, object]] = set()

    def _our(self, name: str, theirs: str) -> str:
        key = (name.lstrip("@"), canonical(theirs))
        return self._ours.get(key) or (_UNKNOWN + theirs if key in self._given_out else theirs)

    def translate(self, request: Request, world: World) -> tuple[str, bytes, dict[str, str]]:
        """The path and the body with our ids, and the ISO's id for each that was put in."""
        used: dict[str, str] = {}
        nextt_id = world.nextt.name_of("ISONE_ID").encode()

        def swap(name: str, theirs: str) -> str:
            if (ours := self._our(name, theirs)) != theirs:
                used[ours] = theirs
            return ours

        def in_body(found: re.Match[bytes]) -> bytes:
            name = "ISONE_ID" if found[1] == nextt_id else found[1].decode()
            ours = swap(name, found[3].decode("latin-1"))
            return found[1] + found[2] + ours.encode("latin-1", "replace")

        path = _IN_PATH.sub(lambda found: swap("ISONE_ID", found[0]), request.path)
        return path, re.sub(_IN_BODY % re.escape(nextt_id), in_body, request.body), used

    def learn(self, recorded: Node, simulated: Node, *, is_receipt: bool) -> None:
        """A receipt gives the id of what was sent. In a list, records are paired by content."""
        ours: dict[object, list[Node]] = {}
        for key, node in _holders(simulated, is_receipt):
            if (node.name.lstrip("@"), canonical(node.value)) not in self._given_out:
                ours.setdefault(key, []).append(node)
        for key, node in _holders(recorded, is_receipt):
            name = node.name.lstrip("@")
            if ours.get(key) and (is_receipt or (name, canonical(node.value)) not in self._ours):
                our = ours[key].pop(0).value
                self._ours[name, canonical(node.value)] = our
                self._given_out.add((name, canonical(our)))

    def translate_reply(self, recorded: Node) -> None:
        for node in recorded.find(*ID_NAMES):
            node.value = self._our(node.name, node.value)


def _holders(root: Node, is_receipt: bool) -> list[tuple[object, Node]]:
    """Each id, after the content of the record that it identifies."""
    return [
        ((child.name, None if is_receipt else _content(record)), child)
        for record in root.walk()
        for child in record.children
        if child.name in ID_NAMES and child.value
    ]


def _content(record: Node) -> frozenset[tuple[str, object]]:
    """Its own fields. What it holds further down may have changed since."""
    return frozenset(
        (field.name, canonical(field.value))
        for field in record.children
        if field.name not in (*ID_NAMES, "DateModified", "EstimatedHoursRemain")
    )
