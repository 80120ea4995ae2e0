"""Overriding PJM's market, and reading its prices without a login."""

from datetime import date, datetime

from isosim.api.market import (
    ConditionView,
    DelayView,
    LoadedPrices,
    MarketMessageView,
    MarketOverrides,
    NewMarketMessage,
    Price,
    PriceList,
    PriceQuery,
    PriceUpload,
    ResultsDelay,
)
from isosim.control.declare import PRICES, SANDBOX, Routes
from isosim.core import calendar, timetext
from isosim.core.errors import ConflictError, InputError, NotFoundError
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.clearing import overrides, price_loading, results, timetable
from isosim.services.emkt.clearing.conditions import MESSAGES, Override, PostedMessage
from isosim.world.market import AnyCondition

routes = Routes("market")
_MARKET = f"{SANDBOX}/market"


@routes.add("GET", _MARKET)
def read(sandbox: Sandbox) -> MarketOverrides:
    """List the conditions and delays that have yet to run out, and the messages posted."""
    return MarketOverrides(
        [_condition(each) for each in overrides.pending(sandbox)],
        [DelayView(each.day, calendar.eastern(each.until)) for each in overrides.delays(sandbox)],
        [_message(each) for each in sandbox.store.rows(MESSAGES)],
    )


@routes.add("DELETE", _MARKET, status=204)
def clear(sandbox: Sandbox) -> None:
    """Withdraw every condition, delay and message. Results that have posted stay as they are."""
    overrides.clear(sandbox)


@routes.add("POST", f"{_MARKET}/conditions", status=201)
def add_condition(sandbox: Sandbox, body: AnyCondition) -> ConditionView:
    """Pin a price, scale load, take out or price cap a unit, or limit an interface, for a day.

    `day` defaults to the next one whose results are still to come, or to today for the real-time
    market alone. Results that have posted never change: a condition on them gets 409.
    """
    return _condition(overrides.add_condition(sandbox, body))


@routes.add("DELETE", f"{_MARKET}/conditions/<condition_id>", status=204)
def withdraw_condition(sandbox: Sandbox, condition_id: str) -> None:
    """Withdraw a condition from the hours that have yet to post."""
    if not (condition_id.isascii() and condition_id.isdigit() and len(condition_id) < 19):
        raise NotFoundError(f"There is no condition {condition_id!r}")
    overrides.withdraw(sandbox, int(condition_id))


@routes.add("PUT", f"{_MARKET}/delay")
def delay(sandbox: Sandbox, body: ResultsDelay) -> DelayView:
    """Delay a day's day-ahead results, at most to the start of that day.

    It replaces any earlier delay of that day, and `by` "0s" ends one.
    """
    day = overrides.next_day(sandbox) if body.day is None else timetext.parse_day(body.day)
    usual = calendar.at(day - calendar.DAY, sandbox.world.emkt.results_post)
    if body.until is not None and body.by is None:
        until = timetext.parse_time(body.until)
        if until < usual:
            raise InputError(f"Results for {day} are not due until {timetext.format_local(usual)}")
    elif body.by is not None and body.until is None:
        until = usual + timetext.parse_duration(body.by)
    else:
        raise InputError("Give either until or by")
    overrides.delay(sandbox, day, until)
    return DelayView(day, calendar.eastern(timetable.day_ahead(sandbox, day).at))


@routes.add("POST", f"{_MARKET}/messages", status=201)
def post_message(sandbox: Sandbox, body: NewMarketMessage) -> MarketMessageView:
    """Post an operator's message, which QueryMessages then shows."""
    start = timetext.optional_time(body.start) or sandbox.now
    end = timetext.optional_time(body.end) or start + calendar.DAY
    return _message(overrides.post_message(sandbox, body.text, body.priority, start, end))


@routes.add("POST", PRICES, consumes="text/csv")
def load_prices(sandbox: Sandbox, upload: bytes, query: PriceUpload) -> LoadedPrices:
    """Load PJM's published hourly prices, with a CSV file from Data Miner as the body.

    Hours that have posted stay as they are, and are counted. The body may be as large as the
    server's --max-snapshot-bytes.
    """
    return price_loading.load(sandbox, upload, query.name)


@routes.add("GET", PRICES)
def prices(sandbox: Sandbox, query: PriceQuery) -> PriceList:
    """Read a node's posted prices for a day, in time order. 409 while there are none."""
    day = timetext.parse_day(query.day)
    if query.node not in sandbox.world.nodes:
        raise NotFoundError(f"This world has no node {query.node}")
    found: list[results.Posted | None]
    if query.market == "day_ahead":
        found, posts = [results.day_ahead(sandbox, day)], timetable.day_ahead(sandbox, day).at
    else:
        found = [results.real_time(sandbox, hour) for hour in calendar.hours_of(day)]
        posts = calendar.start_of(day)
    if found[0] is None:
        raise _not_posted(day, posts)
    return PriceList(
        [
            Price(hour.ending, hour.duplicate, calendar.eastern(hour.start), *map(float, price))
            for posted in found
            if posted is not None
            for hour, price in zip(posted.hours, posted.prices(query.node), strict=False)
        ]
    )


def _not_posted(day: date, posts: datetime) -> ConflictError:
    return ConflictError(f"Prices for {day} post at {timetext.format_local(posts)}. Move the clock")


def _condition(override: Override) -> ConditionView:
    return ConditionView(override.id, override.condition)


def _message(message: PostedMessage) -> MarketMessageView:
    start, end = calendar.eastern(message.start), calendar.eastern(message.end)
    return MarketMessageView(message.id, message.text, message.priority, start, end)
