"""The market's results, for reports and for anything else that holds a sandbox.

`day_ahead` and `real_time` give None until results post. `require_...` are their forms for a
query: they refuse it instead. `after_...` and `during_the_day` time a report's example.
"""

from collections.abc import Iterator, Sequence
from datetime import date, datetime

from isosim.core import calendar, timetext
from isosim.core.calendar import MINUTE, Hour
from isosim.core.rules import Basis, Rule
from isosim.market import prices
from isosim.market.case import Site
from isosim.market.network import Network
from isosim.market.prices import Price
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.clearing import conditions, markets, resources, timetable
from isosim.services.emkt.clearing.cache import ResultCache
from isosim.services.emkt.clearing.records import DAY_AHEAD, REAL_TIME, DayResult, HourResult
from isosim.services.emkt.deadlines import day_before
from isosim.services.emkt.engine.context import Dated, QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.messages.record import XmlRecord
from isosim.services.emkt.rules import spec
from isosim.world.model import World

NOT_CLEARED = Rule(
    id="emkt.market-not-cleared",
    basis=Basis.SPECIFIED,
    source=spec("7.3.3, 7.7.3 and 7.17.3"),
    text="Market has not cleared",
    fix="{what} post at {posts}. Ask again then, or move the clock.",
    not_relaxable="there are no results to report yet",
)

_DAYS_WITHOUT_BIDS: ResultCache[DayResult] = ResultCache(128)
_HOURS_WITHOUT_BIDS: ResultCache[HourResult] = ResultCache(1024)


class Posted:
    """Some hours of one market. Iterating gives each hour with its result, in time order.

    `world` is the world as it stood when they posted.
    """

    def __init__(self, world: World, hours: tuple[Hour, ...], results: tuple[HourResult, ...]):
        self.world, self.hours, self.results = world, hours, results
        self._network: Network | None = None
        self._prices: dict[Site, tuple[Price, ...]] = {}
        self._duals = [tuple([i.shadow_price for i in result.interfaces]) for result in results]
        self._published = [dict(r.published.nodes) if r.published else {} for r in results]
        self._set_apart = set[int]().union(*(r.pins for r in results), *self._published)

    def __iter__(self) -> Iterator[tuple[Hour, HourResult]]:
        return zip(self.hours, self.results, strict=True)

    def prices(self, node: int) -> tuple[Price, ...]:
        """For each hour. Empty for a node that did not exist then."""
        if node not in self.world.nodes:
            return ()
        self._network = self._network or Network(self.world)
        site = self._network.of_node(node)
        if node in self._set_apart:
            return self._at(site, node)
        if site not in self._prices:
            self._prices[site] = self._at(site, node)
        return self._prices[site]

    def _at(self, site: Site, node: int) -> tuple[Price, ...]:
        return tuple(
            published[node]
            if node in published and node not in result.pins
            else prices.price(site, result.energy_price, duals, result.pins.get(node))
            for result, duals, published in zip(
                self.results, self._duals, self._published, strict=True
            )
        )


class DayAhead(Posted):
    def __init__(self, world: World, result: DayResult) -> None:
        super().__init__(world, calendar.hours_of(result.day), result.hours)
        self.result = result


def day_ahead(sandbox: Sandbox, day: date) -> DayAhead | None:
    posts, world = posting = timetable.day_ahead(sandbox, day)
    store = sandbox.store
    if (stored := store.get(DAY_AHEAD, day)) is not None:
        return DayAhead(world, stored)
    if sandbox.now < posts:
        return None
    hours = calendar.hours_of(day)
    in_force = tuple(conditions.in_hour(store, world, hour, "day_ahead") for hour in hours)
    inputs = resources.by_default(sandbox, posting, day, hours)
    result = _DAYS_WITHOUT_BIDS.get(
        world, (day, in_force), inputs, lambda: markets.day_ahead(world, day, inputs, in_force)
    )
    return DayAhead(world, result)


def real_time(sandbox: Sandbox, hour: Hour) -> Posted | None:
    """That one hour, from its start on."""
    if sandbox.now < hour.start:
        return None
    store, world = sandbox.store, sandbox.world_at(hour.start)
    result = store.get(REAL_TIME, hour.start)
    if result is None:
        in_force = conditions.in_hour(store, world, hour, "real_time")
        posting = timetable.Posting(hour.start, world)
        inputs = resources.by_default(sandbox, posting, calendar.day_of(hour.start), (hour,))
        result = _HOURS_WITHOUT_BIDS.get(
            world,
            (hour, in_force),
            inputs,
            lambda: markets.real_time(world, hour, inputs, in_force),
        )
    return Posted(world, (hour,), (result,))


def has_posted(context: QueryContext[object], what: str, posts: datetime) -> bool:
    """Refuses the query if not. `what` is plural, such as "Reliability results for 2025-07-16"."""
    if context.sandbox.now < posts:
        context.report(NOT_CLEARED, what=what, posts=timetext.format_local(posts))
    return context.sandbox.now >= posts


def require_day_ahead(context: QueryContext[Dated]) -> DayAhead | None:
    """The query's day, or None once the query is refused."""
    found = day_ahead(context.sandbox, context.day)
    if found is None:
        posts = timetable.day_ahead(context.sandbox, context.day).at
        has_posted(context, f"Day-ahead results for {context.day}", posts)
    return found


def require_real_time(
    context: QueryContext[Dated], hours: Sequence[Hour]
) -> list[tuple[Hour, HourResult]]:
    """Those of `hours` that have posted. The query is refused if none has."""
    if hours:
        what = f"Real-time results for {context.day} hour ending {hours[0].label}"
        has_posted(context, what, hours[0].start)
    return [pair for hour in hours for pair in real_time(context.sandbox, hour) or ()]


def after_results(builder: ExampleBuilder, *needs: type[XmlRecord]) -> date:
    """Times an example for when day-ahead results post, and returns its day."""
    return _timed(builder, day_before(builder.day, builder.params.world.emkt.results_post), needs)


def after_rebidding(builder: ExampleBuilder, *needs: type[XmlRecord]) -> date:
    world = builder.params.world
    ends = (
        day_before(builder.day, world.emkt.rebid_close) + MINUTE * world.market.reliability_minutes
    )
    return _timed(builder, max(ends, day_before(builder.day, world.emkt.results_post)), needs)


def during_the_day(builder: ExampleBuilder, *needs: type[XmlRecord]) -> date:
    """Likewise for real-time results, when the hour ending 18 has posted."""
    return _timed(builder, calendar.at(builder.day, "17:30"), needs)


def _timed(builder: ExampleBuilder, at: datetime, needs: tuple[type[XmlRecord], ...]) -> date:
    builder.needs += needs
    builder.at = at
    return builder.day
