"""Regulation offers, hourly updates and half-hourly availability (4.14, 4.15, 5.1 to 5.3)."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

from msgspec.structs import asdict

from isosim.core.calendar import Hour
from isosim.core.rules import Basis
from isosim.core.store import Store
from isosim.services.emkt.deadlines import BEFORE_THE_HOUR, Window
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import old_read_back
from isosim.services.emkt.families.ancillary import regulation_checks as checks
from isosim.services.emkt.families.ancillary.product import (
    MW_LEFT_OUT,
    ZERO,
    Product,
    Standing,
    check_can_clear,
    first_given,
    parts_for,
    those_in,
)
from isosim.services.emkt.families.units.availability import pick_seller
from isosim.services.emkt.families.units.whole_request import (
    ResourceSubmittal,
    after_request,
    hours_set,
)
from isosim.services.emkt.messages.record import Node

BEFORE_THE_HALF_HOUR = Window("start of each half hour", BEFORE_THE_HOUR.closes, hourly=True)


class Regulation(Product):
    """`sections` are the offer's, the update's and the availability update's."""

    zero_mw_basis = Basis.SPECIFIED

    def __init__(self, name: str, location: Locations, sections: tuple[str, str, str]) -> None:
        hourly = checks.unit_update_is_sound if location is UNIT else checks.dsr_update_is_sound
        super().__init__(name, location, sections, (checks.offer_is_sound, hourly), Empty.DELETES)
        self.availability = ResourceSubmittal(
            f"{name}AvailabilityUpdate",
            section=sections[2],
            location=location,
            window=BEFORE_THE_HALF_HOUR,
            merge=Merge.BY_PART,
            checks=[after_request(self._available_periods_can_clear)],
            example=self._availability_example,
        )
        old_read_back(self.offer, adjust=_with_scores)
        old_read_back(self.update)
        old_read_back(self.availability)

    def in_effect(
        self, store: Store, account: str, location: str, hour: Hour, minute: int = 0
    ) -> Standing | None:
        standing = super().in_effect(store, account, location, hour, minute)
        for period in parts_for(self.availability, store, account, location, hour):
            if standing and period.minute <= minute < period.minute + 30:
                return replace(
                    standing,
                    available=period.RegAvailability != "Not Available",
                    self_scheduled=period.RegAvailability == "Self Scheduled",
                )
        return standing

    def _available_periods_can_clear(self, context: SubmitContext) -> None:
        store, location = context.sandbox.store, context.sent.location
        for hour, period in hours_set(context):
            if period.RegAvailability not in ("Available", "Self Scheduled"):
                continue
            if self.in_effect(store, context.account, location, hour) is None:
                where = {"product": self.name, "location": location, "day": context.day}
                context.report(MW_LEFT_OUT, period, **where)
            check_can_clear(self, context, [hour], period)

    def stated_mw(self, daily: Node, hourly: Node) -> Decimal | None:
        mw: Decimal | None = hourly.MW if hourly else daily.OfferMW
        return mw

    def _standing(self, daily: Node, hourly: Node) -> Standing:
        # A demand resource's hourly update has no status, so there the daily one stands.
        status = hourly if hasattr(hourly, "Unavailable") else daily
        available = not getattr(status, "Unavailable", False)
        self_scheduled = available and bool(getattr(status, "SelfScheduled", False))
        return Standing(
            mw=self.stated_mw(daily, hourly) or ZERO,
            price=first_given(ZERO, (hourly, "RegCapabilityOfferPrice"), (daily, "OfferPrice")),
            available=available,
            self_scheduled=self_scheduled,
            min_mw=first_given(ZERO, (hourly, "MinMW"), (daily, "MinimumMW")),
            mileage_price=first_given(
                ZERO, (hourly, "RegMileageOfferPrice"), (daily, "MileageOfferPrice")
            ),
        )

    def _offer_example(self, builder: ExampleBuilder) -> dict[str, Any]:
        location, resource = pick_seller(builder, self.location)
        return {
            "location": location,
            "day": builder.day,
            "OfferMW": builder.about(resource.max_mw / 20),
            "OfferPrice": builder.about(12, 2),
            "OfferCost": builder.about(9, 2),
            "Unavailable": False,
            "SelfScheduled": False,
            "MileageOfferPrice": builder.about(0.5, 2),
            "MileageOfferCost": builder.about(0.3, 2),
        }

    def _update_example(self, builder: ExampleBuilder) -> dict[str, Any]:
        location, resource = pick_seller(builder, self.location)
        hourly = f"{self.update.name}Hourly"
        values = {
            "MW": builder.about(resource.max_mw / 25),
            "MinMW": Decimal(0),
            "Spilling": False,
            "RegCapabilityOfferPrice": builder.about(14, 2),
            "RegMileageOfferPrice": builder.about(0.6, 2),
        }
        values = those_in(self.update.shape.child(hourly), values)
        hours = [hour | values for hour in builder.hours(17, 19)]
        return {"location": location, "day": builder.day, hourly: hours}

    def _availability_example(self, builder: ExampleBuilder) -> dict[str, Any]:
        location, _ = pick_seller(builder, self.location)
        periods = [
            hour | {"minute": minute, "RegAvailability": "Not Available"}
            for hour in builder.hours(23, 23)
            for minute in (0, 30)
        ]
        return {
            "location": location,
            "day": builder.day,
            f"{self.availability.name}Hourly": periods,
        }


def _with_scores(context: QueryContext, offers: list[Node]) -> Iterator[dict[str, Any]]:
    for offer in offers:
        score = context.world.ancillary.score_of(int(offer.location))
        yield asdict(offer) | {"PerformanceScore": score}


REGULATION = Regulation("Regulation", UNIT, ("5.1", "5.2", "5.3"))
# The specification numbers the last section 1.1. It follows 4.15.
DSR_REGULATION = Regulation("DSRRegulation", DEMAND_RESOURCE, ("4.14", "4.15", "1.1 (after 4.15)"))
