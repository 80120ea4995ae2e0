"""What an example request is written with: a day, a user, and the world's resources."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from typing import TypedDict, TypeVar

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.errors import InputError
from isosim.http.examples import ExampleParams
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.messages.record import XmlRecord

_R = TypeVar("_R")

# Load as a percentage of the day's peak, in the hours ending 1 to 12 and 13 to 24.
_MORNING = (62, 59, 57, 56, 58, 63, 70, 76, 81, 85, 89, 92)
_LOAD_SHAPE = (*_MORNING, 95, 97, 99, 100, 100, 98, 95, 91, 87, 81, 73, 67)


class HourAttributes(TypedDict):
    hour: int
    isDuplicateHour: bool


def hour_attributes(hour: Hour) -> HourAttributes:
    """To unpack into an hourly record: `DemandBidHourly(**hour_attributes(hour))`."""
    return {"hour": hour.ending, "isDuplicateHour": hour.duplicate}


@dataclass
class ExampleBuilder:
    """What a message's `example` function receives. The function returns the message's record.

    It may change `day` and `at` (when it is to be sent), and add to `needs` the submit messages
    whose examples must be accepted first. Those are written for the same day and user.
    """

    params: ExampleParams
    user: str
    account: str
    day: date
    at: datetime
    needs: list[type[XmlRecord]] = field(default_factory=list)

    def pick(self, kind: Locations[_R], suitable: Callable[[_R], object] = bool) -> tuple[str, _R]:
        """The account's first suitable location, and what it names."""
        for location, found in kind.open_to(self.params.world, self.account).items():
            if suitable(found):
                return location, found
        raise InputError(f"{self.account} has no {kind.what} that suits this message in this world")

    def hours(self, first: int = 1, last: int = 24) -> list[HourAttributes]:
        chosen = (hour for hour in calendar.hours_of(self.day) if first <= hour.ending <= last)
        return [hour_attributes(hour) for hour in chosen]

    def about(self, typical: float | Decimal, places: int = 1) -> Decimal:
        """A seeded random value within 5% of `typical`."""
        return round(Decimal(float(typical) * self.params.rng.uniform(0.95, 1.05)), places)

    def load(self, peak: float | Decimal, hour: HourAttributes) -> Decimal:
        return round(Decimal(peak) * _LOAD_SHAPE[hour["hour"] - 1] / 100, 1)
