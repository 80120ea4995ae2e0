"""`iso.market`: overrides PJM's market, and reads its prices."""

import os
from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any, TypeAlias

from isosim.api.market import ConditionView, DelayView, LoadedPrices, Price, PriceList
from isosim.client.control import Day, Duration, SandboxPart, Time, duration_text, given, segment
from isosim.client.transport import SimulatorError
from isosim.world.market import MarketName

Number: TypeAlias = float | Decimal
# One hour ending, or several.
Hours: TypeAlias = int | Iterable[int]


class MarketControl(SandboxPart):
    """Overrides prices, load and outages in PJM's market clearing.

    The first five methods each add a condition and return its id. `day` defaults to the next
    operating day whose results are still to come (to today for `market="real_time"`), `hours` to
    all of them, and `market` to both. Results that have posted cannot be changed.
    """

    def pin_price(
        self,
        node: int,
        price: Number,
        *,
        day: Day | None = None,
        hours: Hours | None = None,
        market: MarketName | None = None,
    ) -> int:
        """Set a node's LMP. What is bid or offered there clears against it."""
        return self._add("pin_price", day, hours, market, node=node, price=_plain(price))

    def scale_load(
        self,
        factor: Number,
        *,
        region: str | None = None,
        day: Day | None = None,
        hours: Hours | None = None,
        market: MarketName | None = None,
    ) -> int:
        """Multiply the background load of one region, or of all."""
        return self._add("scale_load", day, hours, market, factor=_plain(factor), region=region)

    def take_out(
        self,
        unit: int,
        *,
        day: Day | None = None,
        hours: Hours | None = None,
        market: MarketName | None = None,
    ) -> int:
        """The unit or demand resource clears nothing."""
        return self._add("take_out", day, hours, market, unit=unit)

    def cap_price(
        self,
        unit: int,
        *,
        constraint: str | None = None,
        contingency: str | None = None,
        day: Day | None = None,
        hours: Hours | None = None,
        market: MarketName | None = None,
    ) -> int:
        """Mark a unit as price capped. It clears on a cost-based schedule, if it offers one."""
        fields = {"unit": unit, "constraint": constraint, "contingency": contingency}
        return self._add("cap_price", day, hours, market, **fields)

    def limit_interface(
        self,
        interface: str,
        limit_mw: Number,
        *,
        day: Day | None = None,
        hours: Hours | None = None,
        market: MarketName | None = None,
    ) -> int:
        fields = {"interface": interface, "limit_mw": _plain(limit_mw)}
        return self._add("limit_interface", day, hours, market, **fields)

    def withdraw(self, condition: int) -> None:
        """Withdraw a condition from the hours that have yet to post."""
        self._control.call("DELETE", f"/market/conditions/{segment(condition)}")

    def delay_results(
        self, by: Duration | None = None, *, until: Time | None = None, day: Day | None = None
    ) -> datetime:
        """Delay a day's day-ahead results. Returns when they will post."""
        body = given(day=day, until=until, by=None if by is None else duration_text(by))
        return self._control.read(DelayView, "PUT", "/market/delay", body).until

    def post_message(
        self,
        text: str,
        *,
        priority: int | None = None,
        start: Time | None = None,
        end: Time | None = None,
    ) -> None:
        """Post an operator's message. By default it is in effect for a day from now."""
        body = given(text=text, priority=priority, start=start, end=end)
        self._control.call("POST", "/market/messages", body)

    def steering(self) -> dict[str, list[dict[str, Any]]]:
        """The `conditions` and `delays` that have yet to run out, and the `messages`."""
        return dict(self._control.call("GET", "/market"))

    def clear(self) -> None:
        """Withdraw every condition, delay and message."""
        self._control.call("DELETE", "/market")

    def load_prices(self, file: str | os.PathLike[str]) -> LoadedPrices:
        """Use PJM's published hourly prices, from a CSV file of Data Miner's.

        Hours that have posted stay as they are: see the answer's `already_posted`.
        """
        path = Path(file)
        try:
            data, query = path.read_bytes(), {"name": path.name}
        except OSError as error:
            raise SimulatorError(f"{path}: {error.strerror}") from None
        try:
            return self._control.read(LoadedPrices, "POST", "/market/prices", data, query)
        except SimulatorError as error:
            raise SimulatorError(f"{path}: {error}", error.status) from None

    def prices(self, node: int, day: Day, market: MarketName = "day_ahead") -> list[Price[Decimal]]:
        """The posted hours in time order. It leaves no trace in the journal."""
        query = {"node": node, "day": day, "market": market}
        listed = self._control.read(PriceList, "GET", "/market/prices", query=query).prices
        return [
            Price(
                p.hour, p.duplicate, p.start, *map(_cents, (p.lmp, p.energy, p.congestion, p.loss))
            )
            for p in listed
        ]

    def _add(
        self,
        kind: str,
        day: Day | None,
        hours: Hours | None,
        market: MarketName | None,
        **fields: object,
    ) -> int:
        listed = None if hours is None else [hours] if isinstance(hours, int) else list(hours)
        body = given(type=kind, day=day, hours=listed, market=market, **fields)
        return self._control.read(ConditionView, "POST", "/market/conditions", body).id


def _cents(price: float) -> Decimal:
    return Decimal(f"{price:.2f}")


def _plain(number: Number) -> float:
    return float(number) if isinstance(number, Decimal) else number
