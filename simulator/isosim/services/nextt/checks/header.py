"""The FATAL checks on a transaction as a whole."""

from collections.abc import Collection, Iterator

from isosim.core import calendar, timetext
from isosim.core.formats.text import suggest
from isosim.core.rules import Basis, Finding, standing, stands
from isosim.services.nextt.checks.context import UploadContext
from isosim.services.nextt.messages.types import Upload
from isosim.services.nextt.records import SINK, SOURCE, BidType, Direction, MarketType
from isosim.services.nextt.rules import header as rules
from isosim.world.nextt import Nextt

_LOCATION = "UP_TO_CONGESTION_LOCATION_NAME"


def errors(context: UploadContext) -> list[Finding]:
    """Later checks rely on the earlier ones, so the first group to find anything is the last."""
    groups = (
        (_fixed_fields,),
        (_ends, _references, _sections, _types, _location),
        (_cts,),
        (_real_time_needs, _resource_months, _timing),
    )
    for checks in groups:
        if found := standing(finding for check in checks for finding in check(context)):
            return found
    return []


def _fixed_fields(context: UploadContext) -> Iterator[Finding]:
    for element in ("RESPONSIBLE_CUSTOMER_ID", "DIRECTION", SOURCE, SINK):
        if context.before is not None and element in context.changed:
            before = context.before.header.by_element[element] or "null"
            line = context.upload.lines.get(element)
            yield rules.CANNOT_CHANGE.finding(line, element=element, before=before)


def _ends(context: UploadContext) -> Iterator[Finding]:
    upload, header = context.upload, context.upload.header
    condition = f"the direction is {header.direction}"
    ends = (SOURCE, header.source, Direction.EXPORT), (SINK, header.sink, Direction.IMPORT)
    for element, name, null_for in ends:
        line = upload.lines.get(element, upload.lines.get("DIRECTION"))
        problem = None
        if header.direction is null_for and name is not None:
            problem = rules.MUST_BE_NULL.finding(line, element=element, condition=condition)
        elif header.direction is not null_for and not name:
            problem = rules.INTERFACE_REQUIRED.finding(
                line, element=element, direction=header.direction
            )
        if problem and stands(problem):
            yield problem
        else:
            yield from _known(upload, element, name, context.settings.interfaces, "interfaces")
    if header.direction is Direction.THROUGH and header.source and header.source == header.sink:
        yield rules.SAME_INTERFACE.finding(upload.lines.get(SINK))


def _references(context: UploadContext) -> Iterator[Finding]:
    upload, header = context.upload, context.upload.header
    subaccounts = context.settings.customers[header.customer].subaccounts
    setting = f"customers.{header.customer}.subaccounts"
    yield from _known(upload, "SUBACCOUNT_ID", header.subaccount, subaccounts, setting)
    if header.import_resource is not None and header.direction is not Direction.IMPORT:
        yield _not_applicable(upload, "IMPORT_RESOURCE_ID", f"the direction is {header.direction}")


def _sections(context: UploadContext) -> Iterator[Finding]:
    upload = context.upload
    empty = [market for market, detail in upload.details.items() if not detail.bids]
    if context.before is None and not upload.details:
        yield rules.NO_INTERVALS.finding()
    for market in empty:
        if context.after.type_in(market) is None:
            yield rules.NO_INTERVALS.finding(upload.lines.get(f"{market}_DETAIL"))


def _types(context: UploadContext) -> Iterator[Finding]:
    upload = context.upload
    extras_change = {"OASIS_RESERVATIONS", "RT_OPTIONS"}.intersection(context.changed)
    for market, detail in upload.details.items():
        element = f"{market}_TRANSACTION_TYPE"
        kind = context.before.type_in(market) if context.before else None
        if detail.kind is None:
            if detail.bids or (market is MarketType.REAL_TIME and extras_change):
                yield _type_required(context, market, element)
        elif kind not in (None, detail.kind):
            line = upload.lines.get(element)
            yield rules.TYPE_CHANGED.finding(line, element=element, before=kind)


def _location(context: UploadContext) -> Iterator[Finding]:
    upload, after = context.upload, context.after
    name = upload.congestion_location
    stored = context.before.congestion_location if context.before else None
    if after.day_ahead_type is not BidType.UPTO_CONGESTION:
        if name is not None and after.day_ahead_type is not None:
            yield _not_applicable(upload, _LOCATION, f"the type is {after.day_ahead_type}")
    elif name is None:
        if upload.bids_in(MarketType.DAY_AHEAD):
            yield _type_required(context, MarketType.DAY_AHEAD, _LOCATION)
    elif stored not in (None, name) and stands(
        changed := rules.TYPE_CHANGED.finding(
            upload.lines.get(_LOCATION), element=_LOCATION, before=stored
        )
    ):
        yield changed
    else:
        yield from _known(upload, _LOCATION, name, context.settings.locations, "locations")


def _cts(context: UploadContext) -> Iterator[Finding]:
    upload = context.upload
    for name in upload.header.interfaces:
        if context.settings.interfaces[name].cts and upload.bids_in(MarketType.REAL_TIME):
            yield rules.CTS_REAL_TIME.finding(upload.lines.get("RT_DETAIL"), interface=name)


def _real_time_needs(context: UploadContext) -> Iterator[Finding]:
    after, line = context.after, context.upload.lines.get("RT_DETAIL")
    if after.real_time_type is None:
        return
    if after.header.tag is None:
        yield rules.TAG_REQUIRED.finding(line)
    for name in after.header.interfaces:
        if context.settings.interfaces[name].reservation_required and not after.reservations:
            yield rules.RESERVATION_REQUIRED.finding(line, interface=name)


def _resource_months(context: UploadContext) -> Iterator[Finding]:
    upload, number = context.upload, context.after.header.import_resource
    if number is None:
        return
    resource = context.settings.import_resources.get(number)
    starts = [bid.start for bid in upload.bids] + [hour.start for hour in context.revalidated]
    for month in sorted({calendar.day_of(start).replace(day=1) for start in starts}):
        if resource is None or resource.obligation_on(month) is None:
            line = upload.lines.get("IMPORT_RESOURCE_ID")
            yield rules.RESOURCE_MONTH.finding(line, resource=number, month=f"{month:%Y-%m}")


def _timing(context: UploadContext) -> Iterator[Finding]:
    now, deadline = context.sandbox.now, context.header_deadline
    if deadline is not None and now >= deadline:
        yield rules.HEADER_CLOSED.finding(
            context.upload.lines.get(context.changed[0]),
            elements=", ".join(context.changed),
            deadline=timetext.format_local(deadline),
        )
    bids = context.upload.bids_in(MarketType.REAL_TIME)
    if bids and (first := context.first_hour(MarketType.REAL_TIME)):
        day, days = calendar.day_of(first), context.settings.real_time_days_ahead
        opens = day - days * calendar.DAY
        if calendar.day_of(now) < opens:
            stated = days == Nextt().real_time_days_ahead
            rule = rules.TOO_FAR_AHEAD.based_on(Basis.SPECIFIED if stated else Basis.ASSUMED)
            yield rule.finding(bids[0].line, days=days, day=day, opens=opens)


def _type_required(context: UploadContext, market: MarketType, element: str) -> Finding:
    """The overview demands it only where the original submittal had it."""
    stated = context.before is not None and context.before.type_in(market) is not None
    rule = rules.TYPE_REQUIRED.based_on(Basis.SPECIFIED if stated else Basis.ASSUMED)
    return rule.finding(context.upload.lines.get(f"{market}_DETAIL"), element=element)


def _not_applicable(upload: Upload, element: str, condition: str) -> Finding:
    line = upload.lines.get(element)
    return rules.NOT_APPLICABLE.finding(line, element=element, condition=condition)


def _known(
    upload: Upload, element: str, value: object, known: Collection[object], setting: str
) -> Iterator[Finding]:
    if value is not None and value not in known:
        hint = suggest(str(value), map(str, known))
        yield rules.UNKNOWN_REFERENCE.finding(
            upload.lines.get(element), element=element, value=value, setting=setting, hint=hint
        )
