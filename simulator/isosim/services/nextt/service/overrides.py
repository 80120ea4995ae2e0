"""Overrides that a test applies to the statuses of hours and to prices."""

from datetime import datetime
from decimal import Decimal

from msgspec.structs import replace

from isosim.core import calendar, timetext
from isosim.core.errors import ConflictError, InputError
from isosim.core.formats.text import suggest
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nextt import deadlines
from isosim.services.nextt.records import PRICES, Hour, MarketType, PinnedPrice, Status, storage
from isosim.services.nextt.service import approval

_REASONS = {
    Status.ISOREVIEW: "Under review by the ISO",
    Status.WITHDRAWN: "Withdrawn",
    Status.PENDING: "Waiting for the next five-minute pass",
}
_MAX_PRICE = 100_000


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
    transaction = storage.transaction(sandbox.store, isone_id)
    named = [
        hour
        for hour in storage.hours(sandbox.store, isone_id, MarketType.REAL_TIME)
        if (start is None or start <= hour.start) and (end is None or hour.start < end)
    ]
    if not named:
        raise InputError(f"Transaction {isone_id} has no real-time hour that begins in that period")
    if all(hour.closed for hour in named):
        raise ConflictError(f"Those hours of transaction {isone_id} are past their deadline")
    changed = [replace(h, status=status, reason=_REASONS[status]) for h in named if not h.closed]
    for hour in named:
        if hour.status is Status.WITHDRAWN and status is not Status.WITHDRAWN and not hour.closed:
            _require_within_obligation(sandbox, transaction.header.import_resource, hour)
    storage.save_hours(sandbox.store, transaction, changed)
    if status is Status.PENDING and transaction.header.tag is not None:
        approval.request_pass(sandbox, transaction.header.tag)


def _require_within_obligation(sandbox: Sandbox, number: int | None, withdrawn: Hour) -> None:
    """Other transactions may have taken the MW that an hour gave up when it was withdrawn."""
    resources = sandbox.world.nextt.import_resources
    if number not in resources or not withdrawn.mw:
        return
    obligation = resources[number].obligation_on(calendar.day_of(withdrawn.start))
    total = storage.resource_use(sandbox.store, number, withdrawn.start) + withdrawn.mw
    if obligation is not None and total > obligation:
        raise ConflictError(
            f"Import resource {number} would have {total} MW in the hour beginning "
            f"{timetext.format_local(withdrawn.start)}, more than its obligation of {obligation} "
            "MW. Withdraw or lower another transaction first"
        )


def pin_price(
    sandbox: Sandbox,
    location: str,
    price: Decimal,
    start: datetime,
    end: datetime,
    market: MarketType | None = None,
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
    markets = [market] if market else list(MarketType)
    starts = [start + calendar.HOUR * n for n in range((end - start) // calendar.HOUR)]
    pins = [
        PinnedPrice(each, location, hour, round(price, 2))
        for each in markets
        for hour in starts
        if deadlines.results_time(settings, each, hour) > sandbox.now
    ]
    if not pins:
        posted = timetext.format_local(deadlines.results_time(settings, markets[-1], starts[-1]))
        raise ConflictError(f"Those results posted at {posted}. Pin the price before then")
    for pin in pins:
        sandbox.store.put(PRICES, pin)
    return pins
