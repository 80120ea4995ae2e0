"""The two markets as a report sees them."""

from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from isosim.core.calendar import Hour
from isosim.services.emkt.clearing import results
from isosim.services.emkt.clearing.records import HourResult
from isosim.services.emkt.engine.context import QueryContext


class Market(NamedTuple):
    """`posted` gives the hours asked for, or refuses the query. `timed` times an example."""

    prefix: str
    when: str
    posted: Callable[[QueryContext], list[tuple[Hour, HourResult]]]
    timed: Callable[..., dict[str, date]]


def _day_ahead_hours(context: QueryContext) -> list[tuple[Hour, HourResult]]:
    hours = context.hours()
    return [pair for pair in results.require_day_ahead(context) or () if pair[0] in hours]


DAY_AHEAD = Market("DA", "once day-ahead results post", _day_ahead_hours, results.after_results)
REAL_TIME = Market("RT", "as each hour starts", results.require_real_time, results.during_the_day)
