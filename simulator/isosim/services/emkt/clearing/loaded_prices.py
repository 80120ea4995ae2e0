"""The published prices that a world or a test has loaded, and those that hold in an hour."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from statistics import mean, median_low

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.store import Holds, Record, Store, Table
from isosim.market.prices import Price, PublishedPrices
from isosim.world.market import MarketName
from isosim.world.model import World
from isosim.world.prices.model import NodePrices

_CENT = Decimal("0.01")
_Parts = list[Decimal | None]


class LoadedDay(Record, frozen=True):
    """One file's prices for one day and market. `nodes` holds each node's `DayPrices`."""

    id: int
    day: date
    market: MarketName
    name: str
    nodes: dict[int, str]


LOADED = Table(
    "emkt.loaded_prices",
    LoadedDay,
    group=lambda loaded: (loaded.day, loaded.market),
    key=lambda loaded: loaded.id,
    holds=Holds.TEST_INPUT,
)


def days_of(node: NodePrices, market: MarketName) -> dict[date, str]:
    return node.day_ahead if market == "day_ahead" else node.real_time


def in_hour(store: Store, world: World, hour: Hour, market: MarketName) -> PublishedPrices | None:
    """The world's files, then the test's in the order loaded. A later price replaces an earlier."""
    day = calendar.day_of(hour.start)
    position = calendar.hours_of(day).index(hour)
    found: dict[int, tuple[str, _Parts]] = {}
    energy = None
    for name, nodes in _files(store, world, day, market):
        stated = []
        for node, hours in nodes.items():
            if written := "".join(hours.split(";")[position : position + 1]):
                # Adding 0.00 gives two places, and takes the sign from -0.00.
                parts = [Decimal(p) + 0 * _CENT if p else None for p in written.split(",")]
                found[node] = name, parts
                stated += [] if parts[1] is None else [parts[1]]
        energy = median_low(stated) if stated else energy
    if not found:
        return None
    if energy is None:
        rests = (sum((-(p or 0) for p in parts[1:]), parts[0] or 0) for _, parts in found.values())
        energy = mean(map(Decimal, rests)).quantize(_CENT) + 0
    return PublishedPrices(
        energy,
        tuple((node, _completed(parts, energy)) for node, (_, parts) in found.items()),
        tuple(dict.fromkeys(name for name, _ in found.values())),
    )


def _files(
    store: Store, world: World, day: date, market: MarketName
) -> Iterator[tuple[str, dict[int, str]]]:
    for file in world.market.prices:
        yield file.name, {n: days_of(node, market).get(day, "") for n, node in file.nodes.items()}
    for loaded in store.rows(LOADED, (day, market)):
        yield loaded.name, loaded.nodes


def _completed(parts: _Parts, hours_energy: Decimal) -> Price:
    """What the known parts leave of the LMP counts as congestion, or else as loss."""
    lmp, energy, congestion, loss = parts
    assert lmp is not None
    energy = hours_energy if energy is None else energy
    if congestion is None:
        congestion = lmp - energy - (loss or 0)
    return Price(lmp, energy, congestion, lmp - energy - congestion if loss is None else loss)
