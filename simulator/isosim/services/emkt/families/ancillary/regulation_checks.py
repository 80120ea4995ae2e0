"""The rules on regulation offers and updates."""

from isosim.core import calendar
from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.families import limits
from isosim.services.emkt.families.ancillary.product import (
    NEGATIVE_OFFER,
    NEGATIVE_UPDATE_PRICE,
    ZERO,
)
from isosim.services.emkt.families.segments import check_not_negative
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.families.units.in_effect import Operating, unit_hours
from isosim.services.emkt.messages.record import Node
from isosim.services.emkt.rules import spec

OUTSIDE_ECONOMIC_LIMITS = Rule(
    id="emkt.regulation-limit-order",
    basis=Basis.SPECIFIED,
    source=spec("5.2.3. The lower limit of a storage unit is assumed"),
    text="MW limit values violate order check: Regulation {field} {value} is outside the economic "
    "limits {low} to {high}",
    fix="Keep Economic Min <= Regulation Min <= Regulation Max <= Economic Max. To widen the "
    "economic limits, send UnitUpdate first.",
)
VOM_WITHOUT_ENERGY = Rule(
    id="emkt.regulation-vom-rate",
    basis=Basis.SPECIFIED,
    source=spec("5.1.2"),
    severity=Severity.WARNING,
    text="VOMRate should be null, 0 or left out for the non-energy resource {location}",
    fix="Leave it out. The world lists this unit in ancillary.non_energy_units.",
)
HOURLY_STATUS_IN_DOUBT = Rule(
    id="emkt.regulation-update-status",
    basis=Basis.ASSUMED,
    source=spec("5.2.2, which prints it, though 4.15.2 strikes it out and 5.3 does its job"),
    severity=Severity.WARNING,
    text="{field} in a RegulationUpdate may have ended with the 2025 regulation redesign",
    fix="Leave it out, and send the status in a RegulationAvailabilityUpdate.",
)


def offer_is_sound(context: SubmitContext) -> None:
    sent = context.sent
    check_not_negative(
        context, sent, "OfferMW", "OfferPrice", "MileageOfferPrice", rule=NEGATIVE_OFFER
    )
    _check_minimum(context, sent, "MinimumMW", "OfferMW")
    sizes.check_mw(context, sent, sent.OfferMW, sent.MinimumMW)
    _check_dsr_limits(context, getattr(sent, "RegulationLimits", None))
    if getattr(sent, "EnergyStorageLoss", None):
        kinds = limits.STORAGE_KINDS
        limits.check_kind(
            context, "EnergyStorageLoss", kinds, sent, "EnergyStorageLoss", basis=Basis.ASSUMED
        )
    non_energy = context.world.ancillary.non_energy_units
    if getattr(sent, "VOMRate", None) and int(sent.location) in non_energy:
        context.report(VOM_WITHOUT_ENERGY, sent, "VOMRate", location=sent.location)


def unit_update_is_sound(context: SubmitContext) -> None:
    sent = context.sent
    operating = unit_hours(context.sandbox, int(sent.location), sent.day)
    for hour in sent.RegulationUpdateHourly:
        _check_hour(context, hour)
        existing = calendar.find_hour(sent.day, hour.hour, hour.isDuplicateHour)
        if existing and hour.RegulationLimits is not None:
            _check_unit_limits(context, hour.RegulationLimits, operating[existing])
    for field in ("Unavailable", "SelfScheduled"):
        stating = [hour for hour in sent.RegulationUpdateHourly if getattr(hour, field) is not None]
        if stating:
            context.report(HOURLY_STATUS_IN_DOUBT, stating[0], field, field=field)


def dsr_update_is_sound(context: SubmitContext) -> None:
    for hour in context.sent.DSRRegulationUpdateHourly:
        _check_hour(context, hour)
        _check_dsr_limits(context, hour.RegulationLimits)


def _check_hour(context: SubmitContext, hour: Node) -> None:
    check_not_negative(context, hour, "MW", rule=NEGATIVE_OFFER)
    prices = "RegCapabilityOfferPrice", "RegMileageOfferPrice"
    check_not_negative(context, hour, *prices, rule=NEGATIVE_UPDATE_PRICE)
    _check_minimum(context, hour, "MinMW", "MW")
    sizes.check_mw(context, hour, hour.MW, hour.MinMW)


def _check_minimum(context: SubmitContext, part: Node, least: str, offered: str) -> None:
    check_not_negative(context, part, least)
    low, high = getattr(part, least), getattr(part, offered)
    if high is None or high >= ZERO:
        limits.check_min_max(context, f"{least} and {offered}", low, high, part, least)


def _check_dsr_limits(context: SubmitContext, band: Node) -> None:
    if band is not None:
        check_not_negative(context, band, "minMW", "maxMW", rule=NEGATIVE_OFFER)
        limits.check_min_max(context, "RegulationLimits", band.minMW, band.maxMW, band)
        sizes.check_ranges(context, band)


def _check_unit_limits(context: SubmitContext, band: Node, operating: Operating) -> None:
    ends = operating.regulation.updated(band) if operating.regulation else band
    rule = limits.MIN_ABOVE_MAX.based_on(Basis.SPECIFIED)
    limits.check_min_max(context, "RegulationLimits", ends.minMW, ends.maxMW, band, rule=rule)
    sizes.check_ranges(context, band)
    high = operating.economic_max
    low = operating.economic_min
    if context.resource.kind in limits.STORAGE_KINDS:
        low = min(low, -high)
    for field, value in (("minMW", band.minMW), ("maxMW", band.maxMW)):
        if value is not None and not low <= value <= high:
            # How far storage may regulate below its economic minimum is a guess.
            basis = Basis.ASSUMED if value < low < operating.economic_min else Basis.SPECIFIED
            context.report(
                OUTSIDE_ECONOMIC_LIMITS.based_on(basis),
                band,
                field=field,
                value=value,
                low=low,
                high=high,
            )
