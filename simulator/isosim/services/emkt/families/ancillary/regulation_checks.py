"""The rules on regulation offers and updates."""

from decimal import Decimal
from typing import TypeAlias

from isosim.core import calendar
from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.engine.context import Context, Located, SubmitContext
from isosim.services.emkt.families import limits
from isosim.services.emkt.families.ancillary.product import (
    NEGATIVE_OFFER,
    NEGATIVE_UPDATE_PRICE,
)
from isosim.services.emkt.families.segments import NEGATIVE_MW, check_not_negative
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.families.units.in_effect import Operating, unit_hours
from isosim.services.emkt.generated import requests
from isosim.services.emkt.messages.record import Field
from isosim.services.emkt.rules import spec
from isosim.world.grid import Resource, Unit

RegulationOffer: TypeAlias = requests.RegulationOffer | requests.DSRRegulationOffer
RegulationHour: TypeAlias = requests.RegulationUpdateHourly | requests.DSRRegulationUpdateHourly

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
    undocumented_form=True,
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
RULES = (NEGATIVE_OFFER, NEGATIVE_MW, limits.MIN_ABOVE_MAX, sizes.BEYOND_SIZE)
UPDATE_RULES = (*RULES, NEGATIVE_UPDATE_PRICE)


def check_unit_offer(context: SubmitContext[requests.RegulationOffer, Unit]) -> None:
    _check_offer(context)
    sent = context.sent
    if sent.EnergyStorageLoss:
        loss = sent.field("EnergyStorageLoss")
        limits.check_kind(context, loss.name, limits.STORAGE_KINDS, loss, basis=Basis.ASSUMED)
    if sent.VOMRate and int(sent.location) in context.world.ancillary.non_energy_units:
        context.report(VOM_WITHOUT_ENERGY, sent.field("VOMRate"), location=sent.location)


def check_dsr_offer(context: SubmitContext[requests.DSRRegulationOffer, Resource]) -> None:
    _check_offer(context)
    _check_dsr_limits(context, context.sent.RegulationLimits)


def check_unit_update(context: SubmitContext[requests.RegulationUpdate, Unit]) -> None:
    sent = context.sent
    operating = unit_hours(context.sandbox, int(sent.location), sent.day)
    for hour in sent.RegulationUpdateHourly:
        _check_hour(context, hour)
        existing = calendar.find_hour(sent.day, hour.hour, hour.isDuplicateHour)
        if existing and hour.RegulationLimits is not None:
            _check_unit_limits(context, hour.RegulationLimits, operating[existing])
    for name in ("Unavailable", "SelfScheduled"):
        if given := [field for hour in sent.RegulationUpdateHourly for field in hour.given(name)]:
            context.report(HOURLY_STATUS_IN_DOUBT, given[0], field=name)


def check_dsr_update(context: SubmitContext[requests.DSRRegulationUpdate, Resource]) -> None:
    for hour in context.sent.DSRRegulationUpdateHourly:
        _check_hour(context, hour)
        _check_dsr_limits(context, hour.RegulationLimits)


def _check_offer(context: SubmitContext[RegulationOffer, Resource]) -> None:
    sent = context.sent
    offered = sent.numbers("OfferMW", "OfferPrice", "MileageOfferPrice")
    check_not_negative(context, offered, rule=NEGATIVE_OFFER)
    _check_minimum(context, sent.numbers("MinimumMW"), "MinimumMW and OfferMW", sent.OfferMW)
    sizes.check_mw(context, sent, sent.OfferMW, sent.MinimumMW)


def _check_hour(context: SubmitContext[Located, Resource], hour: RegulationHour) -> None:
    check_not_negative(context, hour.numbers("MW"), rule=NEGATIVE_OFFER)
    prices = hour.numbers("RegCapabilityOfferPrice", "RegMileageOfferPrice")
    check_not_negative(context, prices, rule=NEGATIVE_UPDATE_PRICE)
    _check_minimum(context, hour.numbers("MinMW"), "MinMW and MW", hour.MW)
    sizes.check_mw(context, hour, hour.MW, hour.MinMW)


def _check_minimum(
    context: Context[object], minimum: list[Field[Decimal]], what: str, offered: Decimal | None
) -> None:
    check_not_negative(context, minimum)
    if minimum and offered is not None and offered >= 0:
        limits.check_min_max(context, what, minimum[0].value, offered, minimum[0])


def _check_dsr_limits(
    context: SubmitContext[Located, Resource], band: requests.RegulationRange | None
) -> None:
    if band is not None:
        check_not_negative(context, band.numbers("minMW", "maxMW"), rule=NEGATIVE_OFFER)
        limits.check_min_max(context, "RegulationLimits", band.minMW, band.maxMW, band)
        sizes.check_ranges(context, band)


def _check_unit_limits(
    context: SubmitContext[Located, Unit], band: requests.RegulationRange, operating: Operating
) -> None:
    ends = operating.regulation.updated(band) if operating.regulation else band
    rule = limits.MIN_ABOVE_MAX.based_on(Basis.SPECIFIED)
    limits.check_min_max(context, "RegulationLimits", ends.minMW, ends.maxMW, band, rule=rule)
    sizes.check_ranges(context, band)
    low, high = operating.economic_min, operating.economic_max
    if context.resource.kind in limits.STORAGE_KINDS:
        low = min(low, -high)
    for end in band.numbers("minMW", "maxMW"):
        if not low <= end.value <= high:
            # How far storage may regulate below its economic minimum is a guess.
            basis = Basis.ASSUMED if end.value < low < operating.economic_min else Basis.SPECIFIED
            rule = OUTSIDE_ECONOMIC_LIMITS.based_on(basis)
            context.report(rule, band, field=end.name, value=end.value, low=low, high=high)
