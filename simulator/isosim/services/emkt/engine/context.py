"""What a check or a query receives: one message of a request, and a way to report on it."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import cached_property
from typing import Generic, Protocol, TypeAlias, TypeVar

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.formats.safexml import Element, is_nil, place_of
from isosim.core.rules import Basis, Finding, Rule, Severity, stands
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt import rules
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.generated.requests import HourElement
from isosim.services.emkt.messages import reading
from isosim.services.emkt.messages.record import NAMESPACE, Field, Shape, XmlRecord
from isosim.services.emkt.records import PORTFOLIOS

M = TypeVar("M", covariant=True)
R = TypeVar("R", covariant=True)
_L = TypeVar("_L")


class Dated(Protocol):
    @property
    def day(self) -> date: ...


class Located(Protocol):
    @property
    def location(self) -> str: ...


class Hourly(Protocol):
    @property
    def hour(self) -> int: ...

    @property
    def isDuplicateHour(self) -> bool: ...  # noqa: N802


# Where a finding points: a record inside the message as sent, one of its fields, or the message.
Place: TypeAlias = XmlRecord | Hourly | Field[object] | None


class Context(Generic[M]):
    """`sent` is the message as the client wrote it, and `name` is its element's name."""

    _denied = rules.ACCESS_DENIED

    def __init__(self, sandbox: Sandbox, account: str, sent: M, element: Element) -> None:
        assert isinstance(sent, XmlRecord)
        self.sandbox = sandbox
        self.world = sandbox.world
        self.account = account
        self.name = type(sent).__name__
        self.sent: M = sent
        self.findings: list[Finding] = []
        self._record: XmlRecord = sent
        self._element = element

    @property
    def day(self: "Context[Dated]") -> date:
        return self.sent.day

    @property
    def refused(self) -> bool:
        return bool(self.findings) and any(f.severity is Severity.ERROR for f in self.findings)

    def report(self, rule: Rule, at: Place = None, /, **values: object) -> None:
        """Fires `rule` on the line of `at`. It does not raise, so a reply can list every error.

        If the world relaxes the rule, the message is not `refused`, and is stored as it was sent.
        """
        if stands(finding := rule.finding(self.line(at), **values)):
            self.findings.append(finding)

    def refuse(self, rule: Rule, at: Place = None, /, **values: object) -> None:
        """As `report`, for a case that cannot be stored even if the world relaxes the rule."""
        self.findings.append(rule.finding(self.line(at), **values))

    def report_once(self, rule: Rule, at: Place = None, /, **values: object) -> None:
        """For a warning that every hour of a message would otherwise repeat."""
        if all(finding.rule != rule.id for finding in self.findings):
            self.report(rule, at, **values)

    def line(self, at: Place = None) -> int | None:
        return place_of(self._source(at))

    def is_nil(self, field: Field[object]) -> bool:
        """Whether the client sent the field with xsi:nil, which reads as None."""
        element = self._sources.get(id(field.record))
        child = None if element is None else element.find(f"{{{NAMESPACE}}}{field.name}")
        return child is not None and is_nil(child)

    def locate(self, kind: Locations[_L], location: str, at: Place = None) -> _L | None:
        """The node or resource, or None once it is reported as unknown or as somebody else's.

        If the world lets somebody else's pass, the rest of the message acts for its owner.
        """
        if (found := kind.usable(self.world, self.account, location)) is not None:
            return found
        finding = kind.refusal(self.world, self.account, location, self.line(at), self._denied)
        found = kind.get(self.world, location)
        if found is None or kind.owner is None or stands(finding):
            self.findings.append(finding)
            return None
        self.account = kind.owner(found)
        return found

    def hour(self: "Context[Dated]", ending: int, duplicate: bool, at: Place = None) -> Hour | None:
        """That hour of the message's day, or None once it is reported as not existing."""
        found = calendar.find_hour(self.day, ending, duplicate)
        if found is None:
            label = f"{ending:02d}{' (duplicate)' if duplicate else ''}"
            count = len(calendar.hours_of(self.day))
            self.report(rules.NO_SUCH_HOUR, at, hour=label, day=self.day, hours=count)
        return found

    @cached_property
    def _sources(self) -> dict[int, Element]:
        return reading.elements_by_record(self._record, self._element)

    def _source(self, at: Place) -> Element:
        if not isinstance(at, Field):
            return self._sources.get(id(at), self._element)
        element = self._source(at.record)
        child = element.find(f"{{{NAMESPACE}}}{at.name}")
        return element if child is None else child


class SubmitContext(Context[M], Generic[M, R]):
    """`before` is what was stored and `after` what will be. Either is None when there is nothing.

    `resource` is the node, unit or demand resource that the message's location names. `key`
    tells what is stored from the account's other messages of that name and day.
    """

    resource: R
    key: tuple[object, ...] = ()
    before: M | None = None
    after: M | None = None


class QueryContext(Context[M]):
    """One query. The methods read the selecting elements that many queries share."""

    _denied = rules.ACCESS_DENIED.based_on(Basis.OBSERVED)

    def locations(self, kind: Locations[object]) -> set[str] | None:
        """What `LocationName` or `PortfolioName` selects. None means all."""
        if (name := self._field("LocationName")).value is not None:
            return set() if self.locate(kind, name.value, name) is None else {name.value}
        if (name := self._field("PortfolioName")).value is None:
            return None
        portfolio = self.sandbox.store.get(PORTFOLIOS, name.value, self.account)
        if portfolio is None:
            if name.value in self.world.bidding.portfolios.get(self.account, ()):
                return None
            self.report(rules.UNKNOWN_PORTFOLIO.based_on(Basis.ASSUMED), name, name=name.value)
        return set(portfolio.locations if portfolio else ())

    def resources(self, kind: Locations[_L]) -> dict[str, _L]:
        """The selected locations that are open to the account, with what each names."""
        chosen = self.locations(kind)
        if chosen is None:
            return kind.open_to(self.world, self.account)
        found = {each: kind.usable(self.world, self.account, each) for each in sorted(chosen)}
        return {location: item for location, item in found.items() if item is not None}

    def hours(self: "QueryContext[Dated]", chosen: HourElement | None) -> tuple[Hour, ...]:
        """The hour in a query's `Hour` element, or else the whole day."""
        if chosen is None:
            return calendar.hours_of(self.day)
        found = self.hour(chosen.value, chosen.isDuplicateHour, chosen)
        return (found,) if found else ()

    def _field(self, name: str) -> Field[str | None]:
        return Field(self._record, name, getattr(self._record, name, None))


def periods(record: object) -> Iterator[Sequence[Hourly]]:
    """Each list of elements with an `hour` in `record`, at any depth. None has no such list."""
    for name, declared in record.shape.elements.items() if isinstance(record, XmlRecord) else ():
        if isinstance(declared.type, Shape) and (value := getattr(record, name)):
            items = value if declared.repeated else (value,)
            if "hour" in declared.type.attributes:
                yield items
            elif declared.type.elements:
                for item in items:
                    yield from periods(item)
