"""What all regulation and reserve products share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, Generic, TypeVar

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.rules import Basis, Rule, Severity
from isosim.core.store import Store
from isosim.services.emkt.deadlines import BEFORE_THE_HOUR, UNTIL_REBID_CLOSE, Window
from isosim.services.emkt.engine.context import Place, QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import Query, read_back
from isosim.services.emkt.engine.submittal import AfterRequest, Check, SubmitMessage, Submittal
from isosim.services.emkt.families.hourly import H, LocatedDay, hours_set, parts_in
from isosim.services.emkt.families.limits import MinMax
from isosim.services.emkt.families.units.availability import (
    STORAGE_WITHOUT_STATUS,
    check_status_is_stated,
)
from isosim.services.emkt.messages.record import XmlRecord
from isosim.services.emkt.rules import spec
from isosim.world.grid import Resource

ZERO = Decimal(0)
# The fields that the clearing reads, in whichever of the products' messages has them.
_MOVES_RESULTS = {
    *("OfferMW", "MW", "MinimumMW", "MinMW", "RegulationLimits"),
    *("OfferPrice", "MileageOfferPrice", "RegCapabilityOfferPrice", "RegMileageOfferPrice"),
    *("Unavailable", "SelfScheduled", "RegAvailability"),
}

Offer = TypeVar("Offer", bound=XmlRecord)
X = TypeVar("X", bound=XmlRecord)

NEGATIVE_OFFER = Rule(
    id="emkt.negative-ancillary-offer",
    basis=Basis.SPECIFIED,
    source=spec("4.14, 4.15, 4.28 to 4.31, 5.1, 5.2 and 5.22 to 5.27"),
    text="Negative values are not allowed: {field} is {value}",
    fix="Send zero or more.",
)
NEGATIVE_UPDATE_PRICE = Rule(
    id="emkt.negative-ancillary-update-price",
    basis=Basis.ASSUMED,
    source=spec("5.1.2 and 5.26.2, which say so of the daily prices that these override"),
    text="Negative values are not allowed: {field} is {value}",
    fix="Send zero or more.",
)
MW_LEFT_OUT = Rule(
    id="emkt.ancillary-mw-left-out",
    basis=Basis.ASSUMED,
    source=spec("4.14.2, 4.15.2, 5.1.2 and 5.2.2, which specify it for regulation only"),
    severity=Severity.WARNING,
    text="{product} of location {location} cannot clear on {day}: MW that are left out count as 0",
    fix="Send OfferMW in the daily offer, earlier or in the same request. Every hour of a "
    "regulation update needs its own MW. To offer nothing, send 0.",
)
BELOW_OWN_MINIMUM = Rule(
    id="emkt.regulation-below-minimum",
    basis=Basis.ASSUMED,
    source=spec("4.15.2 and 5.2.2, taking an hour without MinMW to keep the day's MinimumMW"),
    severity=Severity.WARNING,
    text="{product} of location {location} offers {mw} MW, less than its minimum of {minimum} MW",
    fix="The hour keeps the daily offer's MinimumMW. Send a lower MinMW with it.",
)


@dataclass(frozen=True, kw_only=True)
class OfferInEffect:
    """A resource's offer of one product for one period. The last three are regulation's."""

    mw: Decimal
    price: Decimal
    available: bool
    self_scheduled: bool
    min_mw: Decimal = ZERO
    mileage_price: Decimal = ZERO
    limits: tuple[MinMax, ...] = ()  # The day's and then the hour's, where they are stated.


@dataclass
class Spec:
    """What differs between the products' submit messages, and between their queries."""

    section: str
    record: type[XmlRecord]
    query: type[XmlRecord]
    reply: type[XmlRecord]
    check: Check[Any, Any] | None = None
    rules: Sequence[Rule] = ()
    adjust: Callable[[QueryContext[XmlRecord], list[Any]], Iterable[XmlRecord]] | None = None


class ProductMessages(ABC, Generic[Offer, H]):
    """The messages that offer one product from one kind of resource.

    `Offer` is the record of its daily offer, and `H` that of one hour of its update.
    """

    # The evidence that MW which are left out count as zero.
    zero_mw_basis = Basis.ASSUMED
    # What `check_can_clear` can fire.
    warnings: Sequence[Rule] = (MW_LEFT_OUT, STORAGE_WITHOUT_STATUS)

    def __init__(
        self, location: Locations[Resource], offer: Spec, update: Spec, empty_update: Empty
    ) -> None:
        self.name, self.location = offer.record.__name__.removesuffix("Offer"), location
        self.messages: list[SubmitMessage[Any, Any] | Query[Any]] = []
        self.after_request: list[AfterRequest[Any, Resource]] = []
        self.offer: Submittal[Offer, Resource] = self.declare(
            offer, UNTIL_REBID_CLOSE.specified(), self.offer_example, self._check_offer_can_clear
        )
        self.update: Submittal[XmlRecord, Resource] = self.declare(
            update, BEFORE_THE_HOUR, self.update_example, self._check_update_can_clear, empty_update
        )

    def declare(
        self,
        spec: Spec,
        window: Window,
        example: Callable[[ExampleBuilder], XmlRecord],
        after_request: Callable[[SubmitContext[LocatedDay, Resource]], None],
        empty: Empty = Empty.DELETES,
    ) -> Submittal[Any, Resource]:
        """Adds a submit message and its query."""
        submittal = Submittal[Any, Resource](
            spec.record,
            section=spec.section,
            location=self.location,
            window=window,
            merge=Merge.BY_PART if window.hourly else Merge.REPLACE,
            empty=empty,
            checks=[spec.check] if spec.check else [],
            rules=spec.rules,
            moves_results=_MOVES_RESULTS & spec.record.shape.names(),
            example=example,
        )
        self.messages += [submittal, read_back(submittal, spec.query, spec.reply, spec.adjust)]
        self.after_request.append(AfterRequest(submittal, after_request, self.warnings))
        return submittal

    @abstractmethod
    def offer_example(self, builder: ExampleBuilder) -> Offer: ...

    @abstractmethod
    def update_example(self, builder: ExampleBuilder) -> XmlRecord: ...

    @abstractmethod
    def hours_of(self, update: object) -> Sequence[H]:
        """The hourly elements of an update. None has no hours."""

    @abstractmethod
    def combine(self, daily: Offer | None, hourly: H | None) -> OfferInEffect:
        """Either may be None, but not both."""

    @abstractmethod
    def stated_mw(self, daily: Offer | None, hourly: H | None) -> Decimal | None:
        """None where the messages leave the MW out."""

    def in_effect(
        self, store: Store, account: str, location: str, hour: Hour, minute: int = 0
    ) -> OfferInEffect | None:
        """None where there is neither an offer for the day nor an update for the hour."""
        daily, hourly = self._stored(store, account, location, hour)
        return None if daily is None and hourly is None else self.combine(daily, hourly)

    def sellers(self, store: Store, day: date) -> list[tuple[str, str]]:
        """The accounts and locations with an offer or an update that day, in order."""
        sent: list[tuple[str, Any]] = [
            *self.offer.of_everyone(store, day),
            *self.update.of_everyone(store, day),
        ]
        return sorted({(account, message.location) for account, message in sent})

    def check_can_clear(
        self, context: SubmitContext[LocatedDay, Resource], hours: Sequence[Hour], at: Place
    ) -> None:
        """Warns of an offer that is available in some of `hours`, but can clear in none."""
        store, account, location = context.sandbox.store, context.account, context.sent.location
        offered = {
            hour: offer
            for hour in hours
            for minute in (0, 30)
            if (offer := self.in_effect(store, account, location, hour, minute)) and offer.available
        }
        if not offered:
            return
        where = {"product": self.name, "location": location, "day": context.day}
        if all(self.stated_mw(*self._stored(store, account, location, h)) is None for h in offered):
            context.report(MW_LEFT_OUT.based_on(self.zero_mw_basis), at, **where)
        if any(offer.mw for offer in offered.values()):
            check_status_is_stated(context, offered, at)
        if short := next((each for each in offered.values() if 0 < each.mw < each.min_mw), None):
            context.report(BELOW_OWN_MINIMUM, at, mw=short.mw, minimum=short.min_mw, **where)

    def _stored(
        self, store: Store, account: str, location: str, hour: Hour
    ) -> tuple[Offer | None, H | None]:
        day = calendar.day_of(hour.start)
        hours = self.hours_of(self.update.get(store, account, day, location))
        return self.offer.get(store, account, day, location), next(parts_in(hour, hours), None)

    def _check_offer_can_clear(self, context: SubmitContext[LocatedDay, Resource]) -> None:
        if context.after is not None:
            self.check_can_clear(context, calendar.hours_of(context.day), None)

    def _check_update_can_clear(self, context: SubmitContext[LocatedDay, Resource]) -> None:
        for hour, part in hours_set(context, self.hours_of(context.sent)):
            self.check_can_clear(context, [hour], part)


def example_of(record: type[X], values: Mapping[str, object]) -> X:
    """Leaves out the values that `record` has no field for, so products can share an example."""
    return record(**{name: value for name, value in values.items() if name in record.shape.fields})


def hourly_example(
    record: type[X], location: str, day: date, hours: Iterable[Mapping[str, object]]
) -> X:
    """Likewise for an update, whose only element is its list of hours."""
    [name] = record.shape.elements
    parts = tuple(example_of(record.shape.child(name).record, hour) for hour in hours)
    return example_of(record, {"location": location, "day": day, name: parts})
