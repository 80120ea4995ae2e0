"""Reads the XML uploads. PJM does not validate them first, so a bad value fails alone."""

from collections.abc import Iterator
from datetime import datetime

from lxml import etree

from isosim.core.formats import safexml, unknown_parts
from isosim.core.formats.content import Content
from isosim.core.formats.safexml import Element, local_name, place_of
from isosim.core.rules import Basis, Finding, Refusal
from isosim.http.findings import FormWarnings
from isosim.services.powermeter import rules
from isosim.services.powermeter.messages import fields, wording
from isosim.services.powermeter.messages.uploads import Block, LoadUpload, MonthValue, Span
from isosim.world.model import World

NAMESPACE = "http://www.pjm.com/soa/schemas/external/pm/v1"

_HAS_MORE_VALUES = etree.XPath("count(.//intervalValue) + count(.//interval) > $most")
_OVERRIDES = "loadWithoutLossesOverrideValues"
_INTERVALS = ("intervalValue", "interval")
_LAYOUT = unknown_parts.Layout(
    {
        "SubmittedMeterValues": ("meterAccount",),
        "meterAccount": ("meterAccountID", "meterValues", "correctionValue"),
        "HourlyLoadValues": ("zoneID", "loadValues", _OVERRIDES),
        "correctionValue": ("date", "mw"),
        **dict.fromkeys(("meterValues", "loadValues", _OVERRIDES), _INTERVALS),
        **dict.fromkeys(_INTERVALS, ("startDate", "endDate", "mw")),
    },
    repeating=("meterAccount", "meterAccountID", "meterValues", "correctionValue", *_INTERVALS),
)
_UPLOAD_OF = {
    "HourlyLoadValues": "loadsubmission",
    "SubmittedMeterValues": "dailysubmission or monthlycorrection",
    "meterValues": "dailysubmission",
    "correctionValue": "monthlycorrection",
}


class XmlUpload:
    """A parsed file. `example` names the example to point to when its layout is wrong."""

    def __init__(self, data: bytes | Content, world: World, example: str) -> None:
        self.warnings = FormWarnings(rules.UNDOCUMENTED_FORM)
        self._example = example
        self._without_offset = world.powermeter.times_without_offset
        self.root = self._parse(data, world.limits.xml_levels)
        # Counted at once, since reading so many one by one would take most of a minute.
        if _HAS_MORE_VALUES(self.root, most=world.limits.intervals):
            raise rules.TOO_MANY_INTERVALS.refusal(limit=world.limits.intervals, unit="intervals")

    def remove_unknown(self) -> list[Finding]:
        """Takes out what isosim cannot store, and warns of it."""
        if local_name(self.root) not in _LAYOUT.children:
            return []
        return unknown_parts.remove(self.root, _LAYOUT, rules.ELEMENT_IGNORED)

    def meter_values(self) -> list[Block[Span]]:
        return [
            Block(self._id(name), [s for part in parts for s in self._spans(part)], place_of(name))
            for name, parts in self._accounts("meterValues")
        ]

    def corrections(self) -> list[Block[MonthValue]]:
        return [
            Block(self._id(name), [self._correction(part) for part in parts], place_of(name))
            for name, parts in self._accounts("correctionValue")
        ]

    def load(self) -> LoadUpload:
        self._require_root("HourlyLoadValues")
        parts = self._parts(self.root, "zoneID", "loadValues", _OVERRIDES)
        if "zoneID" not in parts:
            raise self._missing(self.root, "zoneID")
        zone = self._id(parts["zoneID"])
        blocks = {
            name: Block(zone, self._spans(part), place_of(part))
            for name, part in parts.items()
            if name != "zoneID"
        }
        load = blocks["loadValues"].values if "loadValues" in blocks else []
        return LoadUpload(Block(zone, load, place_of(parts["zoneID"])), blocks.get(_OVERRIDES))

    def _parse(self, data: bytes | Content, max_levels: int) -> Element:
        try:
            return safexml.parse(data, max_levels)
        except safexml.XmlError as error:
            raise self._unreadable(error.line, " ".join(str(error).split())) from None

    def _require_root(self, name: str) -> None:
        if local_name(self.root) != name:
            raise self._misplaced(self.root, "as the root", (name,), Basis.SPECIFIED)
        if self.root.tag != f"{{{NAMESPACE}}}{name}":
            rules.WRONG_NAMESPACE.enforce(place_of(self.root), name=name, namespace=NAMESPACE)

    def _accounts(self, part: str) -> Iterator[tuple[Element, list[Element]]]:
        """Each meterAccountID, with the `part` elements that belong to it."""
        self._require_root("SubmittedMeterValues")
        for _, account in self._children(self.root, "meterAccount"):
            named = self._children(account, "meterAccountID", part)
            names, children = [name for name, _ in named], [child for _, child in named]
            ids = [child for child in children if local_name(child) == "meterAccountID"]
            if not ids:
                raise self._missing(account, "meterAccountID")
            if len(ids) == 1:
                parts = [child for child in children if child is not ids[0]]
                if len(parts) > 1:
                    form = f"more than one {part} in a meterAccount"
                    self.warnings.add(place_of(parts[1]), form, "Give each its own meterAccount")
                yield ids[0], parts
            elif names == ["meterAccountID", part] * len(ids):
                form = "more than one meterAccountID in a meterAccount"
                self.warnings.add(place_of(ids[1]), form, "Give each id its own meterAccount")
                yield from ((name, [children[2 * n + 1]]) for n, name in enumerate(ids))
            else:
                problem = "a meterAccount has several ids, so its values could belong to either"
                raise self._unreadable(place_of(ids[1]), problem)

    def _spans(self, parent: Element) -> list[Span | Finding]:
        return [self._span(name, child) for name, child in self._children(parent, *_INTERVALS)]

    def _span(self, name: str, element: Element) -> Span | Finding:
        line = place_of(element)
        if name == "interval":
            form = "<interval>, which the business rules show and the schema lacks"
            self.warnings.add(line, form, "Name the element intervalValue")
        parts = self._parts(element, "startDate", "endDate", "mw")
        start, end = self._time(parts.get("startDate")), self._time(parts.get("endDate"))
        if isinstance(start, Finding):
            return start
        if isinstance(end, Finding):
            return end
        mw = fields.read_mw(self._text(parts.get("mw")), line, self.warnings)
        return Span(start, end, mw, line)

    def _correction(self, element: Element) -> MonthValue | Finding:
        line, parts = place_of(element), self._parts(element, "date", "mw")
        month = fields.read_month(self._text(parts.get("date")), line, self.warnings)
        if isinstance(month, Finding):
            return month
        mw = fields.read_mw(self._text(parts.get("mw")), line, self.warnings)
        return MonthValue(month, mw, line)

    def _time(self, element: Element | None) -> datetime | Finding | None:
        if element is None:
            return None
        written = self._text(element)
        return fields.documented_time(written) or fields.read_other_time(
            written, place_of(element), self.warnings, self._without_offset
        )

    def _id(self, element: Element) -> int | str:
        return fields.read_id(self._text(element))

    def _text(self, element: Element | None) -> str:
        if element is None:
            return ""
        if len(element):
            raise self._misplaced(element[0], f"in {local_name(element)}", ("text",))
        return (element.text or "").strip()

    def _parts(self, parent: Element, *names: str) -> dict[str, Element]:
        """The children by name, where each may come only once."""
        children = self._children(parent, *names)
        parts = dict(children)
        if len(parts) < len(children):
            seen = set()
            for name, child in children:
                if name in seen:
                    problem = f"{local_name(parent)} has more than one {name}"
                    raise self._unreadable(place_of(child), problem)
                seen.add(name)
        return parts

    def _children(self, parent: Element, *names: str) -> list[tuple[str, Element]]:
        """Each with its name, which is one of `names`."""
        children = []
        if text := parent.text:
            self._warn_of_text(parent, text)
        for child in parent[:]:
            if text := child.tail:
                self._warn_of_text(child, text)
            if (name := str(child.tag)) not in names:
                if name not in [f"{{{NAMESPACE}}}{each}" for each in names]:
                    raise self._misplaced(child, f"in {local_name(parent)}", names[:3])
                name, remedy = local_name(child), "Put only the root in PJM's namespace"
                self.warnings.add(place_of(child), f"{name} in a namespace", remedy)
            children.append((name, child))
        return children

    def _warn_of_text(self, beside: Element, written: str) -> None:
        if not written.isspace():
            form = (
                f"the text '{wording.quoted(written.strip())}' between elements, which was skipped"
            )
            self.warnings.add(place_of(beside), form, "Remove the text between elements")

    def _missing(self, parent: Element, name: str) -> Refusal:
        problem = f"{local_name(parent)} has no {name}"
        return self._unreadable(place_of(parent), problem, Basis.SPECIFIED)

    def _misplaced(
        self, element: Element, where: str, expected: tuple[str, ...], basis: Basis = Basis.ASSUMED
    ) -> Refusal:
        name = local_name(element)
        shown = wording.quoted(str(element.tag) if name in expected else name)
        problem = f"found {shown} {where}, where {' or '.join(expected)} is expected"
        if name in _UPLOAD_OF:
            problem += f". It belongs in the upload {_UPLOAD_OF[name]}"
        return self._unreadable(place_of(element), problem, basis)

    def _unreadable(self, line: int | None, problem: str, basis: Basis = Basis.ASSUMED) -> Refusal:
        rule = rules.UNREADABLE_FILE.based_on(basis)
        return rule.refusal(line, problem=problem, example=self._example)
