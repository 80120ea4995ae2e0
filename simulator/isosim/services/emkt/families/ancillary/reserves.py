"""Synchronized, non-synchronized and secondary reserves (4.28 to 4.31, 5.22 to 5.27)."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import TypeAlias

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.engine.context import SubmitContext, periods
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.engine.merging import Empty
from isosim.services.emkt.families.ancillary.product import (
    NEGATIVE_OFFER,
    NEGATIVE_UPDATE_PRICE,
    OfferInEffect,
    ProductMessages,
    Spec,
    example_of,
    hourly_example,
)
from isosim.services.emkt.families.hourly import LocatedDay, hours_set
from isosim.services.emkt.families.segments import check_not_negative
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.families.units.availability import pick_seller
from isosim.services.emkt.families.units.quantities import first_stated
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import XmlRecord
from isosim.services.emkt.rules import spec
from isosim.world.grid import Resource

_PricedOffer: TypeAlias = requests.SynchronizedReserveOffer | requests.DSRSynchronizedReserveOffer
_DSROffer: TypeAlias = requests.DSRSynchronizedReserveOffer | requests.DSRSecondaryReserveOffer
_Offer: TypeAlias = requests.ReserveQuantityOffer | _PricedOffer | _DSROffer
_PricedHour: TypeAlias = requests.SynchronizedReserveHourly | requests.DSRSynchronizedReserveHourly
_Hour: TypeAlias = requests.ReserveQuantityHourly | _PricedHour

UNAVAILABLE_LEFT_OUT = Rule(
    id="emkt.reserve-unavailable-left-out",
    basis=Basis.SPECIFIED,
    source=spec("4.28.2 to 4.31.2, 5.23.2, 5.25.2 and 5.27.2"),
    severity=Severity.WARNING,
    text="{what} leaves out Unavailable, which then is true: no reserve is offered",
    fix="Send <Unavailable>false</Unavailable> to offer the reserve, or true to withdraw it.",
)


class Reserve(ProductMessages[_Offer, _Hour]):
    """Only synchronized reserve has a price, and only a demand resource's offer has a status."""

    def __init__(self, location: Locations[Resource], offer: Spec, update: Spec) -> None:
        rules = [NEGATIVE_OFFER, sizes.BEYOND_SIZE]
        daily = [UNAVAILABLE_LEFT_OUT] if issubclass(offer.record, _DSROffer) else []
        priced = [NEGATIVE_UPDATE_PRICE] if issubclass(offer.record, _PricedOffer) else []
        offer = replace(offer, check=self._check_offer, rules=rules + daily)
        update = replace(
            update, check=self._check_update, rules=[*rules, *priced, UNAVAILABLE_LEFT_OUT]
        )
        super().__init__(location, offer, update, Empty.IGNORED)

    def hours_of(self, update: object) -> Sequence[_Hour]:
        return [hour for hour in next(periods(update), ()) if isinstance(hour, _Hour)]

    def stated_mw(self, daily: _Offer | None, hourly: _Hour | None) -> Decimal | None:
        stated = (each.OfferMW for each in (hourly, daily) if each is not None)
        return next((mw for mw in stated if mw is not None), None)

    def combine(self, daily: _Offer | None, hourly: _Hour | None) -> OfferInEffect:
        # Wherever a reserve message has Unavailable, it is true unless it is sent.
        status = hourly or daily
        available = not isinstance(status, _Hour | _DSROffer) or status.Unavailable is False
        priced = [each for each in (hourly, daily) if isinstance(each, _PricedHour | _PricedOffer)]
        return OfferInEffect(
            mw=first_stated(self.stated_mw(daily, hourly)),
            price=first_stated(*(each.OfferPrice for each in priced)),
            available=available,
            self_scheduled=available
            and isinstance(hourly, _PricedHour)
            and bool(hourly.SelfScheduled),
        )

    def _check_offer(self, context: SubmitContext[_Offer, Resource]) -> None:
        sent = context.sent
        price = sent.numbers("OfferPrice") if isinstance(sent, _PricedOffer) else []
        check_not_negative(context, sent.numbers("OfferMW") + price, rule=NEGATIVE_OFFER)
        sizes.check_mw(context, sent, sent.OfferMW)
        if isinstance(sent, _DSROffer) and context.after and sent.Unavailable is None:
            context.report(UNAVAILABLE_LEFT_OUT, what=context.name)

    def _check_update(self, context: SubmitContext[LocatedDay, Resource]) -> None:
        sent = self.hours_of(context.sent)
        for part in sent:
            check_not_negative(context, part.numbers("OfferMW"), rule=NEGATIVE_OFFER)
            if isinstance(part, _PricedHour):
                check_not_negative(context, part.numbers("OfferPrice"), rule=NEGATIVE_UPDATE_PRICE)
            sizes.check_mw(context, part, part.OfferMW)
        for hour, part in hours_set(context, sent):
            if part.Unavailable is None:
                what = f"{context.name} for hour ending {hour.label}"
                context.report_once(UNAVAILABLE_LEFT_OUT, part, what=what)

    def _example(self, builder: ExampleBuilder, share: str) -> tuple[str, dict[str, object]]:
        """The location, and the values offered."""
        location, resource = pick_seller(builder, self.location)
        if self is NON_SYNCHRONIZED_RESERVE:  # It is held offline, by a unit that starts quickly.
            units = UNIT.open_to(builder.params.world, builder.account).items()
            quick = (each for each in units if each[1].kind == "combustion_turbine")
            location, resource = next(quick, (location, resource))
        return location, {
            "OfferMW": builder.about(resource.max_mw * Decimal(share)),
            "OfferPrice": Decimal("0.02"),
            "Unavailable": False,
            "SelfScheduled": False,
        }

    def offer_example(self, builder: ExampleBuilder) -> _Offer:
        location, values = self._example(builder, "0.1")
        return example_of(self.offer.record, {"location": location, "day": builder.day, **values})

    def update_example(self, builder: ExampleBuilder) -> XmlRecord:
        location, values = self._example(builder, "0.08")
        hours = ({**hour, **values} for hour in builder.hours(17, 19))
        return hourly_example(self.update.record, location, builder.day, hours)


SYNCHRONIZED_RESERVE = Reserve(
    UNIT,
    Spec(
        "5.26",
        requests.SynchronizedReserveOffer,
        requests.QuerySynchronizedReserveOffer,
        replies.SynchronizedReserveOfferSet,
    ),
    Spec(
        "5.27",
        requests.SynchronizedReserveUpdate,
        requests.QuerySynchronizedReserveUpdate,
        replies.SynchronizedReserveUpdateSet,
    ),
)
NON_SYNCHRONIZED_RESERVE = Reserve(
    UNIT,
    Spec(
        "5.22",
        requests.NonSynchronizedReserveOffer,
        requests.QueryNonSynchronizedReserveOffer,
        replies.NonSynchronizedReserveOfferSet,
    ),
    Spec(
        "5.23",
        requests.NonSynchronizedReserveUpdate,
        requests.QueryNonSynchronizedReserveUpdate,
        replies.NonSynchronizedReserveUpdateSet,
    ),
)
SECONDARY_RESERVE = Reserve(
    UNIT,
    Spec(
        "5.24",
        requests.SecondaryReserveOffer,
        requests.QuerySecondaryReserveOffer,
        replies.SecondaryReserveOfferSet,
    ),
    Spec(
        "5.25",
        requests.SecondaryReserveUpdate,
        requests.QuerySecondaryReserveUpdate,
        replies.SecondaryReserveUpdateSet,
    ),
)
DSR_SYNCHRONIZED_RESERVE = Reserve(
    DEMAND_RESOURCE,
    Spec(
        "4.30",
        requests.DSRSynchronizedReserveOffer,
        requests.QueryDSRSynchronizedReserveOffer,
        replies.DSRSynchronizedReserveOfferSet,
    ),
    Spec(
        "4.31",
        requests.DSRSynchronizedReserveUpdate,
        requests.QueryDSRSynchronizedReserveUpdate,
        replies.DSRSynchronizedReserveUpdateSet,
    ),
)
DSR_SECONDARY_RESERVE = Reserve(
    DEMAND_RESOURCE,
    Spec(
        "4.28",
        requests.DSRSecondaryReserveOffer,
        requests.QueryDSRSecondaryReserveOffer,
        replies.DSRSecondaryReserveOfferSet,
    ),
    Spec(
        "4.29",
        requests.DSRSecondaryReserveUpdate,
        requests.QueryDSRSecondaryReserveUpdate,
        replies.DSRSecondaryReserveUpdateSet,
    ),
)
