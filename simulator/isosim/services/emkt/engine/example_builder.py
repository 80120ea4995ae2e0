"""What an example is written with: a day, a user, and the world's resources."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from isosim.core import calendar
from isosim.core.errors import InputError
from isosim.http.examples import ExampleParams
from isosim.services.emkt.engine.locations import Locations

# Load as a share of the day's peak, by hour ending.
_LOAD_SHAPE = (
    62,
    59,
    57,
    56,
    58,
    63,
    70,
    76,
    81,
    85,
    89,
    92,
    95,
    97,
    99,
    100,
    100,
    98,
    95,
    91,
    87,
    81,
    73,
    67,
)


@dataclass
class ExampleBuilder:
    """An example returns its element's content as a dict.

    It may change `day` and `at` (when it is to be sent), and name in `needs` the submit messages
    whose examples must be accepted first. Those are drafted for the same day and user.
    """

    params: ExampleParams
    user: str
    account: str
    day: date
    at: datetime
    needs: list[str] = field(default_factory=list)

    def pick(self, kind: Locations, suitable: Callable[[Any], bool] = bool) -> tuple[str, Any]:
        """The account's first suitable location, and what it names."""
        for location, found in kind.open_to(self.params.world, self.account).items():
            if suitable(found):
                return location, found
        raise InputError(f"{self.account} has no {kind.what} that suits this message in this world")

    def hours(self, first: int = 1, last: int = 24) -> list[dict[str, Any]]:
        """The `hour` and `isDuplicateHour` attributes of the day's hours."""
        chosen = (hour for hour in calendar.hours_of(self.day) if first <= hour.ending <= last)
        return [{"hour": hour.ending, "isDuplicateHour": hour.duplicate} for hour in chosen]

    def about(self, typical: float | Decimal, places: int = 1) -> Decimal:
        """Within 5% of `typical`, by the occasion's dice."""
        return round(Decimal(float(typical) * self.params.rng.uniform(0.95, 1.05)), places)

    def load(self, peak: float | Decimal, hour: dict[str, Any]) -> Decimal:
        return round(Decimal(peak) * _LOAD_SHAPE[hour["hour"] - 1] / 100, 1)
