"""Requests that a world accepts, and the request that would send a user's file."""

import re
from collections.abc import Callable, Iterator
from datetime import date, datetime
from decimal import Decimal
from functools import partial
from itertools import product

from msgspec.structs import replace

from isosim.core import calendar, text
from isosim.core.errors import InputError
from isosim.core.rules import Refusal
from isosim.core.schemas import Schemas
from isosim.services.frame.samples import Occasion, Sample
from isosim.services.nextt import ledger, timetable
from isosim.services.nextt.capacity_warnings import crosses, direction_of
from isosim.services.nextt.messages import NAMESPACE, upload, writing
from isosim.services.nextt.records import BidType, Direction, Header, Hour, Market, Transaction
from isosim.services.nextt.values import Download, Upload
from isosim.world.etags import TagStatus
from isosim.world.model import World

PATH = "/nextt/api/transactions"

_XML = "application/xml"
_LEAST_MW, _MOST_MW = 5, 50
_QUERY = re.compile(rf"(?:GET +)?(?:https?://[^/\s]+)?({PATH}(?:[/?][!-~]*)?)")
_ROOT = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE.*?>)*+<(?:[\w.-]+:)?TRANSACTION[\s/>]", re.S
)


def recognise(data: bytes, _name: str, occasion: Occasion) -> Sample | None:
    head = text.for_display(data)[:65536]
    if query := _QUERY.fullmatch(head.strip()):
        users = list(occasion.world.users)
        user = occasion.user or _submitter(occasion.world, users) or ""
        return Sample(method="GET", target=query[1], user=user, at=occasion.now)
    if NAMESPACE not in head and not _ROOT.match(head):
        return None
    try:
        read = upload.read(data, occasion.world, Schemas())
    except Refusal:
        read = None
    customer = occasion.world.nextt.customers.get(read.header.customer) if read else None
    users = [*(customer.users if customer else ()), *occasion.world.users]
    isone_id = read.isone_id if read else None
    return Sample(
        method="POST" if isone_id is None else "PUT",
        target=PATH if isone_id is None else f"{PATH}/{isone_id}",
        user=occasion.user or _submitter(occasion.world, users) or "",
        at=_open_time(occasion, read) if read and read.bids else occasion.now,
        body=data,
        content_type=_XML,
    )


def _open_time(occasion: Occasion, read: Upload) -> datetime:
    settings = occasion.world.nextt
    closes = min(
        timetable.deadline(settings, market, detail.kind, detail.bids[0].start)
        for market, detail in read.details.items()
        if detail.bids
    )
    return _before(occasion, closes, calendar.day_of(min(bid.start for bid in read.bids)))


def _before(occasion: Occasion, closes: datetime, day: date) -> datetime:
    """Now, if bids for `day` are comfortably open, and otherwise an hour before they close."""
    settings, now = occasion.world.nextt, occasion.now
    near = (day - calendar.day_of(now)).days < settings.real_time_days_ahead
    if near and (closes - now).total_seconds() > settings.last_moment_seconds:
        return now
    return max(closes - calendar.HOUR, calendar.start_of(calendar.FIRST_DAY))


def _submitter(world: World, users: list[str]) -> str | None:
    able = (u for u in users if world.nextt.customers_of(u) and not world.users[u].read_only)
    return next(able, None)


def _day(occasion: Occasion) -> date:
    return occasion.day or timetable.first_open_day(occasion.world.nextt, occasion.now)


def _standing_tags(world: World, direction: Direction) -> Iterator[tuple[str, tuple[str, ...]]]:
    """The tags that run this way through New England, with room for the example at all hours."""
    for name, tag in world.etags.standing.items():
        whole_days = tag.days == "all" and any(
            block.span == ("00:00:00", "24:00:00") and block.mw >= _MOST_MW for block in tag.daily
        )
        if direction_of(tag.path) is direction and whole_days and tag.status is TagStatus.CONFIRMED:
            yield name, tag.path


def _header(occasion: Occasion, user: str, direction: Direction) -> Header:
    interfaces = occasion.world.nextt.interfaces
    usable = [n for n, i in interfaces.items() if not i.cts and not i.reservation_required]
    if len(usable) < (2 if direction is Direction.THROUGH else 1):
        raise InputError("This world has too few NEXTT interfaces that need no reservation")
    settings = occasion.world.nextt
    sources: list[str | None] = [None] if direction is Direction.EXPORT else [*usable]
    sinks: list[str | None] = [None] if direction is Direction.IMPORT else [*reversed(usable)]
    fitting = (
        (source, sink, name)
        for name, path in _standing_tags(occasion.world, direction)
        for source, sink in product(sources, sinks)
        if source != sink
        and (source is None or crosses(settings, path, source, inward=True))
        and (sink is None or crosses(settings, path, sink, inward=False))
    )
    source, sink, tag = next(fitting, (sources[0], sinks[0], None))
    return Header(
        outside_id=f"{direction}-{_day(occasion)}-{occasion.dice.randrange(10**6):06d}",
        customer=occasion.world.nextt.customers_of(user)[0],
        direction=direction,
        source=source,
        sink=sink,
        tag=tag,
    )


def _draft(direction: Direction, occasion: Occasion) -> tuple[str, Download]:
    """A day's day-ahead bids, and real-time ones too if the world has a tag for them."""
    world, dice = occasion.world, occasion.dice
    user = _submitter(world, [occasion.user] if occasion.user else list(world.users))
    if user is None:
        raise InputError(
            f"This world has no NEXTT customer that {occasion.user or 'a user'} submits for"
        )
    header, priced = _header(occasion, user, direction), direction is Direction.EXPORT
    transaction = Transaction(
        isone_id=ledger.nth_id(1),
        header=header,
        day_ahead_type=BidType.PRICED if priced else BidType.FIXED,
        real_time_type=BidType.PRICED if priced else BidType.SELF_SCHEDULED,
    )
    day_ahead = [
        Hour(
            isone_id=transaction.isone_id,
            market=Market.DAY_AHEAD,
            start=hour.start,
            mw=Decimal(dice.randint(_LEAST_MW, _MOST_MW)),
            price=Decimal(dice.randint(2500, 7000)).scaleb(-2) if priced else None,
        )
        for hour in calendar.hours_of(_day(occasion))
    ]
    real_time = [replace(hour, market=Market.REAL_TIME) for hour in day_ahead if header.tag]
    return user, Download(transaction, day_ahead, real_time)


def _post(occasion: Occasion, user: str, draft: Download) -> Sample:
    settings, day = occasion.world.nextt, _day(occasion)
    closes = [
        timetable.deadline(
            settings, hour.market, draft.transaction.type_in(hour.market), hour.start
        )
        for hour in (*draft.day_ahead[:1], *draft.real_time[:1])
    ]
    at = _before(occasion, min(closes), day)
    body = writing.transaction(draft, settings, with_id=False)
    name = f"Nextt{draft.transaction.header.direction.title()}"
    return Sample(
        method="POST", target=PATH, user=user, at=at, body=body, content_type=_XML, name=name
    )


def _new(direction: Direction, occasion: Occasion) -> Sample:
    return _post(occasion, *_draft(direction, occasion))


def _modification(occasion: Occasion) -> Sample:
    """Sets the last day-ahead hour of a sandbox's first transaction to 0 MW."""
    user, draft = _draft(Direction.IMPORT, occasion)
    first = _post(occasion, user, draft)
    change = Download(draft.transaction, [replace(draft.day_ahead[-1], mw=Decimal(0))], ())
    return Sample(
        method="PUT",
        target=f"{PATH}/{draft.transaction.isone_id}",
        user=user,
        at=first.at,
        body=writing.transaction(change, occasion.world.nextt),
        content_type=_XML,
        after=[first],
    )


def _query(target: str, occasion: Occasion) -> Sample:
    first = _new(Direction.IMPORT, occasion)
    target = PATH + target.format(isone_id=ledger.nth_id(1), day=_day(occasion))
    return Sample(method="GET", target=target, user=first.user, at=first.at, after=[first])


EXAMPLES: dict[str, Callable[[Occasion], Sample]] = {
    "NexttImport": partial(_new, Direction.IMPORT),
    "NexttExport": partial(_new, Direction.EXPORT),
    "NexttThrough": partial(_new, Direction.THROUGH),
    "NexttModify": _modification,
    "NexttQueryById": partial(_query, "/{isone_id}"),
    "NexttQueryByCriteria": partial(_query, "?startdate={day:%Y%m%d}&enddate={day:%Y%m%d}"),
}
