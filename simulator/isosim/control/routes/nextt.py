"""Control routes that read NEXTT's transactions, and override their statuses and prices."""

import re
from datetime import datetime
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from isosim.api.base import Input
from isosim.control.declare import SANDBOX, Routes
from isosim.core import calendar, timetext
from isosim.core.errors import InputError, NotFoundError
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nextt.messages.types import Download
from isosim.services.nextt.records import MarketType, Status, storage
from isosim.services.nextt.service import overrides, queries

routes = Routes("nextt")

_TRANSACTION = f"{SANDBOX}/nextt/transactions/<isone_id>"


class StatusChange(Input, frozen=True, kw_only=True):
    """Applies to the open real-time hours that begin at or after `start` and before `end`."""

    status: Literal["ISOREVIEW", "WITHDRAWN", "PENDING ACTION"]
    start: str | None = None
    end: str | None = None


class PricePin(Input, frozen=True, kw_only=True):
    """Give a `day`, or a `start` with an `end` (by default an hour later). Without a `market`,
    both are pinned.
    """

    location: str
    price: Decimal
    market: Literal["DA", "RT"] | None = None
    day: str | None = None
    start: str | None = None
    end: str | None = None


class PinnedHours(Struct):
    day_ahead: int
    real_time: int


@routes.add("GET", _TRANSACTION)
def read(sandbox: Sandbox, isone_id: str) -> Download:
    """Read a transaction of any customer, with the reason for each hour's status."""
    return queries.download(sandbox, storage.transaction(sandbox.store, _id(isone_id)))


@routes.add("PUT", f"{_TRANSACTION}/status")
def set_status(sandbox: Sandbox, isone_id: str, body: StatusChange) -> Download:
    """Put real-time hours under review, or withdraw them.

    PENDING ACTION hands them back to the next five-minute pass. If all the hours named are past
    their deadline, or a withdrawn one no longer fits its import resource, the answer is 409.
    """
    start, end = timetext.optional_time(body.start), timetext.optional_time(body.end)
    overrides.set_status(sandbox, _id(isone_id), Status(body.status), start, end)
    return read(sandbox, isone_id)


@routes.add("POST", f"{SANDBOX}/nextt/prices")
def pin_price(sandbox: Sandbox, body: PricePin) -> PinnedHours:
    """Fix the price at an interface or location, for the hours whose results have yet to post.

    If they have all posted, the answer is 409.
    """
    market = None if body.market is None else MarketType(body.market)
    pins = overrides.pin_price(sandbox, body.location, body.price, *_period(body), market)
    day_ahead = sum(pin.market is MarketType.DAY_AHEAD for pin in pins)
    return PinnedHours(day_ahead, len(pins) - day_ahead)


def _period(pin: PricePin) -> tuple[datetime, datetime]:
    if pin.day is not None and pin.start is None and pin.end is None:
        day = timetext.parse_day(pin.day)
        return calendar.start_of(day), calendar.end_of(day)
    if pin.day is not None or pin.start is None:
        raise InputError("Give either day, or start with an optional end")
    start = timetext.parse_time(pin.start)
    return start, timetext.optional_time(pin.end) or start + calendar.HOUR


def _id(text: str) -> int:
    if not re.fullmatch("[0-9]{1,15}", text):
        raise NotFoundError(f"{text!r} is not an ISO-NE ID")
    return int(text)
