"""Regulation offers, hourly updates and half-hourly availability (4.14, 4.15, 5.1 to 5.3)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from msgspec.structs import asdict

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.rules import Basis
from isosim.core.store import Store
from isosim.services.emkt.deadlines import BEFORE_THE_HOUR, Window
from isosim.services.emkt.engine.context import (
    QueryContext,
    SubmitContext,
    periods,
)
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.engine.merging import Empty
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families.ancillary import regulation_checks as checks
from isosim.services.emkt.families.ancillary.product import (
    BELOW_OWN_MINIMUM,
    MW_LEFT_OUT,
    OfferInEffect,
    ProductMessages,
    Spec,
    hourly_example,
)
from isosim.services.emkt.families.ancillary.regulation_checks import (
    RegulationHour,
    RegulationOffer,
)
from isosim.services.emkt.families.hourly import LocatedDay, hours_set, parts_in
from isosim.services.emkt.families.limits import WRONG_UNIT_KIND
from isosim.services.emkt.families.units.availability import pick_seller
from isosim.services.emkt.families.units.quantities import first_stated
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import XmlRecord
from isosim.world.grid import Resource

BEFORE_THE_HALF_HOUR = Window("start of each half hour", BEFORE_THE_HOUR.closes, hourly=True)

_NO_OFFER = requests.RegulationOffer(location="", day=date.min)
_NO_UPDATE = requests.RegulationUpdateHourly(hour=0)


class Regulation(ProductMessages[RegulationOffer, RegulationHour]):
    """Regulation has a third message, which sets its availability by the half hour."""

    zero_mw_basis = Basis.SPECIFIED
    warnings = (*ProductMessages.warnings, BELOW_OWN_MINIMUM)

    def __init__(
        self, location: Locations[Resource], offer: Spec, update: Spec, availability: Spec
    ) -> None:
        super().__init__(location, replace(offer, adjust=_with_scores), update, Empty.DELETES)
        self.availability: Submittal[XmlRecord, Resource] = self.declare(
            availability, BEFORE_THE_HALF_HOUR, self._availability_example, self._check_periods
        )

    def hours_of(self, update: object) -> Sequence[RegulationHour]:
        return [hour for hour in next(periods(update), ()) if isinstance(hour, RegulationHour)]

    def in_effect(
        self, store: Store, account: str, location: str, hour: Hour, minute: int = 0
    ) -> OfferInEffect | None:
        offer = super().in_effect(store, account, location, hour, minute)
        stored = self.availability.get(store, account, calendar.day_of(hour.start), location)
        for period in parts_in(hour, _periods_of(stored)):
            if offer and period.minute <= minute < period.minute + 30:
                return replace(
                    offer,
                    available=period.RegAvailability != "Not Available",
                    self_scheduled=period.RegAvailability == "Self Scheduled",
                )
        return offer

    def _check_periods(self, context: SubmitContext[LocatedDay, Resource]) -> None:
        store, location = context.sandbox.store, context.sent.location
        for hour, period in hours_set(context, _periods_of(context.sent)):
            if period.RegAvailability not in ("Available", "Self Scheduled"):
                continue
            if self.in_effect(store, context.account, location, hour) is None:
                where = {"product": self.name, "location": location, "day": context.day}
                context.report(MW_LEFT_OUT, period, **where)
            self.check_can_clear(context, [hour], period)

    def stated_mw(
        self, daily: RegulationOffer | None, hourly: RegulationHour | None
    ) -> Decimal | None:
        return hourly.MW if hourly else (daily or _NO_OFFER).OfferMW

    def combine(
        self, daily: RegulationOffer | None, hourly: RegulationHour | None
    ) -> OfferInEffect:
        day, hour = daily or _NO_OFFER, hourly or _NO_UPDATE
        # A demand resource's hourly update has no status, so there the daily one applies.
        status = hourly if isinstance(hourly, requests.RegulationUpdateHourly) else day
        of_day = day.RegulationLimits if isinstance(day, requests.DSRRegulationOffer) else None
        return OfferInEffect(
            mw=first_stated(self.stated_mw(daily, hourly)),
            price=first_stated(hour.RegCapabilityOfferPrice, day.OfferPrice),
            available=not status.Unavailable,
            self_scheduled=not status.Unavailable and bool(status.SelfScheduled),
            min_mw=first_stated(hour.MinMW, day.MinimumMW),
            mileage_price=first_stated(hour.RegMileageOfferPrice, day.MileageOfferPrice),
            limits=tuple(each for each in (of_day, hour.RegulationLimits) if each),
        )

    def offer_example(self, builder: ExampleBuilder) -> RegulationOffer:
        location, resource = pick_seller(builder, self.location)
        return self.offer.record(
            location=location,
            day=builder.day,
            OfferMW=builder.about(resource.max_mw / 20),
            OfferPrice=builder.about(12, 2),
            OfferCost=builder.about(9, 2),
            Unavailable=False,
            SelfScheduled=False,
            MileageOfferPrice=builder.about(0.5, 2),
            MileageOfferCost=builder.about(0.3, 2),
        )

    def update_example(self, builder: ExampleBuilder) -> XmlRecord:
        location, resource = pick_seller(builder, self.location)
        values = {
            "MW": builder.about(resource.max_mw / 25),
            "MinMW": Decimal(0),
            "Spilling": False,
            "RegCapabilityOfferPrice": builder.about(14, 2),
            "RegMileageOfferPrice": builder.about(0.6, 2),
        }
        hours = ({**hour, **values} for hour in builder.hours(17, 19))
        return hourly_example(self.update.record, location, builder.day, hours)

    def _availability_example(self, builder: ExampleBuilder) -> XmlRecord:
        location, _ = pick_seller(builder, self.location)
        halves = (
            {**hour, "minute": minute, "RegAvailability": "Not Available"}
            for hour in builder.hours(23, 23)
            for minute in (0, 30)
        )
        return hourly_example(self.availability.record, location, builder.day, halves)


def _periods_of(update: object) -> list[requests.RegulationPeriod]:
    return [p for p in next(periods(update), ()) if isinstance(p, requests.RegulationPeriod)]


def _with_scores(
    context: QueryContext[object], offers: list[RegulationOffer]
) -> Iterator[XmlRecord]:
    for offer in offers:
        is_unit = isinstance(offer, requests.RegulationOffer)
        scored = replies.ScoredRegulationOffer if is_unit else replies.ScoredDSRRegulationOffer
        score = context.world.ancillary.score_of(int(offer.location))
        yield scored(**asdict(offer), PerformanceScore=score)


REGULATION = Regulation(
    UNIT,
    Spec(
        "5.1",
        requests.RegulationOffer,
        requests.QueryRegulationOffer,
        replies.RegulationOfferSet,
        checks.check_unit_offer,
        (*checks.RULES, WRONG_UNIT_KIND, checks.VOM_WITHOUT_ENERGY),
    ),
    Spec(
        "5.2",
        requests.RegulationUpdate,
        requests.QueryRegulationUpdate,
        replies.RegulationUpdateSet,
        checks.check_unit_update,
        (*checks.UPDATE_RULES, checks.OUTSIDE_ECONOMIC_LIMITS, checks.HOURLY_STATUS_IN_DOUBT),
    ),
    Spec(
        "5.3",
        requests.RegulationAvailabilityUpdate,
        requests.QueryRegulationAvailabilityUpdate,
        replies.RegulationAvailabilityUpdateSet,
    ),
)
DSR_REGULATION = Regulation(
    DEMAND_RESOURCE,
    Spec(
        "4.14",
        requests.DSRRegulationOffer,
        requests.QueryDSRRegulationOffer,
        replies.DSRRegulationOfferSet,
        checks.check_dsr_offer,
        checks.RULES,
    ),
    Spec(
        "4.15",
        requests.DSRRegulationUpdate,
        requests.QueryDSRRegulationUpdate,
        replies.DSRRegulationUpdateSet,
        checks.check_dsr_update,
        checks.UPDATE_RULES,
    ),
    # The specification numbers this section 1.1. It follows 4.15.
    Spec(
        "1.1 (after 4.15)",
        requests.DSRRegulationAvailabilityUpdate,
        requests.QueryDSRRegulationAvailabilityUpdate,
        replies.DSRRegulationAvailabilityUpdateSet,
    ),
)
