"""Runs the day-ahead market for a day, and the real-time market for an hour."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import islice

from msgspec.structs import replace

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.market.background import Background
from isosim.market.case import Product, ReserveOffer
from isosim.services.emkt.clearing import auction, totals
from isosim.services.emkt.clearing.auction import Auction
from isosim.services.emkt.clearing.conditions import InForce
from isosim.services.emkt.clearing.inputs import BidInput, MarketInputs, ResourceInput
from isosim.services.emkt.clearing.records import Award, DayResult, HourResult, ResourceResult
from isosim.services.emkt.clearing.totals import total_mw
from isosim.world.model import World

_SECOND_HALF = Product.REGULATION_30


def day_ahead(
    world: World,
    day: date,
    inputs: MarketInputs | None,
    conditions: Sequence[Sequence[InForce]],
) -> DayResult:
    """`conditions` has each hour's."""
    background, entries = Background(world.market, world.seed, day), _at_known_nodes(world, inputs)
    cleared: list[list[Decimal | None]] = [[] for _ in entries]
    hours, peak = [], None
    for n, hour in enumerate(calendar.hours_of(day)):
        bids = [bid for entry in entries for bid in entry.bids[n]]
        sellers = [s for s in inputs.sellers[n] if s.node in world.nodes] if inputs else []
        run = auction.run(world, background, hour, bids, sellers, conditions[n], real_time=False)
        amounts = iter(run.outcome.cleared)
        for entry, so_far in zip(entries, cleared, strict=True):
            count = len(entry.bids[n])
            so_far.append(total_mw(sum(islice(amounts, count))) if count else None)
        hours.append(totals.hour_result(run))
        if peak is None or sum(run.forecast.values()) > sum(peak.forecast.values()):
            peak = run
    awards: dict[str, list[Award]] = {}
    for entry, mw in zip(entries, cleared, strict=True):
        award = Award(entry.kind, entry.source, entry.sink, tuple(mw), entry.transaction_id)
        awards.setdefault(entry.account, []).append(award)
    assert peak is not None
    return DayResult(
        day=day,
        hours=tuple(hours),
        awards={account: tuple(found) for account, found in awards.items()},
        scheduled_day_ahead=_scheduled_day_ahead(world, hours),
        scheduled_after_rebid={"Capacity": _capacity_gap(peak)},
    )


def real_time(
    world: World, hour: Hour, inputs: MarketInputs | None, conditions: Sequence[InForce]
) -> HourResult:
    """`inputs` holds that one hour."""
    background = Background(world.market, world.seed, calendar.day_of(hour.start))
    bids = [bid for entry in _at_known_nodes(world, inputs) for bid in entry.bids[0]]
    sellers = inputs.sellers[0] if inputs else ()
    run = auction.run(world, background, hour, bids, sellers, conditions, real_time=True)
    return totals.hour_result(run)


def second_half_hour(
    world: World, inputs: MarketInputs, conditions: Sequence[InForce], posted: HourResult
) -> HourResult:
    """`posted`, with the regulation of its second half cleared again from `inputs`.

    Outputs may move to make room. Prices, schedules and other reserves stay as they posted.
    """
    results = {True: posted.units, False: posted.demand_resources}
    found = ((seller, results[seller.is_unit].get(seller.number)) for seller in inputs.sellers[0])
    pairs = [(seller, result) for seller, result in found if result]
    if all(_is_as_posted(*pair) for pair in pairs):
        return posted
    held = replace(inputs, sellers=(tuple(_held_to_result(*pair) for pair in pairs),))
    again = real_time(world, calendar.hour_at(posted.start), held, conditions)

    def merged(first: ResourceResult, second: ResourceResult | None) -> ResourceResult:
        if second is None:
            return first
        kept = (award for award in first.reserves if award.product is not _SECOND_HALF)
        new = (award for award in second.reserves if award.product is _SECOND_HALF)
        return replace(first, reserves=(*kept, *new), second_half_mw=second.mw)

    return replace(
        posted,
        regulation=(posted.regulation[0], again.regulation[1]),
        units={n: merged(each, again.units.get(n)) for n, each in posted.units.items()},
        demand_resources={
            n: merged(each, again.demand_resources.get(n))
            for n, each in posted.demand_resources.items()
        },
    )


def _is_as_posted(seller: ResourceInput, result: ResourceResult) -> bool:
    """Whether its second half's regulation is still unavailable, offered or self-scheduled."""
    now = [o.self_scheduled for o in seller.resource.reserves if o.product is _SECOND_HALF]
    return now == [a.self_scheduled for a in result.reserves if a.product is _SECOND_HALF]


def _held_to_result(seller: ResourceInput, result: ResourceResult) -> ResourceInput:
    """On the schedule that it cleared on, running or off as it was, and with its reserves."""
    offer = dict(seller.schedules).get(result.schedule, seller.resource)
    if offer.curve and offer.min_mw and not result.mw:
        return seller.idle()
    awarded = {award.product: float(award.mw) for award in result.reserves}
    awarded[Product.REGULATION_00] = 0

    def held(each: ReserveOffer, mw: float) -> float:
        return mw if each.product is _SECOND_HALF else awarded.get(each.product, 0)

    reserves = tuple(
        each
        if each.product is _SECOND_HALF
        else ReserveOffer(each.product, held(each, each.mw), self_scheduled=True)
        for each in offer.reserves
    )
    if (charging := offer.charging) and charging.reserve_mw:
        charging = replace(charging, reserve_mw=tuple(map(held, reserves, charging.reserve_mw)))
    must_run = offer.must_run or (bool(offer.curve) and result.mw > 0 and offer.min_mw > 0)
    offer = replace(offer, must_run=must_run, reserves=reserves, charging=charging, fallbacks=())
    return replace(seller, schedule=result.schedule, resource=offer, fallback_schedules=())


def _at_known_nodes(world: World, inputs: MarketInputs | None) -> list[BidInput]:
    """Without those at a node that the world has since lost."""
    return [
        entry
        for entry in (inputs.orders if inputs else ())
        if all(end is None or end in world.nodes for end in (entry.source, entry.sink))
    ]


def _scheduled_day_ahead(world: World, hours: Sequence[HourResult]) -> dict[str, Decimal]:
    scheduled = dict(world.market.reliability_mw)
    must_run: dict[int, float] = {}
    for number, unit in (item for hour in hours for item in hour.units.items()):
        if unit.status == "MustRun":
            must_run[number] = max(must_run.get(number, 0), float(unit.max_mw))
    if must_run:
        scheduled["Must Run"] = scheduled.get("Must Run", 0) + sum(must_run.values())
    return {reason: total_mw(mw) for reason, mw in scheduled.items()}


def _capacity_gap(peak: Auction) -> Decimal:
    """How far the day-ahead schedule falls short of the forecast in the peak hour.

    Increments supply nothing real, so the demand that they met is part of the gap.
    """
    cleared = list(zip(peak.case.bids, peak.outcome.cleared, strict=True))
    demand = sum(mw for bid, mw in cleared if bid.source is None)
    virtual = sum(mw for bid, mw in cleared if bid.sink is None and bid.price is not None)
    return total_mw(max(sum(peak.forecast.values()) - demand + virtual + peak.outcome.shortage, 0))
