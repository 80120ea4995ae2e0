"""What a test does in ISO New England's place: operators' statuses, and prices."""

from datetime import datetime
from decimal import Decimal

from msgspec.structs import replace

from isosim.core import calendar, timetext
from isosim.core.errors import ConflictError, InputError, NotFoundError
from isosim.core.formats.text import suggest
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nextt import approval, ledger, timetable
from isosim.services.nextt.records import (
    PRICES,
    TRANSACTIONS,
    Market,
    PinnedPrice,
    Status,
    Transaction,
)

_REASONS = {
    Status.ISOREVIEW: "Under review by the ISO",
    Status.WITHDRAWN: "Withdrawn",
    Status.PENDING: "Waiting for the next five-minute pass",
}
_MAX_PRICE = 100_000


def transaction(sandbox: Sandbox, isone_id: int) -> Transaction:
    found = sandbox.store.get(TRANSACTIONS, isone_id)
    if found is None:
        raise NotFoundError(f"There is no NEXTT transaction {isone_id}")
    return found


def set_status(
    sandbox: Sandbox,
    isone_id: int,
    status: Status,
    start: datetime | None = None,
    end: datetime | None = None,
) -> None:
    """Sets the open real-time hours that begin in the period. None leaves that end open."""
    if status not in _REASONS:
        raise InputError(f"Only NEXTT's own validation sets {status}")
    owner = transaction(sandbox, isone_id)
    named = [
        hour
        for hour in ledger.hours(sandbox.store, isone_id, Market.REAL_TIME)
        if (start is None or start <= hour.start) and (end is None or hour.start < end)
    ]
    if not named:
        raise InputError(f"Transaction {isone_id} has no real-time hour that begins in that period")
    if all(hour.closed for hour in named):
        raise ConflictError(f"Those hours of transaction {isone_id} are past their deadline")
    for hour in named:
        if not hour.closed:
            changed = replace(hour, status=status, reason=_REASONS[status])
            ledger.save_hour(sandbox.store, owner, changed)
    if status is Status.PENDING and owner.header.tag is not None:
        approval.request_pass(sandbox, owner.header.tag)


def pin_price(
    sandbox: Sandbox,
    location: str,
    price: Decimal,
    start: datetime,
    end: datetime,
    market: Market | None = None,
) -> list[PinnedPrice]:
    """Pins the hours of the period whose results have yet to post, in one market or both."""
    settings, max_days = sandbox.world.nextt, sandbox.world.limits.days
    known = [*settings.interfaces, *settings.locations]
    if location not in known:
        raise InputError(f"{location!r} is no interface or location.{suggest(location, known)}")
    if abs(price) >= _MAX_PRICE or price != round(price, 2):
        raise InputError(f"A price is in whole cents, and under {_MAX_PRICE:,} either way")
    if end <= start or any(calendar.floor(t, calendar.HOUR) != t for t in (start, end)):
        raise InputError("start and end must be on the hour, with end after start")
    if end - start > max_days * calendar.DAY + calendar.HOUR:
        raise InputError(f"The period is longer than the limit of {max_days} days (limits.days)")
    markets = [market] if market else list(Market)
    starts = [start + calendar.HOUR * n for n in range((end - start) // calendar.HOUR)]
    pins = [
        PinnedPrice(each, location, hour, round(price, 2))
        for each in markets
        for hour in starts
        if timetable.results_time(settings, each, hour) > sandbox.now
    ]
    if not pins:
        posted = timetext.format_local(timetable.results_time(settings, markets[-1], starts[-1]))
        raise ConflictError(f"Those results posted at {posted}. Pin the price before then")
    for pin in pins:
        sandbox.store.put(PRICES, pin)
    return pins
