"""Reads a transaction file."""

import re
from collections.abc import Callable, Collection, Iterator
from datetime import datetime
from decimal import Decimal
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple, TypeVar

from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.formats import safexml, schemas
from isosim.core.formats.content import Content
from isosim.core.formats.safexml import Element, line_of, local_name
from isosim.core.rules import Basis, Refusal
from isosim.services.nextt.messages import NAMESPACE, XSI, schema_basis
from isosim.services.nextt.messages.types import Bid, Detail, Options, Upload
from isosim.services.nextt.records import SINK, SOURCE, BidType, Direction, Header, MarketType
from isosim.services.nextt.rules import files, requests
from isosim.world.model import World
from isosim.world.nextt import OurElement

E = TypeVar("E", bound=StrEnum)

_NS = f"{{{NAMESPACE}}}"
_DOWNLOAD_ONLY: tuple[OurElement, ...] = ("RT_STATUS", "CLEARED_MW", "CLEARING_PRICE")
_TYPES = {
    MarketType.DAY_AHEAD: (BidType.FIXED, BidType.PRICED, BidType.UPTO_CONGESTION),
    MarketType.REAL_TIME: (BidType.SELF_SCHEDULED, BidType.PRICED),
}
_INTEGER = re.compile(r"(?:\+|-(?=0+$))?0*([0-9]{1,15})")
_DECIMAL = re.compile(r"[+-]?(?=\.?[0-9])0*[0-9]{0,9}(?:\.[0-9]{0,9}(0*))?")
_TIME = re.compile(r"[0-9-]{10}T[0-9:]{8}(?:\.([0-9]+))?(Z|[+-][0-9:]{5})?")
_MAX_VIOLATIONS = 20


class _Interval(NamedTuple):
    begin: datetime
    end: datetime
    mw: Decimal
    price: Decimal | None
    line: int | None
    ambiguous: str | None


class _Fields:
    """The children of an element, with null ones left out.

    Our schema has already checked most of what is checked here, but a user's own may not have.
    """

    def __init__(self, parent: Element) -> None:
        self.line = line_of(parent)
        self.children = [child for child in parent if not _is_nil(child)]
        self.by_name = {local_name(child): child for child in self.children}

    def line_of(self, name: str) -> int | None:
        return line_of(self.by_name[name]) if name in self.by_name else self.line

    def section(self, name: str) -> "_Fields | None":
        return _Fields(self.by_name[name]) if name in self.by_name else None

    def bad(self, name: str, problem: str) -> Refusal:
        return files.BAD_VALUE.refusal(self.line_of(name), element=name, problem=problem)

    def text(self, name: str) -> str | None:
        return self.by_name[name].text or "" if name in self.by_name else None

    def token(self, name: str) -> str | None:
        text = self.text(name)
        return text and re.sub("[ \t\r\n]+", " ", text).strip(" ")

    def integer(self, name: str) -> int | None:
        return _integer(self.by_name[name]) if name in self.by_name else None

    def decimal(self, name: str, *, signed: bool) -> Decimal | None:
        text = self.token(name)
        if text is None:
            return None
        match = _DECIMAL.fullmatch(text)
        if match is None or (Decimal(text) < 0 and not signed):
            raise self.bad(name, f"{text!r} is not a number in range")
        # Surplus zeros would be repeated in every hour of a download. The plus makes -0 into 0.
        return +Decimal(text.removesuffix(match[1] or ""))

    def choice(self, name: str, allowed: Collection[E]) -> E | None:
        text = self.token(name)
        chosen = next((member for member in allowed if member == text), None)
        if chosen is None and text is not None:
            raise self.bad(name, f"{text!r} is not one of {', '.join(allowed)}")
        return chosen


def read(data: bytes | Content, world: World, known: schemas.Schemas) -> Upload:
    top = _Fields(_valid_root(data, world, known))
    sections = {m: found for m in MarketType if (found := top.section(f"{m}_DETAIL")) is not None}
    intervals = {market: _intervals(market, section) for market, section in sections.items()}
    _require_within_limits([i for found in intervals.values() for i in found], world)
    day_ahead, real_time = sections.get(MarketType.DAY_AHEAD), sections.get(MarketType.REAL_TIME)
    oasis = real_time.section("OASIS_RESERVATIONS") if real_time else None
    options = real_time.section("RT_OPTIONS") if real_time else None
    location = day_ahead.text("UP_TO_CONGESTION_LOCATION_NAME") if day_ahead else None
    return Upload(
        isone_id=top.integer("ISONE_ID"),
        header=_header(top),
        details={
            market: Detail(
                kind=section.choice(f"{market}_TRANSACTION_TYPE", _TYPES[market]),
                bids=list(_hourly(market, intervals[market])),
            )
            for market, section in sections.items()
        },
        congestion_location=location,
        reservations=tuple(_integer(child) for child in oasis.children) if oasis else None,
        options=Options(options.token("GIS_ID")) if options else None,
        lines={name: f.line_of(name) for f in (top, *sections.values()) for name in f.by_name},
    )


def _valid_root(data: bytes | Content, world: World, known: schemas.Schemas) -> Element:
    try:
        root = safexml.parse(data, world.limits.xml_levels)
    except safexml.XmlError as error:
        basis = Basis.SPECIFIED if error.flaw is safexml.Flaw.MALFORMED else Basis.ASSUMED
        raise files.MALFORMED_XML.based_on(basis).refusal(error.line, cause=str(error)) from None
    if (tag := safexml.tag_of(root)) != f"{_NS}TRANSACTION":
        found = tag if "}" in tag else f"{tag} in no namespace"
        raise files.NOT_A_TRANSACTION.refusal(line_of(root), found=found, namespace=NAMESPACE)
    for name in map(world.nextt.name_of, _DOWNLOAD_ONLY):
        for element in root.iter(_NS + name):
            raise files.DOWNLOAD_ONLY.refusal(line_of(element), element=name)
    official = known.official(tag)
    if official:
        _validate(root, official, lambda _: Basis.SPECIFIED)
    for element in root.findall(_NS + world.nextt.name_of("ISONE_ID")):
        element.tag = f"{_NS}ISONE_ID"
    if not official:
        _validate(root, schemas.ours("nextt/nextt.xsd"), schema_basis.of)
    return root


def _validate(root: Element, schema: schemas.Validator, basis_of: Callable[[str], Basis]) -> None:
    if violations := schema.violations(root)[:_MAX_VIOLATIONS]:
        causes = ((v.line, v.message.replace(_NS, "")) for v in violations)
        raise Refusal(
            *(
                files.SCHEMA.based_on(basis_of(cause)).finding(line, cause=cause)
                for line, cause in causes
            )
        )


def _is_nil(element: Element) -> bool:
    return element.get(f"{{{XSI}}}nil", "").strip() in ("true", "1")


def _integer(element: Element) -> int:
    if match := _INTEGER.fullmatch((element.text or "").strip()):
        return int(match[1])
    problem = f"{element.text or ''!r} is not an id"
    raise files.BAD_VALUE.refusal(line_of(element), element=local_name(element), problem=problem)


def _header(top: _Fields) -> Header:
    customer = top.integer("RESPONSIBLE_CUSTOMER_ID")
    direction = top.choice("DIRECTION", list(Direction))
    if customer is None or direction is None:
        raise top.bad("DIRECTION" if customer else "RESPONSIBLE_CUSTOMER_ID", "is required")
    return Header(
        outside_name=top.text("OUTSIDE_REFERENCE_NAME"),
        outside_id=top.text("OUTSIDE_REFERENCE_ID"),
        customer=customer,
        direction=direction,
        source=top.text(SOURCE),
        sink=top.text(SINK),
        tag=top.token("ETAG_ID"),
        import_resource=top.integer("IMPORT_RESOURCE_ID"),
        subaccount=top.integer("SUBACCOUNT_ID"),
    )


def _intervals(market: MarketType, section: _Fields) -> list[_Interval]:
    listed = section.section(f"{market}_INTERVALS")
    found = [_interval(_Fields(child)) for child in listed.children] if listed else []
    found.sort(key=lambda interval: interval.begin)
    for earlier, later in pairwise(found):
        if later.begin < earlier.end:
            raise files.OVERLAPPING_INTERVALS.refusal(
                later.line, hour=timetext.format_local(later.begin), element=f"{market}_INTERVAL"
            )
    return found


def _interval(fields: _Fields) -> _Interval:
    begin, ambiguous = _time(fields, "INTERVAL_BEGIN")
    end, _ = _time(fields, "INTERVAL_END")
    if end <= begin:
        line = fields.line_of("INTERVAL_END")
        raise files.EMPTY_INTERVAL.refusal(
            line, begin=timetext.format_local(begin), end=timetext.format_local(end)
        )
    mw, price = fields.decimal("BID_MW", signed=False), fields.decimal("BID_PRICE", signed=True)
    if mw is None:
        raise fields.bad("BID_MW", "is required")
    return _Interval(begin, end, mw, price, fields.line, ambiguous)


def _time(fields: _Fields, name: str) -> tuple[datetime, str | None]:
    """The instant, and the text too if it could have meant two."""
    text = fields.token(name) or ""

    def refusal(problem: str) -> Refusal:
        return files.BAD_TIME.refusal(fields.line_of(name), element=name, problem=problem)

    match = _TIME.fullmatch(text)
    if match is None:
        raise refusal(f"{text!r} is not a time between the years 1970 and 2399")
    fraction, offset = match.groups("")
    try:
        instant = timetext.parse_time(text)
    except InputError as error:
        raise refusal(str(error)) from None
    if instant.minute or instant.second or fraction.strip("0"):
        raise refusal(f"{text!r} is not on the hour")
    twice = not offset and calendar.eastern(instant + calendar.HOUR).fold
    return instant, text if twice else None


def _require_within_limits(intervals: list[_Interval], world: World) -> None:
    if not intervals:
        return
    hours = sum((interval.end - interval.begin) // calendar.HOUR for interval in intervals)
    first = calendar.day_of(min(interval.begin for interval in intervals))
    last = calendar.day_of(max(interval.end for interval in intervals) - calendar.HOUR)
    days, limits = (last - first).days + 1, world.limits
    for unit, count, limit in (("days", days, limits.days), ("intervals", hours, limits.intervals)):
        if count > limit:
            raise requests.TOO_LARGE.refusal(count=count, unit=unit, limit=limit)


def _hourly(market: MarketType, intervals: list[_Interval]) -> Iterator[Bid]:
    for begin, end, mw, price, line, ambiguous in intervals:
        for n in range((end - begin) // calendar.HOUR):
            start = begin + calendar.HOUR * n
            yield Bid(market, start, mw, price, line, None if n else ambiguous, continued=n > 0)
