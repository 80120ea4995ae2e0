"""Which days PJM's settlement deadlines skip."""

from collections import Counter
from collections.abc import Callable
from datetime import date
from functools import cache
from typing import Annotated

from msgspec import Meta

from isosim.core import calendar
from isosim.core.typed import FieldError
from isosim.world.section import Problems, Section

_Days = Annotated[tuple[date, ...], Meta(max_length=5000)]

_MAX_HOLIDAYS_A_YEAR = 100
_LAST_KNOWN_YEAR = 2099  # The holidays package lists none after 2100.


class BusinessDays(Section, frozen=True, kw_only=True):
    """Assumed: PJM keeps the US federal holidays, on the days they are observed."""

    federal_holidays: bool = True
    holidays: _Days = ()
    working_days: _Days = ()

    def is_holiday(self, day: date) -> bool:
        return self._holiday_test()(day)

    def after(self, day: date, count: int = 1) -> date:
        """The `count`th business day after `day`, or before it when negative."""
        return calendar.add_business_days(day, count, self._holiday_test())

    def _holiday_test(self) -> Callable[[date], bool]:
        listed, working = frozenset(self.holidays), frozenset(self.working_days)

        def is_holiday(day: date) -> bool:
            if day in working:
                return False
            return day in listed or (self.federal_holidays and day in _federal(day.year))

        return is_holiday

    def problems(self) -> Problems:
        """Deadlines are found by stepping over holidays, which must therefore end."""
        listed = sorted(set(self.holidays))
        path = ("business_days", "holidays")
        if not all(map(calendar.is_supported, listed)):
            years = f"{calendar.FIRST_DAY.year} to {calendar.LAST_DAY.year}"
            yield FieldError(path, f"these days must be in the years {years}")
        for year, count in Counter(day.year for day in listed).items():
            if count > _MAX_HOLIDAYS_A_YEAR:
                yield FieldError(path, f"{year} has more than {_MAX_HOLIDAYS_A_YEAR} holidays")


@cache
def _federal(year: int) -> frozenset[date]:
    import holidays  # Slow to import.

    if year <= _LAST_KNOWN_YEAR:
        return frozenset(holidays.country_holidays("US", years=year))
    earlier = range(_LAST_KNOWN_YEAR, 0, -1)
    alike = next(other for other in earlier if _layout(other) == _layout(year))
    return frozenset(day.replace(year=year) for day in _federal(alike))


def _layout(year: int) -> tuple[int, int]:
    """Years that agree on this have every date on the same weekday."""
    return date(year, 1, 1).weekday(), date(year, 12, 31).weekday()
