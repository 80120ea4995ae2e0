"""What a check or a query works with: one message of a request, and a way to object to it."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.formats.safexml import Element, line_of
from isosim.core.rules import Basis, Finding, Rule, Severity
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt import rules
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.messages import reading
from isosim.services.emkt.messages.shapes import NAMESPACE, Node, Shape
from isosim.services.emkt.records import PORTFOLIOS
from isosim.services.sso.service import Caller


class Context:
    """`sent` is the message as the client wrote it."""

    _access_denied = rules.ACCESS_DENIED

    def __init__(self, sandbox: Sandbox, caller: Caller, shape: Shape, element: Element) -> None:
        self.sandbox = sandbox
        self.world = sandbox.world
        self.account = caller.account
        self.shape = shape
        self.sent: Node = reading.reader(shape)(element)
        self.findings: list[Finding] = []
        self._element = element
        self._sources: dict[int, Element] | None = None

    @property
    def day(self) -> date:
        day: date = self.sent.day
        return day

    @property
    def refused(self) -> bool:
        return bool(self.findings) and any(f.severity is Severity.ERROR for f in self.findings)

    def report(
        self, rule: Rule, at: Node = None, child: str | None = None, /, **values: object
    ) -> None:
        """Fire `rule` on the line of `at`, a node of `sent`, or of its `child` element.

        It does not raise, so that the reply can list every error.
        """
        self.findings.append(rule.finding(self.line(at, child), **values))

    def report_once(self, rule: Rule, at: Node = None, /, **values: object) -> None:
        """For a warning that every hour of a message would otherwise repeat."""
        if all(finding.rule != rule.id for finding in self.findings):
            self.report(rule, at, **values)

    def line(self, at: Node = None, child: str | None = None) -> int | None:
        if self._sources is None:
            self._sources = reading.elements_by_node(self.shape, self.sent, self._element)
        element = self._sources.get(id(at), self._element)
        inner = element.find(f"{{{NAMESPACE}}}{child}") if child else None
        return line_of(element if inner is None else inner)

    def locate(
        self, kind: Locations, location: str, at: Node = None, child: str | None = None
    ) -> Any:
        """The node or resource, or None once it is reported as unknown or as somebody else's."""
        if kind.objection(self.world, self.account, location, None) is None:
            return kind.get(self.world, location)
        line = self.line(at, child)
        if finding := kind.objection(self.world, self.account, location, line, self._access_denied):
            self.findings.append(finding)
        return None

    def hour(self, ending: int, duplicate: bool, at: Node = None) -> Hour | None:
        """That hour of the message's day, or None once it is reported as not existing."""
        found = calendar.find_hour(self.day, ending, duplicate)
        if found is None:
            label = f"{ending:02d}{' (duplicate)' if duplicate else ''}"
            count = len(calendar.hours_of(self.day))
            self.report(rules.NO_SUCH_HOUR, at, hour=label, day=self.day, hours=count)
        return found


class SubmitContext(Context):
    """`before` is what was stored and `after` what will be. Either is None when there is nothing.

    `resource` is the node, unit or demand resource that the message's location names. `key`
    tells what is stored from the account's other messages of that name and day.
    """

    key: tuple[object, ...] = ()
    resource: Any = None
    before: Node = None
    after: Node = None


class QueryContext(Context):
    """One query."""

    _access_denied = rules.ACCESS_DENIED.based_on(Basis.OBSERVED)

    def locations(self, kind: Locations) -> set[str] | None:
        """What `LocationName` or `PortfolioName` selects. None means all."""
        if (name := getattr(self.sent, "LocationName", None)) is not None:
            return set() if self.locate(kind, name, None, "LocationName") is None else {name}
        if (name := getattr(self.sent, "PortfolioName", None)) is None:
            return None
        portfolio = self.sandbox.store.get(PORTFOLIOS, name, self.account)
        if portfolio is None:
            self.report(
                rules.UNKNOWN_PORTFOLIO.based_on(Basis.ASSUMED), None, "PortfolioName", name=name
            )
        return set(portfolio.locations if portfolio else ())

    def resources(self, kind: Locations) -> dict[str, Any]:
        """The selected locations that are open to the account, with what each names."""
        chosen = self.locations(kind)
        if chosen is None:
            return kind.open_to(self.world, self.account)
        usable = (
            c for c in sorted(chosen) if not kind.objection(self.world, self.account, c, None)
        )
        return {location: kind.get(self.world, location) for location in usable}

    def hours(self) -> tuple[Hour, ...]:
        """The hour in the query's `Hour` element, or else the whole day."""
        if (chosen := getattr(self.sent, "Hour", None)) is None:
            return calendar.hours_of(self.day)
        found = self.hour(chosen.value, chosen.isDuplicateHour, chosen)
        return (found,) if found else ()


def periods(shape: Shape, node: Node) -> Iterator[tuple[Node, ...]]:
    """Each list of elements with an `hour` under `node`."""
    for name, field in shape.elements.items():
        if isinstance(field.type, Shape) and (value := getattr(node, name)):
            items = value if field.repeated else (value,)
            if "hour" in field.type.attributes:
                yield items
            elif field.type.elements:
                for item in items:
                    yield from periods(field.type, item)
