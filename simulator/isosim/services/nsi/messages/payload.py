"""Reads a partner's payload, and says what is wrong with it."""

import contextlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from isosim.core import safexml, schemas, timetext
from isosim.core.errors import InputError
from isosim.core.rules import Finding, Refusal
from isosim.core.safexml import Element, line_of
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nsi import rules
from isosim.services.nsi.messages import names
from isosim.services.nsi.messages.names import boolean_text, utc_text
from isosim.services.nsi.messages.query import Query
from isosim.services.nsi.periods import Period, RequestType, Window
from isosim.services.nsi.totals import COUNTED_TYPES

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
    line: int | None


class Payload(NamedTuple):
    """`figures` are the usable ones. `findings` tell of the others."""

    area: str
    query: Query
    figures: list[Figure]
    findings: list[Finding]


def parse(sandbox: Sandbox, data: bytes, areas: Sequence[str], asked: Query | None) -> Payload:
    """One of `areas` wrote it, in answer to `asked`. Raises `Refusal` if none of it can serve."""
    root = _valid_root(sandbox, data)
    authority = sandbox.world.nsi.authority
    area = _text(root, "creatorBA")
    if area not in areas:
        expected = ", ".join(areas) or "nobody"
        line = line_of(_child(root, "creatorBA"))
        raise rules.WRONG_CREATOR.refusal(line, found=area, authority=authority, expected=expected)
    echoed = Query(
        Window(_time(root, "requestStartTime"), _time(root, "requestStopTime")),
        (authority,),
        RequestType(_text(root, "requestType")),
        _flag(root, "includeTag"),
        _flag(root, "includeIntegrated"),
    )
    query = asked or echoed
    if query.window.stop < query.window.start:
        raise rules.STOP_BEFORE_START.refusal(line_of(_child(root, "requestStopTime")))
    if limit := query.window.excess(sandbox.world.limits):
        raise rules.WINDOW_TOO_LONG.refusal(limit=limit)
    totals = _totals(root, echoed.type, query.type, authority)
    findings = [*_unechoed(root, echoed, query), *_uncounted_tags(root)]
    figures = []
    for period in (query.type.period, Period.HOUR):
        for element in (
            e for total in totals for e in total.iter(names.INTERVALS[period].interval)
        ):
            try:
                figures.append(_figure(element, period, authority, area))
            except Refusal as refusal:
                findings.extend(refusal.findings)
    return Payload(area, query, _without_repeats(figures, findings), findings)


def _valid_root(sandbox: Sandbox, data: bytes) -> Element:
    try:
        root = safexml.parse(data, sandbox.world.limits.xml_levels)
    except safexml.XmlError as error:
        raise rules.MALFORMED.refusal(error.line, cause=str(error)) from None
    if root.tag != _N + names.ROOT:
        cause = f"the root is {root.tag}, not {_N}{names.ROOT}"
        raise rules.INVALID.refusal(line_of(root), cause=cause)
    # Ours runs even beside a user's copy, because the reading below relies on it.
    for validator in (sandbox.schemas.official(root.tag), schemas.ours("nsi/checkout.xsd")):
        if validator and (broken := validator.violations(root)):
            raise Refusal(*(rules.INVALID.finding(v.line, cause=v.message) for v in broken))
    return root


def _totals(
    root: Element, echoed: RequestType, asked: RequestType, authority: str
) -> list[Element]:
    if echoed is not asked:
        line = line_of(_child(root, "requestType"))
        raise rules.WRONG_TYPE.refusal(line, found=f"requestType {echoed}", expected=asked)
    found = next(root.iterchildren(*(f"{_N}{name}s" for name in names.TOTALS.values())))
    name, expected = safexml.local_name(found), f"{names.TOTALS[asked]}s"
    if name != expected:
        raise rules.WRONG_TYPE.refusal(line_of(found), found=name, expected=expected)
    ours = [total for total in found if _text(total, "checkoutBA") == authority]
    if len(found) and not ours:
        others = ", ".join(repr(_text(total, "checkoutBA")) for total in found)
        raise rules.WRONG_CHECKOUT.refusal(line_of(found[0][0]), authority=authority, found=others)
    return ours


def _figure(element: Element, period: Period, authority: str, area: str) -> Figure:
    line = line_of(element)
    start, stop = _time(element, "intervalStartTime"), _time(element, "intervalStopTime")
    if period.floor(start) != start or period.end_of(start) != stop:
        shape = _SHAPES[period]
        raise rules.BAD_INTERVAL.refusal(
            line, start=utc_text(start), stop=utc_text(stop), expected=shape
        )
    name = names.INTERVALS[period].mw
    written = _text(element, name).strip()
    digits = written.lstrip("+-").lstrip("0")
    if len(digits) > 12 or (digits and written.startswith("-")):
        raise rules.BAD_MW.refusal(line_of(_child(element, name)), name=name, value=written[:40])
    mw, sink = int(digits or 0), _text(element, "sinkBA")
    if mw and sink not in (authority, area):
        line = line_of(_child(element, "sinkBA"))
        raise rules.WRONG_SINK.refusal(line, found=sink, authority=authority, area=area)
    return Figure(period, start, -mw if sink == area else mw, _flag(element, "verifiedMatch"), line)


def _without_repeats(figures: list[Figure], findings: list[Finding]) -> list[Figure]:
    counts = Counter((figure.period, figure.start) for figure in figures)
    lines = {(figure.period, figure.start): figure.line for figure in figures}
    findings.extend(
        rules.REPEATED_INTERVAL.finding(lines[period, start], period=period, start=utc_text(start))
        for (period, start), count in counts.items()
        if count > 1
    )
    return [figure for figure in figures if counts[figure.period, figure.start] == 1]


def _unechoed(root: Element, echoed: Query, asked: Query) -> Iterator[Finding]:
    for name, found, wanted in (
        ("requestStartTime", utc_text(echoed.window.start), utc_text(asked.window.start)),
        ("requestStopTime", utc_text(echoed.window.stop), utc_text(asked.window.stop)),
        ("includeIntegrated", boolean_text(echoed.integrated), boolean_text(asked.integrated)),
        ("includeTag", boolean_text(echoed.tag), boolean_text(asked.tag)),
    ):
        if found != wanted:
            line = line_of(_child(root, name))
            yield rules.NOT_ECHOED.finding(line, name=name, found=found, asked=wanted)


def _uncounted_tags(root: Element) -> Iterator[Finding]:
    counted = [kind.lower() for kind in COUNTED_TYPES]
    for tag in root.iter("RealTimeEnergyTransaction"):
        if (kind := _text(tag, "tagTransactionType")).strip().lower() not in counted:
            yield rules.UNCOUNTED_TAG.finding(line_of(tag), name=_text(tag, "tagName"), type=kind)


def _child(parent: Element, name: str) -> Element:
    return next(parent.iterchildren(name))


def _text(parent: Element, name: str) -> str:
    return _child(parent, name).text or ""


def _flag(parent: Element, name: str) -> bool:
    return _text(parent, name).strip() in ("true", "1")


def _time(parent: Element, name: str) -> datetime:
    written = _text(parent, name).strip()
    # Without its offset, a time could be UTC as well as Eastern.
    if _OFFSET.search(written[-6:]):
        with contextlib.suppress(InputError):
            return timetext.parse_time(written)
    raise rules.BAD_TIME.refusal(line_of(_child(parent, name)), name=name, value=written[:80])
