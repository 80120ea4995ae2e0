"""Ranges of MW, and checks on the numbers that a resource's parameters hold."""

from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import Context, SubmitContext
from isosim.services.emkt.families import limits, segments
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.messages.record import Node
from isosim.services.emkt.rules import spec

# These draw power as well as make it, so their limits may go below zero.
_TWO_WAY = (*limits.STORAGE_KINDS, "pumped_storage")

RAMP_CURVE_ORDER = Rule(
    id="emkt.ramp-curve-order",
    basis=Basis.SPECIFIED,
    source=spec("5.7.2 and 5.21.2"),
    text="Ramp rate points must be in increasing order: {mw} MW follows {previous} MW",
    fix="Sort the points by MW, and give each MW once.",
)
NEGATIVE_PARAMETER = Rule(
    id="emkt.negative-unit-parameter",
    basis=Basis.ASSUMED,
    source=spec("5.7.3, among its other business or constraint violations"),
    text="{field} must not be negative: {value}",
    fix="Send the time, rate or cost as zero or more.",
)
DAYS_REVERSED = Rule(
    id="emkt.unit-dates-reversed",
    basis=Basis.ASSUMED,
    source=spec("5.11.3, which refuses an effective day that is not valid"),
    text="The end date {last} is before the start date {first}",
    fix="Send the earlier date as the start. Both days count, so they may be equal.",
)


class Range(NamedTuple):
    """Its fields bear the XML's names, so that it can stand for a limits element."""

    minMW: Decimal  # noqa: N815
    maxMW: Decimal  # noqa: N815

    def updated(self, sent: Node) -> "Range":
        """With whichever ends `sent`, an element or None, gives."""
        if sent is None:
            return self
        return Range(stated(sent.minMW, self.minMW), stated(sent.maxMW, self.maxMW))


def stated(value: Node, default: Node) -> Node:
    return default if value is None else value


def check_mw(context: SubmitContext, at: Node, *fields: str) -> None:
    """No field is negative. Each is a number, or an element with `minMW` or `maxMW`."""
    for field in fields:
        value = getattr(at, field)
        ends = (value, getattr(value, "minMW", None), getattr(value, "maxMW", None))
        lowest = min((end for end in ends if isinstance(end, Decimal)), default=0)
        if lowest < 0:
            context.report(segments.NEGATIVE_MW, at, field, field=field, value=lowest)


def check_output_limits(context: SubmitContext, at: Node, *fields: str) -> None:
    if context.resource.kind not in _TWO_WAY:
        check_mw(context, at, *fields)


def check_not_negative(context: SubmitContext, at: Node, *fields: str) -> None:
    segments.check_not_negative(context, at, *fields, rule=NEGATIVE_PARAMETER)


def check_charge_range(context: SubmitContext, at: Node, field: str, ends: Node) -> None:
    """The specification gives charging no sign, so a range wholly at or below zero passes."""
    if ends is not None and any(end is not None and end > 0 for end in (ends.minMW, ends.maxMW)):
        limits.check_min_max(context, field, ends.minMW, ends.maxMW, at, field)


def check_ramp_curve(context: SubmitContext, curve: Node) -> None:
    points = () if curve is None else curve.RampRate
    for point in points:
        check_not_negative(context, point, "rate", "downRate")
        sizes.check_mw(context, point, point.MW)
    for previous, point in pairwise(points):
        if point.MW <= previous.MW:
            context.report(RAMP_CURVE_ORDER, point, mw=point.MW, previous=previous.MW)


def check_days(context: Context, first: date, last: date, child: str | None = None) -> None:
    if last < first:
        context.report(DAYS_REVERSED, None, child, first=first, last=last)
