"""How a report reads the day-ahead or the real-time market."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple

from isosim.core.calendar import Hour
from isosim.services.emkt.clearing import results
from isosim.services.emkt.clearing.records import HourResult
from isosim.services.emkt.engine.context import Dated, QueryContext


class ReportedMarket(NamedTuple):
    """`posted` gives the results of some hours, or refuses the query. `timed` times an example."""

    when: str
    posted: Callable[[QueryContext[Dated], Sequence[Hour]], list[tuple[Hour, HourResult]]]
    timed: Callable[..., date]


def _day_ahead(
    context: QueryContext[Dated], hours: Sequence[Hour]
) -> list[tuple[Hour, HourResult]]:
    return [pair for pair in results.require_day_ahead(context) or () if pair[0] in hours]


DAY_AHEAD = ReportedMarket("once day-ahead results post", _day_ahead, results.after_results)
REAL_TIME = ReportedMarket("as each hour starts", results.require_real_time, results.during_the_day)
