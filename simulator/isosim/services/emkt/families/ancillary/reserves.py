"""Synchronized, non-synchronized and secondary reserves (4.28 to 4.31, 5.22 to 5.27)."""

from decimal import Decimal
from typing import Any

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.engine.merging import Empty
from isosim.services.emkt.engine.query import old_read_back
from isosim.services.emkt.families.ancillary.product import (
    NEGATIVE_OFFER,
    NEGATIVE_UPDATE_PRICE,
    ZERO,
    Product,
    Standing,
    first_given,
    those_in,
)
from isosim.services.emkt.families.segments import check_not_negative
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.families.units.availability import pick_seller
from isosim.services.emkt.families.units.whole_request import hours_set
from isosim.services.emkt.messages.record import Node, Shape
from isosim.services.emkt.rules import spec

UNAVAILABLE_LEFT_OUT = Rule(
    id="emkt.reserve-unavailable-left-out",
    basis=Basis.SPECIFIED,
    source=spec("4.28.2 to 4.31.2, 5.23.2, 5.25.2 and 5.27.2"),
    severity=Severity.WARNING,
    text="{what} leaves out Unavailable, which then is true: no reserve is offered",
    fix="Send <Unavailable>false</Unavailable> to offer the reserve, or true to withdraw it.",
)


class Reserve(Product):
    """`sections` are the offer's and the update's."""

    def __init__(self, name: str, location: Locations, sections: tuple[str, str]) -> None:
        checks = self._offer_is_sound, self._update_is_sound
        super().__init__(name, location, sections, checks, Empty.IGNORED)
        self._hourly = f"{name}UpdateHourly"
        old_read_back(self.offer)
        old_read_back(self.update)

    def stated_mw(self, daily: Node, hourly: Node) -> Decimal | None:
        stated = (each.OfferMW for each in (hourly, daily) if each is not None)
        return next((mw for mw in stated if mw is not None), None)

    def _standing(self, daily: Node, hourly: Node) -> Standing:
        # Wherever a reserve message has Unavailable, it is true unless it is sent.
        unavailable = getattr(hourly or daily, "Unavailable", False) is not False
        return Standing(
            mw=self.stated_mw(daily, hourly) or ZERO,
            price=first_given(ZERO, (hourly, "OfferPrice"), (daily, "OfferPrice")),
            available=not unavailable,
            self_scheduled=not unavailable and first_given(False, (hourly, "SelfScheduled")),
        )

    def _offer_is_sound(self, context: SubmitContext) -> None:
        sent = context.sent
        check_not_negative(context, sent, "OfferMW", "OfferPrice", rule=NEGATIVE_OFFER)
        sizes.check_mw(context, sent, sent.OfferMW)
        if self.location is DEMAND_RESOURCE and context.after and sent.Unavailable is None:
            context.report(UNAVAILABLE_LEFT_OUT, what=self.offer.name)

    def _update_is_sound(self, context: SubmitContext) -> None:
        for hour in getattr(context.sent, self._hourly):
            check_not_negative(context, hour, "OfferMW", rule=NEGATIVE_OFFER)
            check_not_negative(context, hour, "OfferPrice", rule=NEGATIVE_UPDATE_PRICE)
            sizes.check_mw(context, hour, hour.OfferMW)
        for hour, part in hours_set(context):
            if part.Unavailable is None:
                what = f"{self.update.name} for hour ending {hour.label}"
                context.report(UNAVAILABLE_LEFT_OUT, part, what=what)
                break

    def _example(
        self, builder: ExampleBuilder, shape: Shape, share: str
    ) -> tuple[dict[str, Any], ...]:
        """The message's attributes, and the values offered."""
        location, resource = pick_seller(builder, self.location)
        if self is NON_SYNCHRONIZED_RESERVE:  # It is held offline, by a unit that starts quickly.
            units = UNIT.open_to(builder.params.world, builder.account).items()
            quick = (each for each in units if each[1].kind == "combustion_turbine")
            location, resource = next(quick, (location, resource))
        values = {
            "OfferMW": builder.about(resource.max_mw * Decimal(share)),
            "OfferPrice": Decimal("0.02"),
            "Unavailable": False,
            "SelfScheduled": False,
        }
        return {"location": location, "day": builder.day}, those_in(shape, values)

    def _offer_example(self, builder: ExampleBuilder) -> dict[str, Any]:
        where, values = self._example(builder, self.offer.shape, "0.1")
        return where | values

    def _update_example(self, builder: ExampleBuilder) -> dict[str, Any]:
        where, values = self._example(builder, self.update.shape.child(self._hourly), "0.08")
        return where | {self._hourly: [hour | values for hour in builder.hours(17, 19)]}


SYNCHRONIZED_RESERVE = Reserve("SynchronizedReserve", UNIT, ("5.26", "5.27"))
NON_SYNCHRONIZED_RESERVE = Reserve("NonSynchronizedReserve", UNIT, ("5.22", "5.23"))
SECONDARY_RESERVE = Reserve("SecondaryReserve", UNIT, ("5.24", "5.25"))
DSR_SYNCHRONIZED_RESERVE = Reserve("DSRSynchronizedReserve", DEMAND_RESOURCE, ("4.30", "4.31"))
DSR_SECONDARY_RESERVE = Reserve("DSRSecondaryReserve", DEMAND_RESOURCE, ("4.28", "4.29"))
