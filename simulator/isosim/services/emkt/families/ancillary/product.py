"""What all regulation and reserve products share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.rules import Basis, Rule
from isosim.core.store import Store
from isosim.services.emkt.engine.drafting import Draft
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.submittal import Check, Submittal
from isosim.services.emkt.engine.windows import BEFORE_THE_HOUR, UNTIL_REBID_CLOSE
from isosim.services.emkt.messages.shapes import Node, Shape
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

    def __init__(
        self,
        name: str,
        location: Locations,
        sections: Sequence[str],
        checks: tuple[Check, Check],
        empty_update: Empty,
    ) -> None:
        self.name, self.location = name, location
        self.offer = Submittal(
            f"{name}Offer",
            section=sections[0],
            location=location,
            window=UNTIL_REBID_CLOSE,
            merge=Merge.REPLACE,
            checks=checks[:1],
            example=self._offer_example,
        )
        self.update = Submittal(
            f"{name}Update",
            section=sections[1],
            location=location,
            window=BEFORE_THE_HOUR,
            merge=Merge.BY_PART,
            empty=empty_update,
            checks=checks[1:],
            example=self._update_example,
        )

    @abstractmethod
    def _offer_example(self, draft: Draft) -> dict[str, Any]: ...

    @abstractmethod
    def _update_example(self, draft: Draft) -> dict[str, Any]: ...

    @abstractmethod
    def _standing(self, daily: Node, hourly: Node) -> Standing:
        """Either may be None, but not both."""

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
