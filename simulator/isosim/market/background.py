"""The supply and demand that no client bids: a seeded fleet, load and ties."""

from datetime import date
from itertools import pairwise
from math import cos, pi, sin
from random import Random

from isosim.core.calendar import Hour
from isosim.market.case import REGULATION, Product, ReserveOffer, ResourceOffer
from isosim.world.market import Market, Region

# Load as a share of the day's peak, by hour ending.
# fmt: off
_SUMMER = (68, 64, 62, 60, 61, 64, 68, 73, 78, 83, 87, 91,
           94, 97, 99, 100, 100, 100, 98, 95, 91, 87, 80, 73)
_WINTER = (83, 81, 80, 81, 83, 89, 96, 99, 98, 96, 94, 92,
           91, 90, 89, 90, 94, 99, 100, 99, 97, 94, 89, 85)
# fmt: on
_HOTTEST_DAY = 203
_BLOCKS = 32
_RESERVE_BLOCKS = 3


class Background:
    """One day's fleet, load and ties. The same seed and day always give the same figures."""

    def __init__(self, market: Market, seed: int, day: date) -> None:
        self._market, self._seed, self._day = market, seed, day
        # 1 at the height of summer, -1 in the depth of winter.
        season = cos(2 * pi * (day.timetuple().tm_yday - _HOTTEST_DAY) / 365.25)
        self._summer = (1 + season) / 2
        peak = 0.64 + (0.26 if season > 0 else 0.18) * season**2
        self._peak = peak * (0.93 if day.weekday() >= 5 else 1) * self._about(0.04, "weather")
        # Units are maintained in spring and autumn.
        self._in_service = 1 - 0.16 * (1 - season**2) if market.daily_shape else 1
        fuel = self._about(0.06, "fuel")
        self._curves = {n: self._curve(n, region, fuel) for n, region in market.regions.items()}

    def forecast(self, hour: Hour) -> dict[str, float]:
        """Load by region."""
        summer, winter = _SUMMER[hour.ending - 1], _WINTER[hour.ending - 1]
        shape = (self._summer * summer + (1 - self._summer) * winter) / 100
        share = self._peak * shape if self._market.daily_shape else 1
        return {
            name: region.peak_load_mw * share * self._about(0.015, "load", name)
            for name, region in self._market.regions.items()
        }

    def forecast_error(self, hour: Hour) -> float:
        """Real-time load over its forecast."""
        return self._about(0.02, "error", hour.label)

    def ties(self, hour: Hour) -> dict[str, float]:
        swing = 0.15 * self._market.variation * sin(2 * pi * (hour.ending - 10) / 24)
        return {
            name: round(tie.mw * (1 + swing) * self._about(0.2, "tie", name))
            for name, tie in self._market.ties.items()
        }

    def fleet(self, hour: Hour, *, regulating: bool) -> list[ResourceOffer]:
        """For each region, one resource that is running and one that is offline."""
        settings, needs = self._market.reserves, self._market.reserves.rto
        offers = [
            (Product.SYNCHRONIZED, needs.synchronized_mw, settings.synchronized_price),
            (Product.SECONDARY, needs.thirty_minute_mw / 2, settings.secondary_price),
        ]
        if regulating:
            offers += [
                (half, settings.regulation_mw, settings.regulation_price)
                for half in REGULATION.values()
            ]
        idle = (Product.NON_SYNCHRONIZED, needs.primary_mw / 3, settings.non_synchronized_price)
        total = sum(region.capacity_mw for region in self._market.regions.values())
        fleet = []
        for name, region in self._market.regions.items():
            if region.capacity_mw:
                size = settings.fleet_share * region.capacity_mw / total
                cost = region.cost * self._about(0.25, "reserves", name, hour.label)
                running = tuple(block for o in offers for block in _blocks(*o, size, cost))
                offline = _blocks(*idle, size, cost)
                curve = self._curves[name]
                fleet += [
                    ResourceOffer(name, curve[-1][0], curve=curve, reserves=running),
                    ResourceOffer(name, sum(o.mw for o in offline), reserves=offline),
                ]
        return fleet

    def _curve(self, name: str, region: Region, fuel: float) -> tuple[tuple[float, float], ...]:
        rng = Random(f"{self._seed} fleet {name}")
        points = []
        for block in range(1, _BLOCKS + 1):
            jitter = rng.uniform(-0.15, 0.15) * self._market.variation if block < _BLOCKS else 0
            share = (block + jitter) / _BLOCKS
            price = _along(self._market.supply_curve, share) * region.cost * fuel
            points.append((share * region.capacity_mw * self._in_service, round(price, 2)))
        return tuple(points)

    def _about(self, spread: float, *what: str) -> float:
        """1, give or take `spread`."""
        rng = Random(f"{self._seed} {self._day} {what}")
        return 1 + rng.uniform(-spread, spread) * self._market.variation


def _along(curve: tuple[tuple[float, float], ...], share: float) -> float:
    (left, low), (right, high) = next(pair for pair in pairwise(curve) if share <= pair[1][0])
    return low + (high - low) * (share - left) / (right - left)


def _blocks(
    product: Product, mw: float, price: float, size: float, cost: float
) -> tuple[ReserveOffer, ...]:
    """Equal blocks, priced evenly between nothing and twice `price`."""
    return tuple(
        ReserveOffer(
            product,
            mw * size / _RESERVE_BLOCKS,
            round(price * cost * (2 * n + 1) / _RESERVE_BLOCKS, 2),
        )
        for n in range(_RESERVE_BLOCKS)
    )
