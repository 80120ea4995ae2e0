"""Control routes for the simulated neighbour that checks out net scheduled interchange."""

from datetime import datetime
from typing import Annotated

from flask import request
from msgspec import Meta, Struct
from werkzeug.exceptions import RequestEntityTooLarge

from isosim.api.base import Input
from isosim.api.nsi import Interval, Receipt
from isosim.control.declare import SANDBOX, Routes
from isosim.core import timetext
from isosim.core.errors import InputError
from isosim.core.typed import at
from isosim.http.blueprints import read_body
from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nsi.records import PARTNERS, Partner
from isosim.services.nsi.records.periods import Period, RequestType, Window
from isosim.services.nsi.service import checkout, http_client, polling, receiving
from isosim.world.etags import MAX_MW

routes = Routes("nsi")
_AREA = f"{SANDBOX}/nsi/areas/<area>"


class NsiWindow(Input, frozen=True, kw_only=True):
    """ISO 8601, Eastern without an offset. By default today and tomorrow."""

    start: str | None = None
    stop: str | None = None

    def ends(self) -> tuple[datetime | None, datetime | None]:
        return timetext.optional_time(self.start), timetext.optional_time(self.stop)

    def within(self, sandbox: Sandbox) -> Window:
        return checkout.window_of(sandbox, *self.ends())


class NsiListing(NsiWindow, frozen=True, kw_only=True):
    period: Period = Period.QUARTER


class NsiDifference(NsiWindow, frozen=True, kw_only=True):
    """`mw` is added to the size of each quarter hour's net, and may be negative."""

    mw: Annotated[int, Meta(ge=-MAX_MW, le=MAX_MW)]


class NsiOverride(Input, frozen=True, kw_only=True):
    """`sink` is the authority that the MW flow into."""

    start: str
    stop: str
    mw: Annotated[int, Meta(ge=0, le=MAX_MW)]
    sink: str


class NsiPoll(NsiWindow, frozen=True, kw_only=True):
    """What is left out is as in a scheduled poll."""

    type: RequestType | None = None
    tag: bool | None = None


class NsiPush(Input, frozen=True, kw_only=True):
    compare: bool = True


class NewNsiEndpoint(Input, frozen=True, kw_only=True):
    """`every` is sandbox time, like "15m". A poll covers `behind` before the start of the current
    hour to `ahead` after it. `timeout` is in real seconds. `user` and `password` are for HTTP
    Basic. `certificate`, `key` and `ca` are PEM text.
    """

    url: str
    every: str | None = None
    behind: str = "0h"
    ahead: str = "24h"
    types: Annotated[tuple[RequestType, ...], Meta(min_length=1, max_length=2)] = (RequestType.RT,)
    integrated: bool = True
    tag: bool = False
    timeout: Annotated[float, Meta(gt=0, le=50)] = 10
    user: str | None = None
    password: str | None = None
    headers: dict[str, str] = {}
    certificate: str | None = None
    key: str | None = None
    ca: str | None = None


class NsiEndpoint(Struct):
    """Secrets are never shown."""

    url: str
    every_seconds: int | None
    types: tuple[RequestType, ...]


class NsiArea(Struct):
    area: str
    endpoint: NsiEndpoint | None


class NsiAreas(Struct):
    authority: str
    areas: list[NsiArea]


class NsiIntervals(Struct):
    intervals: list[Interval]


class NsiReceipts(Struct):
    receipts: list[Receipt]


@routes.add("GET", f"{SANDBOX}/nsi/areas")
def list_areas(sandbox: Sandbox) -> NsiAreas:
    """List the areas that the simulated authority checks out with."""
    settings = sandbox.world.nsi
    return NsiAreas(settings.authority, [_area(sandbox, area) for area in settings.areas()])


@routes.add("GET", f"{_AREA}/intervals")
def read_intervals(sandbox: Sandbox, area: str, query: NsiListing) -> NsiIntervals:
    """Read both sides' figures and verified flags."""
    return NsiIntervals(checkout.intervals(sandbox, area, query.within(sandbox), query.period))


@routes.add("POST", f"{_AREA}/agree")
def agree(sandbox: Sandbox, area: str, body: NsiWindow) -> NsiIntervals:
    """Verify the intervals, as if the area had reported the same figures."""
    window = body.within(sandbox)
    checkout.agree(sandbox, area, window)
    return NsiIntervals(checkout.intervals(sandbox, area, window))


@routes.add("POST", f"{_AREA}/differ")
def differ(sandbox: Sandbox, area: str, body: NsiDifference) -> NsiIntervals:
    """Publish figures that are `mw` off the tags' net, unverified, until told to agree."""
    window = body.within(sandbox)
    checkout.differ(sandbox, area, window, body.mw)
    return NsiIntervals(checkout.intervals(sandbox, area, window))


@routes.add("POST", f"{_AREA}/overrides")
def override(sandbox: Sandbox, area: str, body: NsiOverride) -> NsiIntervals:
    """Override the net of some quarter hours, which sets their overriddenFlag."""
    window = NsiWindow(start=body.start, stop=body.stop).within(sandbox)
    checkout.override(sandbox, area, window, body.mw, body.sink)
    return NsiIntervals(checkout.intervals(sandbox, area, window))


@routes.add("DELETE", f"{_AREA}/overrides")
def clear_overrides(sandbox: Sandbox, area: str, query: NsiWindow) -> None:
    """Clear the overrides in a window, or all of the area's."""
    checkout.clear_overrides(sandbox, area, query.within(sandbox) if any(query.ends()) else None)


@routes.add("PUT", f"{_AREA}/endpoint")
def connect(sandbox: Sandbox, area: str, body: NewNsiEndpoint) -> NsiArea:
    """Give the URL of the area's own getnsi, to be polled.

    The host must be a loopback one, or one that the server was started with in --allow-host.
    """
    partner = Partner(
        area=area,
        url=body.url,
        every_seconds=None if body.every is None else _seconds("every", body.every, 1),
        behind_seconds=_seconds("behind", body.behind, 0),
        ahead_seconds=_seconds("ahead", body.ahead, 1),
        types=body.types,
        integrated=body.integrated,
        tag=body.tag,
        timeout_seconds=body.timeout,
        user=body.user,
        password=body.password,
        headers=tuple(body.headers.items()),
        certificate=body.certificate,
        key=body.key,
        ca=body.ca,
    )
    polling.connect(sandbox, partner)
    return _area(sandbox, area)


@routes.add("DELETE", f"{_AREA}/endpoint")
def disconnect(sandbox: Sandbox, area: str) -> None:
    """Stop polling, and forget the URL and its credentials."""
    polling.disconnect(sandbox, area)


@routes.add("POST", f"{_AREA}/poll")
def poll(registry: Registry, sandbox_id: str, area: str, body: NsiPoll) -> NsiReceipts:
    """Poll the area's endpoint now, and say what came of each request."""
    sandbox = registry.get(sandbox_id)
    return NsiReceipts(polling.poll_now(sandbox, area, *body.ends(), body.type, body.tag))


@routes.add("POST", f"{SANDBOX}/nsi/payloads", consumes="text/xml")
def push(registry: Registry, sandbox_id: str, query: NsiPush) -> Receipt:
    """Hand over an NsiCheckout document, the XML itself as the body, in place of a poll.

    With compare=false it is only checked. What is wrong with it is in the reply and the journal.
    """
    sandbox = registry.get(sandbox_id)
    limit = sandbox.world.limits.body_bytes
    if (data := read_body(limit)) is None:
        raise RequestEntityTooLarge(f"The body is larger than the limit of {limit:,} bytes")
    with sandbox:
        receipt = receiving.push(sandbox, data, request.content_type or "", compare=query.compare)
    sandbox.start_deferred_tasks()
    return receipt


def _seconds(field: str, text: str, minimum: int) -> int:
    with at(field):
        seconds = int(timetext.parse_duration(text).total_seconds())
        if seconds < minimum:
            raise InputError(f"it must be at least {minimum}s")
    return seconds


def _area(sandbox: Sandbox, area: str) -> NsiArea:
    if (partner := sandbox.store.get(PARTNERS, area)) is None:
        return NsiArea(area, None)
    url = http_client.shown_url(partner.url)
    return NsiArea(area, NsiEndpoint(url, partner.every_seconds, partner.types))
