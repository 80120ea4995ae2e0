"""Requests that a world accepts, and the request that would send a user's file."""

import dataclasses
import re
from collections.abc import Callable, Iterator
from datetime import date, datetime
from decimal import Decimal
from functools import partial
from itertools import product

from msgspec.structs import replace

from isosim.core import calendar
from isosim.core.errors import InputError
from isosim.core.formats import text
from isosim.core.formats.schemas import Schemas
from isosim.core.rules import Refusal
from isosim.http.examples import ExampleParams, ExampleRequest, Ordering, SendStage
from isosim.services.nextt import deadlines
from isosim.services.nextt.checks.capacity import crosses, direction_of
from isosim.services.nextt.messages import NAMESPACE, upload, writing
from isosim.services.nextt.messages.types import Download, Upload
from isosim.services.nextt.records import (
    BidType,
    Direction,
    ExternalTransaction,
    Header,
    Hour,
    MarketType,
    storage,
)
from isosim.world.etags import TagStatus
from isosim.world.model import World

PATH = "/nextt/api/transactions"

_XML = "application/xml"
_MIN_MW, _MAX_MW = 5, 50
_ISONE_ID = re.compile(r"ISONE_ID>([0-9]+)<")
_ROOT = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE.*?>)*+<(?:[\w.-]+:)?TRANSACTION[\s/>]", re.S
)


def recognise(data: bytes, _name: str, params: ExampleParams) -> ExampleRequest | None:
    head = text.for_display(data)[:65536]
    if NAMESPACE not in head and not _ROOT.match(head):
        return None
    try:
        read = upload.read(data, params.world, Schemas())
    except Refusal:
        read = None
    customer = params.world.nextt.customers.get(read.header.customer) if read else None
    users = params.world.default_first(customer.users if customer else ())
    users += params.world.default_first(params.world.users)
    isone_id = read.isone_id if read else None
    return ExampleRequest(
        method="POST" if isone_id is None else "PUT",
        target=PATH if isone_id is None else f"{PATH}/{isone_id}",
        user=params.user or _submitter(params.world, users) or "",
        at=_open_time(params, read) if read and read.bids else params.now,
        body=data,
        content_type=_XML,
        ordering=_ordering(params.world, read) if read else Ordering(),
    )


def _ordering(world: World, read: Upload) -> Ordering:
    """A modification is told by the fields that cannot change, its reference and its day."""
    header, days = read.header, sorted({calendar.day_of(bid.start) for bid in read.bids})
    key = (header.customer, header.direction, header.source, header.sink, header.outside_id)
    keys = [*((key, day) for day in days), key]
    ahead = calendar.DAY * (world.nextt.real_time_days_ahead - 1)
    opens = calendar.start_of(days[-1] - ahead) if days else None
    if read.isone_id is None:
        return Ordering(dated=bool(days), opens=opens, creates=keys)
    renumbered = partial(_renumbered, read.isone_id)
    return Ordering(
        stage=SendStage.CHANGE, dated=bool(days), opens=opens, changes=keys, renumbered=renumbered
    )


def _renumbered(old: int, request: ExampleRequest, reply: str) -> ExampleRequest:
    if found := _ISONE_ID.search(reply):
        for encoding in ("ascii", "utf-16-le"):
            before, after = (f">{number}<".encode(encoding) for number in (old, found[1]))
            if before in request.body:
                body = request.body.replace(before, after, 1)
                return dataclasses.replace(request, target=f"{PATH}/{found[1]}", body=body)
    return request


def _open_time(params: ExampleParams, read: Upload) -> datetime:
    settings = params.world.nextt
    closes = min(
        deadlines.deadline(settings, market, detail.kind, detail.bids[0].start)
        for market, detail in read.details.items()
        if detail.bids
    )
    return _before(params, closes, calendar.day_of(min(bid.start for bid in read.bids)))


def _before(params: ExampleParams, closes: datetime, day: date) -> datetime:
    """Now, if bids for `day` are comfortably open, and otherwise an hour before they close."""
    settings, now = params.world.nextt, params.now
    near = (day - calendar.day_of(now)).days < settings.real_time_days_ahead
    if near and (closes - now).total_seconds() > settings.last_moment_seconds:
        return now
    return max(closes - calendar.HOUR, calendar.start_of(calendar.FIRST_DAY))


def _submitter(world: World, users: list[str]) -> str | None:
    able = (u for u in users if world.nextt.customers_of(u) and not world.users[u].read_only)
    return next(able, None)


def _day(params: ExampleParams) -> date:
    return params.day or deadlines.first_open_day(params.world.nextt, params.now)


def _standing_tags(world: World, direction: Direction) -> Iterator[tuple[str, tuple[str, ...]]]:
    """The tags that run this way through New England, with room for the example at all hours."""
    for name, tag in world.etags.standing.items():
        whole_days = tag.days == "all" and any(
            block.span == ("00:00:00", "24:00:00") and block.mw >= _MAX_MW for block in tag.daily
        )
        if direction_of(tag.path) is direction and whole_days and tag.status is TagStatus.CONFIRMED:
            yield name, tag.path


def _header(params: ExampleParams, user: str, direction: Direction) -> Header:
    interfaces = params.world.nextt.interfaces
    usable = [n for n, i in interfaces.items() if not i.cts and not i.reservation_required]
    if len(usable) < (2 if direction is Direction.THROUGH else 1):
        raise InputError("This world has too few NEXTT interfaces that need no reservation")
    settings = params.world.nextt
    sources: list[str | None] = [None] if direction is Direction.EXPORT else [*usable]
    sinks: list[str | None] = [None] if direction is Direction.IMPORT else [*reversed(usable)]
    fitting = (
        (source, sink, name)
        for name, path in _standing_tags(params.world, direction)
        for source, sink in product(sources, sinks)
        if source != sink
        and (source is None or crosses(settings, path, source, inward=True))
        and (sink is None or crosses(settings, path, sink, inward=False))
    )
    source, sink, tag = next(fitting, (sources[0], sinks[0], None))
    return Header(
        outside_id=f"{direction}-{_day(params)}-{params.rng.randrange(10**6):06d}",
        customer=params.world.nextt.customers_of(user)[0],
        direction=direction,
        source=source,
        sink=sink,
        tag=tag,
    )


def _transaction(direction: Direction, params: ExampleParams) -> tuple[str, Download]:
    """A day's day-ahead bids, and real-time ones too if the world has a tag for them."""
    world, rng = params.world, params.rng
    user = _submitter(world, [params.user] if params.user else list(world.users))
    if user is None:
        raise InputError(
            f"This world has no NEXTT customer that {params.user or 'a user'} submits for"
        )
    header, priced = _header(params, user, direction), direction is Direction.EXPORT
    transaction = ExternalTransaction(
        isone_id=storage.nth_id(1),
        header=header,
        day_ahead_type=BidType.PRICED if priced else BidType.FIXED,
        real_time_type=BidType.PRICED if priced else BidType.SELF_SCHEDULED,
    )
    day_ahead = [
        Hour(
            isone_id=transaction.isone_id,
            market=MarketType.DAY_AHEAD,
            start=hour.start,
            mw=Decimal(rng.randint(_MIN_MW, _MAX_MW)),
            price=Decimal(rng.randint(2500, 7000)).scaleb(-2) if priced else None,
        )
        for hour in calendar.hours_of(_day(params))
    ]
    real_time = [replace(hour, market=MarketType.REAL_TIME) for hour in day_ahead if header.tag]
    return user, Download(transaction, day_ahead, real_time)


def _post(params: ExampleParams, user: str, download: Download) -> ExampleRequest:
    settings, day = params.world.nextt, _day(params)
    closes = [
        deadlines.deadline(
            settings, hour.market, download.transaction.type_in(hour.market), hour.start
        )
        for hour in (*download.day_ahead[:1], *download.real_time[:1])
    ]
    at = _before(params, min(closes), day)
    body = writing.transaction(download, settings, with_id=False)
    name = f"Nextt{download.transaction.header.direction.title()}"
    return ExampleRequest(
        method="POST", target=PATH, user=user, at=at, body=body, content_type=_XML, name=name
    )


def _new(direction: Direction, params: ExampleParams) -> ExampleRequest:
    return _post(params, *_transaction(direction, params))


def _modification(params: ExampleParams) -> ExampleRequest:
    """Sets the last day-ahead hour of a sandbox's first transaction to 0 MW."""
    user, download = _transaction(Direction.IMPORT, params)
    first = _post(params, user, download)
    change = Download(download.transaction, [replace(download.day_ahead[-1], mw=Decimal(0))], ())
    return ExampleRequest(
        method="PUT",
        target=f"{PATH}/{download.transaction.isone_id}",
        user=user,
        at=first.at,
        body=writing.transaction(change, params.world.nextt),
        content_type=_XML,
        after=[first],
    )


def _query(target: str, params: ExampleParams) -> ExampleRequest:
    first = _new(Direction.IMPORT, params)
    target = PATH + target.format(isone_id=storage.nth_id(1), day=_day(params))
    return ExampleRequest(method="GET", target=target, user=first.user, at=first.at, after=[first])


EXAMPLES: dict[str, Callable[[ExampleParams], ExampleRequest]] = {
    "NexttImport": partial(_new, Direction.IMPORT),
    "NexttExport": partial(_new, Direction.EXPORT),
    "NexttThrough": partial(_new, Direction.THROUGH),
    "NexttModify": _modification,
    "NexttQueryById": partial(_query, "/{isone_id}"),
    "NexttQueryByCriteria": partial(_query, "?startdate={day:%Y%m%d}&enddate={day:%Y%m%d}"),
}
