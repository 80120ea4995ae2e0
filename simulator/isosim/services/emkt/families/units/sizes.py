"""Warnings for MW far beyond a resource's size, such as kW sent as MW or another unit's data."""

from decimal import Decimal

from msgspec.structs import astuple

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.engine.context import Located, Place, SubmitContext
from isosim.services.emkt.messages.record import XmlRecord
from isosim.world.grid import Resource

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


def figures_of(value: object) -> list[Decimal]:
    """A number itself, or the numbers that an element holds, such as `minMW` and `maxMW`."""
    values = astuple(value) if isinstance(value, XmlRecord) else (value,)
    return [each for each in values if isinstance(each, Decimal)]


def check_mw(
    context: SubmitContext[Located, Resource], at: Place, *figures: Decimal | None
) -> None:
    """`at` is the part of the message that holds the figures."""
    check_mwh(context, at, *figures, hours=1, unit="MW")


def check_mwh(
    context: SubmitContext[Located, Resource],
    at: Place,
    *figures: Decimal | None,
    hours: int,
    unit: str = "MWh",
) -> None:
    """For energy, where `hours` of full output is the most that is plausible."""
    size, location = context.resource.max_mw, context.sent.location
    for figure in figures:
        if figure is not None and abs(figure) > size * hours * MAX_MULTIPLE:
            shown = f"{figure} {unit}"
            context.report_once(BEYOND_SIZE, at, figure=shown, size=size, location=location)


def check_ranges(context: SubmitContext[Located, Resource], *elements: XmlRecord | None) -> None:
    """For elements whose numbers are all MW. The maximum comes last, and is reported first."""
    for element in elements:
        check_mw(context, element, *reversed(figures_of(element)))
