"""`iso.nextt`: NEXTT in the Python API."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any, Literal

import msgspec

from isosim.client.control import Day, SandboxPart, Time, given, segment


@dataclass(frozen=True)
class Hour:
    """Only real-time hours have a status, with a reason unless it is APPROVED."""

    start: datetime
    mw: Decimal
    price: Decimal | None
    status: str | None
    reason: str | None
    cleared_mw: Decimal | None
    clearing_price: Decimal | None


@dataclass(frozen=True)
class Transaction:
    isone_id: int
    customer: int
    direction: str
    source: str | None
    sink: str | None
    tag: str | None
    outside_id: str | None
    day_ahead: list[Hour]
    real_time: list[Hour]

    @property
    def statuses(self) -> list[str | None]:
        """The statuses of the real-time hours, in time order."""
        return [hour.status for hour in self.real_time]


class Nextt(SandboxPart):
    """Reads NEXTT's transactions, and overrides their statuses and prices.

    A status applies to the open real-time hours that begin from `start` up to `end`.
    """

    def ids(self) -> list[int]:
        """The ids of every customer's transactions, oldest first."""
        records = self._control.call("GET", "/data/nextt.transactions")["records"]
        return [record["isone_id"] for record in records]

    def get(self, isone_id: int | str) -> Transaction:
        """Read a transaction of any customer, without a journal entry."""
        return _transaction(self._control.call("GET", f"/nextt/transactions/{segment(isone_id)}"))

    def review(
        self, isone_id: int | str, *, start: Time | None = None, end: Time | None = None
    ) -> Transaction:
        """Set ISOREVIEW. An hour still under review at its deadline is denied."""
        return self._set(isone_id, "ISOREVIEW", start, end)

    def withdraw(
        self, isone_id: int | str, *, start: Time | None = None, end: Time | None = None
    ) -> Transaction:
        """Set WITHDRAWN."""
        return self._set(isone_id, "WITHDRAWN", start, end)

    def release(
        self, isone_id: int | str, *, start: Time | None = None, end: Time | None = None
    ) -> Transaction:
        """Set PENDING ACTION, so that the next five-minute pass evaluates the hours again."""
        return self._set(isone_id, "PENDING ACTION", start, end)

    def pin_price(
        self,
        location: str,
        price: float | Decimal | str,
        *,
        day: Day | None = None,
        start: Time | None = None,
        end: Time | None = None,
        market: Literal["DA", "RT"] | None = None,
    ) -> None:
        """For a `day`, or from `start` to `end` (by default one hour), before results post."""
        period = given(day=day, start=start, end=end, market=market)
        self._control.call("POST", "/nextt/prices", {"location": location, "price": price} | period)

    def _set(
        self, isone_id: int | str, status: str, start: Time | None, end: Time | None
    ) -> Transaction:
        path = f"/nextt/transactions/{segment(isone_id)}/status"
        body = given(status=status, start=start, end=end)
        return _transaction(self._control.call("PUT", path, body))


def _transaction(found: dict[str, Any]) -> Transaction:
    stored = found["transaction"]
    return msgspec.convert(found | stored | stored["header"], Transaction)
