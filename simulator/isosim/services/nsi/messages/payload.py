"""Reads a partner's payload, and says what is wrong with it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from isosim.core import timetext
from isosim.core.errors import InputError
from isosim.core.formats import safexml, schemas, unknown_parts
from isosim.core.formats.content import Content
from isosim.core.formats.safexml import Element, place_of
from isosim.core.rules import Basis, Finding, Refusal, stands
from isosim.sandbox.sandbox import Sandbox
from isosim.services.etags.records import Profile, Segment, profiles
from isosim.services.nsi.messages import names
from isosim.services.nsi.messages.names import boolean_text, utc_text
from isosim.services.nsi.messages.query import Query
from isosim.services.nsi.records.periods import Period, RequestType, Window
from isosim.services.nsi.rules import payloads, requests
from isosim.services.nsi.service.totals import COUNTED_TYPES

_N = f"{{{names.NAMESPACE}}}"
_OFFSET = re.compile("[Z+-]")
_SHAPES = {
    Period.QUARTER: "a quarter hour that starts at :00, :15, :30 or :45",
    Period.HOUR: "a clock hour",
    Period.DAY: "one Eastern day, midnight to midnight",
}


class Figure(NamedTuple):
    """`mw` is positive into the simulated authority."""

    period: Period
    start: datetime
    mw: int
    verified: bool
    overridden: bool
    line: int | None


class ListedTag(NamedTuple):
    name: str
    profile: Profile
    line: int | None

    @property
    def round_trip(self) -> bool:
        """A tag is named SOURCE_CODE_SINK. One that returns to its source may net to nothing."""
        source, *others = self.name.split("_")
        return others[-1:] == [source]


class Payload(NamedTuple):
    """`figures` and `tags` are the usable ones. `findings` tell of the others."""

    area: str
    query: Query
    figures: list[Figure]
    tags: list[ListedTag]
    # It has figures for other authorities too, and does not say which tags are theirs.
    shared: bool
    findings: list[Finding]


def parse(
    sandbox: Sandbox, data: bytes | Content, areas: Sequence[str], asked: Query | None
) -> Payload:
    """One of `areas` wrote it, in answer to `asked`. Raises `Refusal` if none is usable."""
    root = _root(sandbox, data)
    official = sandbox.schemas.official(safexml.tag_of(root))
    ours = schemas.ours("nsi/checkout.xsd")
    if errors := _violations(root, official or ours):
        raise Refusal(*errors)
    if not official:
        return _read(sandbox, root, areas, asked)
    ignored = unknown_parts.remove(root, names.LAYOUT, payloads.ELEMENT_IGNORED)
    try:
        read = _read(sandbox, root, areas, asked)
    except (LookupError, ValueError, ArithmeticError):
        # The user's schema lets a figure be missing, or be something other than we can compare.
        if errors := _violations(root, ours):
            raise Refusal(*errors) from None
        raise
    return read._replace(findings=[*ignored, *read.findings])


def _read(sandbox: Sandbox, root: Element, areas: Sequence[str], asked: Query | None) -> Payload:
    authority = sandbox.world.nsi.authority
    area = _text(root, "creatorBA")
    if area not in areas:
        expected = ", ".join(areas) or "nobody"
        line = place_of(_child(root, "creatorBA"))
        raise payloads.WRONG_CREATOR.refusal(
            line, found=area, authority=authority, expected=expected
        )
    echoed = Query(
        Window(_time(root, "requestStartTime"), _time(root, "requestStopTime")),
        (authority,),
        RequestType(_text(root, "requestType")),
        _flag(root, "includeTag"),
        _flag(root, "includeIntegrated"),
    )
    query = asked or echoed
    if query.window.stop < query.window.start:
        raise requests.STOP_BEFORE_START.refusal(place_of(_child(root, "requestStopTime")))
    if limit := query.window.excess(sandbox.world.limits):
        raise requests.WINDOW_TOO_LONG.refusal(limit=limit)
    totals = _totals(root, echoed.type, query.type, authority)
    findings = [
        *_echo_warnings(root, echoed, query),
        *_authority_warnings(root, totals, authority, polled=asked is not None),
        *_tag_type_warnings(root),
    ]
    by_area: dict[str, list[Figure]] = {authority: []}
    for total in totals:
        other = _text(total, "checkoutBA")
        for period in (query.type.period, Period.HOUR):
            for element in total.iter(names.INTERVALS[period].interval):
                with _collect_refusal(findings):
                    figure = _figure(element, period, other, area, findings)
                    by_area.setdefault(other, []).append(figure)
    usable = {other: _without_repeats(figures, findings) for other, figures in by_area.items()}
    tags = _tags(root, findings)
    return Payload(area, query, usable[authority], tags, len(usable) > 1, findings)


@contextmanager
def _collect_refusal(findings: list[Finding]) -> Iterator[None]:
    """A refusal of one part of the payload becomes a finding, and the rest is still read."""
    try:
        yield
    except Refusal as refusal:
        findings.extend(refusal.findings)


def _root(sandbox: Sandbox, data: bytes | Content) -> Element:
    try:
        root = safexml.parse(data, sandbox.world.limits.xml_levels)
    except safexml.XmlError as error:
        basis = Basis.SPECIFIED if error.flaw is safexml.Flaw.MALFORMED else Basis.ASSUMED
        raise payloads.MALFORMED.based_on(basis).refusal(error.line, cause=str(error)) from None
    if (tag := safexml.tag_of(root)) != _N + names.ROOT:
        cause = f"the root is {tag}, not {_N}{names.ROOT}"
        raise payloads.INVALID.refusal(place_of(root), cause=cause)
    return root


def _violations(root: Element, schema: schemas.Validator) -> list[Finding]:
    found = schema.violations(root)
    return [payloads.INVALID.finding(each.place(root), cause=each.message) for each in found]


def _totals(
    root: Element, echoed: RequestType, asked: RequestType, authority: str
) -> list[Element]:
    if echoed is not asked:
        line = place_of(_child(root, "requestType"))
        raise payloads.WRONG_TYPE.refusal(line, found=f"requestType {echoed}", expected=asked)
    found = _child(root, *(f"{_N}{name}s" for name in names.TOTALS.values()))
    name, expected = safexml.local_name(found), f"{names.TOTALS[asked]}s"
    if name != expected:
        raise payloads.WRONG_TYPE.refusal(place_of(found), found=name, expected=expected)
    if len(found) and all(_text(total, "checkoutBA") != authority for total in found):
        others = ", ".join(repr(_text(total, "checkoutBA")) for total in found)
        raise payloads.WRONG_CHECKOUT.refusal(
            place_of(found[0][0]), authority=authority, found=others
        )
    return list(found)


def _authority_warnings(
    root: Element, totals: list[Element], authority: str, *, polled: bool
) -> Iterator[Finding]:
    requestors = list(root.iter("requestorBA"))
    if requestors and all(requestor.text != authority for requestor in requestors):
        found = ", ".join(repr(requestor.text or "") for requestor in requestors)
        yield payloads.WRONG_REQUESTOR.finding(
            place_of(requestors[0]), authority=authority, found=found
        )
    seen = set()
    for total in totals:
        name, line = _text(total, "checkoutBA"), place_of(total)
        if name in seen:
            yield payloads.EXTRA_TOTAL.finding(line, found=name, problem="is given more than once")
        elif polled and name != authority:
            yield payloads.EXTRA_TOTAL.finding(line, found=name, problem="was not asked for")
        seen.add(name)


def _figure(
    element: Element, period: Period, authority: str, area: str, findings: list[Finding]
) -> Figure:
    line = place_of(element)
    start, stop = _time(element, "intervalStartTime"), _time(element, "intervalStopTime")
    if period.floor(start) != start or period.end_of(start) != stop:
        basis = Basis.ASSUMED if period is Period.DAY else Basis.SPECIFIED
        raise payloads.BAD_INTERVAL.based_on(basis).refusal(
            line, start=utc_text(start), stop=utc_text(stop), expected=_SHAPES[period]
        )
    name = names.INTERVALS[period].mw
    written = _text(element, name).strip()
    digits = written.lstrip("+-").lstrip("0")
    negative = digits and written.startswith("-")
    if negative or len(digits) > 12:
        rule = payloads.BAD_MW.based_on(Basis.SPECIFIED if negative else Basis.ASSUMED)
        raise rule.refusal(place_of(_child(element, name)), name=name, value=written[:40])
    mw, sink = int(digits or 0), _text(element, "sinkBA")
    if sink not in (authority, area):
        rule, at = (
            payloads.WRONG_SINK if mw else payloads.ZERO_SINK,
            place_of(_child(element, "sinkBA")),
        )
        finding = rule.finding(at, found=sink, authority=authority, area=area)
        if mw:
            raise Refusal(finding)
        findings.append(finding)
    verified, overridden = _flag(element, "verifiedMatch"), _flag(element, "overriddenFlag")
    return Figure(period, start, -mw if sink == area else mw, verified, overridden, line)


def _without_repeats(figures: list[Figure], findings: list[Finding]) -> list[Figure]:
    counts = Counter((figure.period, figure.start) for figure in figures)
    latest = {(figure.period, figure.start): figure for figure in figures}
    for (period, start), count in counts.items():
        if count > 1:
            line, when = latest[period, start].line, utc_text(start)
            repeat = payloads.REPEATED_INTERVAL.finding(line, period=period, start=when)
            if stands(repeat):
                findings.append(repeat)
                del latest[period, start]
    return list(latest.values())


def _echo_warnings(root: Element, echoed: Query, asked: Query) -> Iterator[Finding]:
    for name, found, wanted in (
        ("requestStartTime", utc_text(echoed.window.start), utc_text(asked.window.start)),
        ("requestStopTime", utc_text(echoed.window.stop), utc_text(asked.window.stop)),
        ("includeIntegrated", boolean_text(echoed.integrated), boolean_text(asked.integrated)),
        ("includeTag", boolean_text(echoed.tag), boolean_text(asked.tag)),
    ):
        if found != wanted:
            line = place_of(_child(root, name))
            yield payloads.NOT_ECHOED.finding(line, name=name, found=found, asked=wanted)


def _tag_type_warnings(root: Element) -> Iterator[Finding]:
    for tag in root.iter("RealTimeEnergyTransaction"):
        if (kind := _text(tag, "tagTransactionType")) not in COUNTED_TYPES:
            misspelt = kind.strip().capitalize() in COUNTED_TYPES
            rule = payloads.TAG_TYPE_FORM if misspelt else payloads.UNCOUNTED_TAG
            yield rule.finding(place_of(tag), name=_text(tag, "tagName"), type=kind)


def _tags(root: Element, findings: list[Finding]) -> list[ListedTag]:
    written = None
    with _collect_refusal(findings):
        written = _time(root, "responseTimestamp")
    tags: list[ListedTag] = []
    seen: set[str | Decimal] = set()
    for element in root.iter("RealTimeEnergyTransaction"):
        with _collect_refusal(findings):
            tags += _tag(element, written, seen)
    return tags


def _tag(element: Element, written: datetime | None, seen: set[str | Decimal]) -> list[ListedTag]:
    """The tag, unless its profile is unusable. `seen` collects the names and indexes so far."""
    name, line = _text(element, "tagName").strip(), place_of(element)
    keys: set[str | Decimal] = {name, Decimal(_text(element, "tagIndex"))}
    updated = _time(element, "tagUpdateTimestamp")
    parts = [
        Segment(_time(part, "startTime"), _time(part, "endTime"), Decimal(_text(part, "mwEnergy")))
        for part in element.iter("Profile")
    ]
    fail = partial(payloads.BAD_TAG.enforce, line, name=name)
    if not name:
        fail(problem="has no name")
    elif keys & seen:
        fail(problem="has the name or the index of an earlier one")
    elif written and updated > written:
        fail(problem=f"was updated at {utc_text(updated)}, after the responseTimestamp")
    seen |= keys
    try:
        return [ListedTag(name, profiles.checked(parts), line)]
    except InputError as error:
        fail(problem=f"has an unusable profile. {error}")
    return []


def _child(parent: Element, *tags: str) -> Element:
    for child in parent.iterchildren(*tags):
        return child
    raise LookupError(tags[0])


def _text(parent: Element, name: str) -> str:
    return _child(parent, name).text or ""


def _flag(parent: Element, name: str) -> bool:
    return parent.findtext(name, "").strip() in ("true", "1")


def _time(parent: Element, name: str) -> datetime:
    written = _text(parent, name).strip()
    # Without its offset, a time could be UTC as well as Eastern.
    rule = payloads.BAD_TIME
    if _OFFSET.search(written[-6:]):
        try:
            return timetext.parse_time(written)
        except InputError:
            rule = rule.based_on(Basis.ASSUMED)  # The schema took it, so only its year is at fault.
    raise rule.refusal(place_of(_child(parent, name)), name=name, value=written[:80])
