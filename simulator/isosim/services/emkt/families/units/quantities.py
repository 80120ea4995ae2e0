"""Ranges of MW, and checks on the numbers that a resource's parameters hold."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple, TypeVar

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import Context, Located, Place, SubmitContext
from isosim.services.emkt.families import limits, segments
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.generated import requests
from isosim.services.emkt.messages.record import Field
from isosim.services.emkt.rules import spec
from isosim.world.grid import Unit

T = TypeVar("T")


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
RAMP_CURVE_RULES = (RAMP_CURVE_ORDER, NEGATIVE_PARAMETER, sizes.BEYOND_SIZE)


class Range(NamedTuple):
    """A minimum and a maximum, with the names that they have in a limits element."""

    minMW: Decimal  # noqa: N815
    maxMW: Decimal  # noqa: N815

    @classmethod
    def of(cls, ends: requests.UnitMinMax) -> "Range":
        return cls(ends.minMW, ends.maxMW)

    def updated(self, sent: limits.MinMax | None) -> "Range":
        """With whichever ends `sent` gives."""
        if sent is None:
            return self
        return Range(stated(sent.minMW, self.minMW), stated(sent.maxMW, self.maxMW))


def stated(value: T | None, default: T) -> T:
    return default if value is None else value


def first_stated(*values: Decimal | None) -> Decimal:
    """Zero if all are None."""
    return next((value for value in values if value is not None), Decimal(0))


def check_mw(context: Context[object], fields: Iterable[Field[object]]) -> None:
    """No field is negative. Each is a number, or an element with `minMW` or `maxMW`."""
    for field in fields:
        if (lowest := min(sizes.figures_of(field.value), default=0)) < 0:
            context.report(segments.NEGATIVE_MW, field, field=field.name, value=lowest)


def check_output_limits(
    context: SubmitContext[object, Unit], fields: Iterable[Field[object]]
) -> None:
    if context.resource.kind not in limits.TWO_WAY_KINDS:
        check_mw(context, fields)


def check_not_negative(context: Context[object], fields: Iterable[Field[Decimal]]) -> None:
    segments.check_not_negative(context, fields, rule=NEGATIVE_PARAMETER)


def check_charge_range(
    context: Context[object], field: Field[object], ends: limits.MinMax | None
) -> None:
    """The specification gives charging no sign, so a range wholly at or below zero passes."""
    if ends is not None and any(end is not None and end > 0 for end in (ends.minMW, ends.maxMW)):
        limits.check_min_max(context, field.name, ends.minMW, ends.maxMW, field)


def check_ramp_curve(
    context: SubmitContext[Located, Unit], curve: requests.UnitRampRateCurve | None
) -> None:
    points = () if curve is None else curve.RampRate
    for point in points:
        check_not_negative(context, point.numbers("rate", "downRate"))
        sizes.check_mw(context, point, point.MW)
    for previous, point in pairwise(points):
        if point.MW <= previous.MW:
            context.report(RAMP_CURVE_ORDER, point, mw=point.MW, previous=previous.MW)


def check_days(context: Context[object], first: date, last: date, at: Place = None) -> None:
    if last < first:
        context.report(DAYS_REVERSED, at, first=first, last=last)
