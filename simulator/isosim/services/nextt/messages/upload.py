"""Reads a transaction file."""

import re
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

from msgspec import Struct

from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.formats import safexml, schemas, unknown_parts
from isosim.core.formats.content import Content
from isosim.core.formats.safexml import Element, local_name, place_of
from isosim.core.rules import Basis, Finding, Refusal, standing
from isosim.services.nextt.messages import NAMESPACE, names, schema_basis
from isosim.services.nextt.messages.fields import Fields, integer
from isosim.services.nextt.messages.layout import LAYOUT
from isosim.services.nextt.messages.types import Bid, Detail, Options, Upload
from isosim.services.nextt.records import SINK, SOURCE, Direction, Header, MarketType
from isosim.services.nextt.rules import files, requests, warnings
from isosim.world.model import World
from isosim.world.nextt import Nextt, OurElement

_NS = f"{{{NAMESPACE}}}"
_DOWNLOAD_ONLY: tuple[OurElement, ...] = ("RT_STATUS", "CLEARED_MW", "CLEARING_PRICE")
_TIME = re.compile(r"[0-9-]{10}T([0-9]{2})[0-9:]{6}(?:\.([0-9]+))?(Z|[+-][0-9:]{5})?")
_MAX_VIOLATIONS = 20
_MAX_CACHED_LENGTH = 40


class _Interval(Struct, frozen=True, gc=False):
    begin: datetime
    end: datetime
    mw: Decimal
    price: Decimal | None
    line: int | None
    ambiguous_begin: str | None
    ambiguous_end: str | None


def read(data: bytes | Content, world: World, known: schemas.Schemas) -> Upload:
    root, reader = _root(data, world), _IntervalReader()
    ignored = _validate(root, world.nextt, known.official(f"{_NS}TRANSACTION"))
    top = Fields(root)
    sections = {m: found for m in MarketType if (found := top.section(f"{m}_DETAIL")) is not None}
    intervals = {market: reader.read(market, section) for market, section in sections.items()}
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
                kind=section.choice(f"{market}_TRANSACTION_TYPE", names.TYPES[market]),
                bids=_in_time_order(_hourly(market, intervals[market])),
            )
            for market, section in sections.items()
        },
        congestion_location=location,
        reservations=tuple(map(integer, oasis.children)) if oasis else None,
        options=Options(options.token("GIS_ID")) if options else None,
        lines={name: line for f in (top, *sections.values()) for name, line in f.lines.items()},
        warnings=[*ignored, *reader.warnings],
    )


def _root(data: bytes | Content, world: World) -> Element:
    try:
        root = safexml.parse(data, world.limits.xml_levels)
    except safexml.XmlError as error:
        basis = Basis.SPECIFIED if error.flaw is safexml.Flaw.MALFORMED else Basis.ASSUMED
        raise files.MALFORMED_XML.based_on(basis).refusal(error.line, cause=str(error)) from None
    if (tag := safexml.tag_of(root)) != f"{_NS}TRANSACTION":
        found = tag if "}" in tag else f"{tag} in no namespace"
        raise files.NOT_A_TRANSACTION.refusal(place_of(root), found=found, namespace=NAMESPACE)
    download_only = (*_DOWNLOAD_ONLY, *map(world.nextt.name_of, _DOWNLOAD_ONLY))
    for element in list(root.iter(*(_NS + name for name in download_only))):
        files.DOWNLOAD_ONLY.enforce(place_of(element), element=local_name(element))
        if (parent := element.getparent()) is not None:
            parent.remove(element)
    return root


def _validate(root: Element, settings: Nextt, official: schemas.Validator | None) -> list[Finding]:
    """Leaves `root` with our names, and without what we cannot store, of which it warns."""
    if official:
        _is_valid(root, official, lambda _: Basis.SPECIFIED)
    names.use_ours(root, settings)
    if not official and _is_valid(root, schemas.ours("nextt/nextt.xsd"), schema_basis.of):
        return []
    ignored = unknown_parts.remove(root, LAYOUT, warnings.ELEMENT_IGNORED)
    return [*ignored, *names.infer_unknown_choices(root)]


def _is_valid(root: Element, schema: schemas.Validator, basis_of: Callable[[str], Basis]) -> bool:
    """Raises `Refusal` if not, unless the world relaxes the schema."""
    violations = schema.violations(root)[:_MAX_VIOLATIONS]
    causes = ((v.place(root), v.message.replace(_NS, "")) for v in violations)
    found = (files.SCHEMA.based_on(basis_of(c)).finding(line, cause=c) for line, c in causes)
    if errors := standing(found):
        raise Refusal(*errors)
    return not violations


def _header(top: Fields) -> Header:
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


class _IntervalReader:
    """Reads the intervals of one upload, and collects warnings about the form of their times."""

    def __init__(self) -> None:
        self.warnings: list[Finding] = []

    def read(self, market: MarketType, section: Fields) -> list[_Interval]:
        listed = section.section(f"{market}_INTERVALS")
        found = [self._interval(Fields(child)) for child in listed.children] if listed else []
        found = [interval for interval in found if interval.begin < interval.end]
        for earlier, later in pairwise(sorted(found, key=lambda interval: interval.begin)):
            if later.begin < earlier.end:
                hour, element = timetext.format_local(later.begin), f"{market}_INTERVAL"
                files.OVERLAPPING_INTERVALS.enforce(later.line, hour=hour, element=element)
        return found

    def _interval(self, fields: Fields) -> _Interval:
        begin, ambiguous_begin = self._time(fields, "INTERVAL_BEGIN")
        end, ambiguous_end = self._time(fields, "INTERVAL_END")
        if end <= begin:
            line = fields.line_of("INTERVAL_END")
            files.EMPTY_INTERVAL.enforce(
                line, begin=timetext.format_local(begin), end=timetext.format_local(end)
            )
        mw, price = fields.decimal("BID_MW"), fields.decimal("BID_PRICE")
        if mw is None:
            raise fields.bad("BID_MW", "is required")
        return _Interval(begin, end, mw, price, fields.line, ambiguous_begin, ambiguous_end)

    def _time(self, fields: Fields, name: str) -> tuple[datetime, str | None]:
        """The instant, and the text too if it could have meant two."""
        text = fields.trimmed(name) or ""
        try:
            parse = _parse_short_time if len(text) <= _MAX_CACHED_LENGTH else _parse_time
            instant, is_ambiguous, has_odd_form, is_on_the_hour = parse(text)
        except InputError as error:
            line = fields.line_of(name)
            raise files.BAD_TIME.refusal(line, element=name, problem=str(error)) from None
        if not is_on_the_hour:
            problem = f"{text!r} is not on the hour"
            files.BAD_TIME.enforce(fields.line_of(name), element=name, problem=problem)
        # One warning is enough: a client writes all its times in the same way.
        if has_odd_form and not self.warnings:
            line = fields.line_of(name)
            self.warnings.append(warnings.TIME_FORM.finding(line, element=name, written=text))
        return instant, text if is_ambiguous else None


def _parse_time(text: str) -> tuple[datetime, bool, bool, bool]:
    """The instant; and whether it is ambiguous, has a fraction or hour 24, and is on the hour."""
    if not (match := _TIME.fullmatch(text)):
        raise InputError(f"{text!r} is not a time between the years 1970 and 2399")
    hour, fraction, offset = match.groups("")
    instant = timetext.parse_time(text)
    is_on_the_hour = not (instant.minute or instant.second or fraction.strip("0"))
    is_ambiguous = not offset and bool(calendar.eastern(instant + calendar.HOUR).fold)
    return instant, is_ambiguous, bool(fraction) or hour == "24", is_on_the_hour


# One interval ends where the next begins, and all transactions have the same hours.
_parse_short_time = lru_cache(maxsize=1024)(_parse_time)


def _require_within_limits(intervals: list[_Interval], world: World) -> None:
    if not intervals:
        return
    hours = sum((interval.end - interval.begin) // calendar.HOUR for interval in intervals)
    first = calendar.day_of(min(interval.begin for interval in intervals))
    last = calendar.day_of(max(interval.end for interval in intervals) - timedelta.resolution)
    days, limits = (last - first).days + 1, world.limits
    for unit, count, limit in (("days", days, limits.days), ("intervals", hours, limits.intervals)):
        if count > limit:
            raise requests.TOO_LARGE.refusal(count=count, unit=unit, limit=limit)


def _in_time_order(bids: Iterable[Bid]) -> list[Bid]:
    """Where the world lets intervals overlap, the later in the file counts."""
    by_start = {bid.start: bid for bid in bids}
    return [by_start[start] for start in sorted(by_start)]


def _hourly(market: MarketType, intervals: list[_Interval]) -> Iterator[Bid]:
    """Where the world allows parts of hours, an interval counts for each hour that it touches."""
    begins = {interval.begin for interval in intervals}
    for interval in intervals:
        start, end, ambiguous = interval.begin, interval.end, interval.ambiguous_begin
        start = start.replace(minute=0, second=0, microsecond=0)
        while start < end:
            following = start + calendar.HOUR
            if following == end and end not in begins:
                ambiguous = ambiguous or interval.ambiguous_end
            continued = start > interval.begin
            yield Bid(
                market, start, interval.mw, interval.price, interval.line, ambiguous, continued
            )
            start, ambiguous = following, None
