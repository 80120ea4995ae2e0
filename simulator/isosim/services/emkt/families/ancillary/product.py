"""What all regulation and reserve products share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.rules import Basis, Rule, Severity
from isosim.core.store import Store
from isosim.services.emkt.deadlines import BEFORE_THE_HOUR, UNTIL_REBID_CLOSE
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.submittal import Check, Submittal
from isosim.services.emkt.families.units.availability import check_status_is_stated
from isosim.services.emkt.families.units.whole_request import (
    ResourceSubmittal,
    after_request,
    hours_set,
)
from isosim.services.emkt.messages.record import Node, Shape
from isosim.services.emkt.rules import spec

ZERO = Decimal(0)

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
class Standing:
    """A resource's offer of one product for one period. The last two are regulation's."""

    mw: Decimal
    price: Decimal
    available: bool
    self_scheduled: bool
    min_mw: Decimal = ZERO
    mileage_price: Decimal = ZERO


class Product(ABC):
    """One service from one kind of resource. `sections` and `checks` are for offer and update."""

    # The evidence that MW which are left out count as zero.
    zero_mw_basis = Basis.ASSUMED

    def __init__(
        self,
        name: str,
        location: Locations,
        sections: Sequence[str],
        checks: tuple[Check, Check],
        empty_update: Empty,
    ) -> None:
        self.name, self.location = name, location
        self.offer = ResourceSubmittal(
            f"{name}Offer",
            section=sections[0],
            location=location,
            window=UNTIL_REBID_CLOSE.specified(),
            merge=Merge.REPLACE,
            checks=[checks[0], after_request(self._offer_can_clear)],
            example=self._offer_example,
        )
        self.update = ResourceSubmittal(
            f"{name}Update",
            section=sections[1],
            location=location,
            window=BEFORE_THE_HOUR,
            merge=Merge.BY_PART,
            empty=empty_update,
            checks=[checks[1], after_request(self._update_can_clear)],
            example=self._update_example,
        )

    @abstractmethod
    def _offer_example(self, builder: ExampleBuilder) -> dict[str, Any]: ...

    @abstractmethod
    def _update_example(self, builder: ExampleBuilder) -> dict[str, Any]: ...

    @abstractmethod
    def _standing(self, daily: Node, hourly: Node) -> Standing:
        """Either may be None, but not both."""

    @abstractmethod
    def stated_mw(self, daily: Node, hourly: Node) -> Decimal | None:
        """None where the messages, either of which may be None, leave the MW out."""

    def _offer_can_clear(self, context: SubmitContext) -> None:
        if context.after is not None:
            check_can_clear(self, context, calendar.hours_of(context.day), None)

    def _update_can_clear(self, context: SubmitContext) -> None:
        for hour, part in hours_set(context):
            check_can_clear(self, context, [hour], part)

    def in_effect(
        self, store: Store, account: str, location: str, hour: Hour, minute: int = 0
    ) -> Standing | None:
        """None where there is neither an offer for the day nor an update for the hour."""
        daily = self.offer.get(store, account, calendar.day_of(hour.start), location)
        hourly = next(parts_for(self.update, store, account, location, hour), None)
        return None if daily is None and hourly is None else self._standing(daily, hourly)

    def offers(
        self, store: Store, hour: Hour, minute: int = 0
    ) -> Iterator[tuple[str, str, Standing]]:
        """Every account, location and offer in effect, available or not."""
        for account, location in self.sellers(store, calendar.day_of(hour.start)):
            if standing := self.in_effect(store, account, location, hour, minute):
                yield account, location, standing

    def sellers(self, store: Store, day: date) -> list[tuple[str, str]]:
        """The accounts and locations with an offer or an update that day, in order."""
        sent = (*self.offer.of_everyone(store, day), *self.update.of_everyone(store, day))
        return sorted({(account, message.location) for account, message in sent})


def check_can_clear(
    product: Product, context: SubmitContext, hours: Sequence[Hour], at: Node
) -> None:
    """Warns of an offer that is available in some of `hours`, but can clear in none."""
    store, account, location = (
        context.sandbox.store,
        context.account,
        context.sent.location,
    )
    offered = {
        hour: standing
        for hour in hours
        for minute in (0, 30)
        if (standing := product.in_effect(store, account, location, hour, minute))
        and standing.available
    }
    if not offered:
        return
    daily = product.offer.get(store, account, context.day, location)
    updates = (next(parts_for(product.update, store, account, location, h), None) for h in offered)
    where = {"product": product.name, "location": location, "day": context.day}
    if all(product.stated_mw(daily, hourly) is None for hourly in updates):
        context.report(MW_LEFT_OUT.based_on(product.zero_mw_basis), at, **where)
    if any(standing.mw for standing in offered.values()):
        check_status_is_stated(context, offered, at)
    if short := next((each for each in offered.values() if 0 < each.mw < each.min_mw), None):
        context.report(BELOW_OWN_MINIMUM, at, mw=short.mw, minimum=short.min_mw, **where)


def parts_for(
    update: Submittal, store: Store, account: str, location: str, hour: Hour
) -> Iterator[Node]:
    message = update.get(store, account, calendar.day_of(hour.start), location)
    for part in getattr(message, f"{update.name}Hourly", ()):
        if (part.hour, part.isDuplicateHour) == (hour.ending, hour.duplicate):
            yield part


def first_given(default: Any, *places: tuple[Node, str]) -> Any:
    """The first of these fields that has a value. A node may be None, or lack the field."""
    values = (getattr(node, field, None) for node, field in places)
    return next((value for value in values if value is not None), default)


def those_in(shape: Shape, values: dict[str, Any]) -> dict[str, Any]:
    """So that twins with different fields can share an example."""
    return {name: value for name, value in values.items() if name in shape.fields}
