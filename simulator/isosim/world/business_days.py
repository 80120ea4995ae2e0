"""Which days PJM's settlement deadlines skip."""

from datetime import date
from functools import cache

from isosim.core import calendar
from isosim.world.section import Section


class BusinessDays(Section, frozen=True, kw_only=True):
    """Assumed: PJM keeps the US federal holidays, on the days they are observed."""

    federal_holidays: bool = True
    holidays: tuple[date, ...] = ()
    working_days: tuple[date, ...] = ()

    def is_holiday(self, day: date) -> bool:
        if day in self.working_days:
            return False
        return day in self.holidays or (self.federal_holidays and day in _federal(day.year))

    def after(self, day: date, count: int = 1) -> date:
        """The `count`th business day after `day`, or before it when negative."""
        return calendar.add_business_days(day, count, self.is_holiday)


@cache
def _federal(year: int) -> frozenset[date]:
    import holidays  # Slow to import.

    return frozenset(holidays.country_holidays("US", years=year))
