"""Finds ISO New England's names for the elements and values of NEXTT that we guessed."""

from collections.abc import Iterator
from typing import get_args

from isosim.compare import vocabulary, wording
from isosim.compare.alignment import align
from isosim.compare.answers import Answer
from isosim.compare.differences import Difference, Kind, Setting
from isosim.compare.documents import NUMBER, TIME, Node
from isosim.compare.player import Sent
from isosim.core.journal import Outcome
from isosim.core.rules import Basis
from isosim.services.nextt.rules.files import SCHEMA
from isosim.services.nextt.rules.warnings import UNKNOWN_CHOICE
from isosim.world.model import World
from isosim.world.nextt import CHOICES, OurElement

_GUESSED = frozenset(get_args(OurElement))
_VALUES = frozenset(value for choices in CHOICES for value in choices)
# Not RT_STATUS, which depends on an e-Tag that no recording holds.
_HOLD_CHOICES = (
    *("SUBMITTAL_STATUS", "SEVERITY", "MARKET_TYPE"),
    *("DIRECTION", "DA_TRANSACTION_TYPE", "RT_TRANSACTION_TYPE"),
)


def find(recorded: Answer, sent: Sent, world: World) -> list[Difference]:
    """Each has a `Setting`. Once those are in the world, what they hid can be found."""
    theirs, ours = recorded.root, sent.answer.root
    if sent.entry.service != "nextt" or sent.entry.stub or recorded.form != "XML":
        return []
    if not (theirs and ours) or recorded.text == sent.answer.text:
        return []
    if (recorded.outcome is Outcome.REJECTED) != (sent.answer.outcome is Outcome.REJECTED):
        return []
    found = list(_elements([theirs], [ours]))
    if not found and recorded.outcome is sent.answer.outcome:
        found = [*_in_request(sent), *_values(theirs, ours)]
    settings = world.nextt
    taken = {*settings.element_names, *settings.value_names}
    unique = {each.cause: each for each in reversed(found) if each.cause not in taken}
    return list(unique.values())[::-1]


def _elements(theirs: list[Node], ours: list[Node]) -> Iterator[Difference]:
    """Among siblings, a name that only we have goes with an unknown one that holds the like."""
    their_names, our_names = ({node.name: node for node in side} for side in (theirs, ours))
    known = vocabulary.of("nextt")
    unknown = [node for name, node in their_names.items() if name not in known and name[0] != "@"]
    lacking = [node for name, node in our_names.items() if name in _GUESSED - their_names.keys()]
    partners = {name: name for name in our_names if name in their_names}
    for node in sorted(lacking, key=lambda n: not any(n.value == each.value for each in unknown)):
        alike = [each for each in unknown if _content(each) == _content(node)]
        equal = [each for each in alike if each.value and each.value == node.value]
        rivals = [n for n in lacking if n.name not in partners and _content(n) == _content(node)]
        if partner := next(iter(equal or (alike if len(alike) == len(rivals) else ())), None):
            unknown.remove(partner)
            partners[node.name] = partner.name
            yield _rename(Kind.SHAPE, "element_names", node.name, partner.name, "element name")
    for our_name, their_name in partners.items():
        if below := _children(ours, our_name):
            yield from _elements(_children(theirs, their_name), below)


def _content(node: Node) -> tuple[object, ...]:
    """Whether it holds elements, is a number, and has a time in it, as only interval issues do."""
    has_time = any(TIME.fullmatch(each.value) for each in node.walk())
    return bool(node.children), bool(NUMBER.fullmatch(node.value)), has_time


def _children(nodes: list[Node], name: str) -> list[Node]:
    return [child for node in nodes if node.name == name for child in node.children]


def _values(theirs: Node, ours: Node) -> Iterator[Difference]:
    for pair in align(theirs, ours):
        name, value = pair.simulated.name, pair.simulated.value
        said = pair.recorded.value if pair.recorded else ""
        if name in _HOLD_CHOICES and value in _VALUES and said and said not in _VALUES:
            yield _rename(Kind.WORDING, "value_names", value, said, name)


def _in_request(sent: Sent) -> Iterator[Difference]:
    """A choice that the ISO took, and that we took only with our schema relaxed or replaced."""
    for finding in sent.entry.findings if sent.answer.outcome is not Outcome.REJECTED else ():
        if finding.rule == UNKNOWN_CHOICE.id and not finding.overridden:
            said = wording.values_in(UNKNOWN_CHOICE, finding)
            ours, theirs = said["ours"], said["theirs"]
            each = _rename(Kind.WORDING, "value_names", ours, theirs, said["element"])
            if SCHEMA.id in (sent.entry.overrides or ()):
                each.kind, each.rule, each.basis = Kind.VERDICT, SCHEMA.id, Basis.ASSUMED
                each.recorded = f"accepted {theirs}"
                each.simulated = f"refused it, and calls it {ours}"
            yield each


def _rename(kind: Kind, setting: str, ours: str, theirs: str, where: str) -> Difference:
    return Difference(
        kind=kind,
        recorded=theirs,
        simulated=ours,
        where=where,
        cause=ours,
        correction=Setting(("nextt", setting, ours), theirs),
    )
