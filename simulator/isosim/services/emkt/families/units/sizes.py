"""Warnings for MW far beyond a resource's size, such as kW sent as MW or another unit's data."""

from decimal import Decimal

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.messages.record import Node

# Leaves room for emergency limits, winter ratings and a battery's swing from charge to discharge.
MAX_MULTIPLE = 2
# Hours of full output that a battery and a reservoir may hold.
BATTERY_HOURS, RESERVOIR_HOURS = 12, 168

BEYOND_SIZE = Rule(
    id="emkt.beyond-resource-size",
    basis=Basis.ASSUMED,
    source="The resource's max_mw in the world",
    severity=Severity.WARNING,
    text="{figure} is far beyond the {size} MW of location {location}",
    fix="Check the location, and that the figure is not in kW. If the resource is that large, "
    "raise its max_mw in the world.",
)


def check_mw(context: SubmitContext, at: Node, *figures: Decimal | None) -> None:
    """`at` is the node of `sent` that holds the figures."""
    _check(context, at, figures, "MW", 1)


def check_mwh(context: SubmitContext, at: Node, *figures: Decimal | None, hours: int) -> None:
    """For energy, where `hours` of full output is the most that is plausible."""
    _check(context, at, figures, "MWh", hours)


def check_ranges(context: SubmitContext, *ranges: Node) -> None:
    """Each is None, or an element with `minMW` and `maxMW`."""
    for ends in ranges:
        if ends is not None:
            check_mw(context, ends, ends.maxMW, ends.minMW)


def check_maximums(context: SubmitContext, *limits: Node) -> None:
    """Each is None, or an element with `maxMW`."""
    for limit in limits:
        if limit is not None:
            check_mw(context, limit, limit.maxMW)


def check_pump_limits(context: SubmitContext, limits: Node) -> None:
    if limits is not None:
        check_mw(context, limits, limits.MinGenMW, limits.MinPumpMW)


def _check(
    context: SubmitContext, at: Node, figures: tuple[Decimal | None, ...], unit: str, hours: int
) -> None:
    """A message draws the warning once, however many of its figures are too large."""
    size = context.resource.max_mw
    for figure in figures:
        # A figure sent as xsi:nil is no Decimal.
        if isinstance(figure, Decimal) and abs(figure) > size * hours * MAX_MULTIPLE:
            if all(finding.rule != BEYOND_SIZE.id for finding in context.findings):
                location, shown = context.sent.location, f"{figure} {unit}"
                context.report(BEYOND_SIZE, at, figure=shown, size=size, location=location)
            return
