"""The FATAL checks on a transaction as a whole."""

from collections.abc import Collection, Iterator

from isosim.core import calendar, timetext
from isosim.core.formats.text import suggest
from isosim.core.rules import Basis, Finding
from isosim.services.nextt.records import HEADER_ELEMENTS, BidType, Direction, Market
from isosim.services.nextt.rules import header as rules
from isosim.services.nextt.submittal import Submittal
from isosim.services.nextt.values import Upload
from isosim.world.nextt import Nextt

_LOCATION = "UP_TO_CONGESTION_LOCATION_NAME"


def faults(submittal: Submittal) -> list[Finding]:
    """Later checks rely on the earlier ones, so the first group to find anything is the last."""
    groups = (
        (_fixed_fields,),
        (_ends, _references, _sections, _types, _location),
        (_real_time_needs, _resource_months, _timing),
    )
    for checks in groups:
        if found := [finding for check in checks for finding in check(submittal)]:
            return found
    return []


def _fixed_fields(submittal: Submittal) -> Iterator[Finding]:
    for field in ("customer", "direction", "source", "sink"):
        element = HEADER_ELEMENTS[field]
        if submittal.before is not None and element in submittal.changed:
            before = getattr(submittal.before.header, field) or "null"
            line = submittal.upload.lines.get(element)
            yield rules.CANNOT_CHANGE.finding(line, element=element, before=before)


def _ends(submittal: Submittal) -> Iterator[Finding]:
    upload, header = submittal.upload, submittal.upload.header
    condition = f"the direction is {header.direction}"
    for field, null_for in (("source", Direction.EXPORT), ("sink", Direction.IMPORT)):
        element, name = HEADER_ELEMENTS[field], getattr(header, field)
        line = upload.lines.get(element, upload.lines.get("DIRECTION"))
        if header.direction is null_for:
            if name is not None:
                yield rules.MUST_BE_NULL.finding(line, element=element, condition=condition)
        elif not name:
            direction = header.direction
            yield rules.INTERFACE_REQUIRED.finding(line, element=element, direction=direction)
        else:
            yield from _known(upload, element, name, submittal.settings.interfaces, "interfaces")
    if header.direction is Direction.THROUGH and header.source and header.source == header.sink:
        yield rules.SAME_INTERFACE.finding(upload.lines.get(HEADER_ELEMENTS["sink"]))


def _references(submittal: Submittal) -> Iterator[Finding]:
    upload, header = submittal.upload, submittal.upload.header
    subaccounts = submittal.settings.customers[header.customer].subaccounts
    setting = f"customers.{header.customer}.subaccounts"
    yield from _known(upload, "SUBACCOUNT_ID", header.subaccount, subaccounts, setting)
    if header.import_resource is not None and header.direction is not Direction.IMPORT:
        yield _not_applicable(upload, "IMPORT_RESOURCE_ID", f"the direction is {header.direction}")


def _sections(submittal: Submittal) -> Iterator[Finding]:
    upload = submittal.upload
    empty = [market for market, detail in upload.details.items() if not detail.bids]
    if submittal.before is None and not upload.details:
        yield rules.NO_INTERVALS.finding()
    for market in empty:
        if submittal.after.type_in(market) is None:
            yield rules.NO_INTERVALS.finding(upload.lines.get(f"{market}_DETAIL"))


def _types(submittal: Submittal) -> Iterator[Finding]:
    upload = submittal.upload
    extras_change = {"OASIS_RESERVATIONS", "RT_OPTIONS"}.intersection(submittal.changed)
    for market, detail in upload.details.items():
        element, kind = f"{market}_TRANSACTION_TYPE", submittal.after.type_in(market)
        if detail.kind is None:
            if detail.bids or (market is Market.REAL_TIME and extras_change):
                yield _type_required(submittal, market, element)
        elif kind not in (None, detail.kind):
            line = upload.lines.get(element)
            yield rules.TYPE_CHANGED.finding(line, element=element, before=kind)


def _location(submittal: Submittal) -> Iterator[Finding]:
    upload, after = submittal.upload, submittal.after
    name = upload.congestion_location
    if after.day_ahead_type is not BidType.UPTO_CONGESTION:
        if name is not None and after.day_ahead_type is not None:
            yield _not_applicable(upload, _LOCATION, f"the type is {after.day_ahead_type}")
    elif name is None:
        if upload.bids_in(Market.DAY_AHEAD):
            yield _type_required(submittal, Market.DAY_AHEAD, _LOCATION)
    elif name != after.congestion_location:
        line, before = upload.lines.get(_LOCATION), after.congestion_location
        yield rules.TYPE_CHANGED.finding(line, element=_LOCATION, before=before)
    else:
        yield from _known(upload, _LOCATION, name, submittal.settings.locations, "locations")


def _real_time_needs(submittal: Submittal) -> Iterator[Finding]:
    after, line = submittal.after, submittal.upload.lines.get("RT_DETAIL")
    if after.real_time_type is None:
        return
    if after.header.tag is None:
        yield rules.TAG_REQUIRED.finding(line)
    for name in after.header.interfaces:
        if submittal.settings.interfaces[name].reservation_required and not after.reservations:
            yield rules.RESERVATION_REQUIRED.finding(line, interface=name)


def _resource_months(submittal: Submittal) -> Iterator[Finding]:
    upload, number = submittal.upload, submittal.after.header.import_resource
    if number is None:
        return
    resource = submittal.settings.import_resources.get(number)
    starts = [bid.start for bid in upload.bids] + [hour.start for hour in submittal.revalidated]
    for month in sorted({calendar.day_of(start).replace(day=1) for start in starts}):
        if resource is None or resource.obligation_on(month) is None:
            line = upload.lines.get("IMPORT_RESOURCE_ID")
            yield rules.RESOURCE_MONTH.finding(line, resource=number, month=f"{month:%Y-%m}")


def _timing(submittal: Submittal) -> Iterator[Finding]:
    now, deadline = submittal.sandbox.now, submittal.header_deadline
    if deadline is not None and now >= deadline:
        yield rules.HEADER_CLOSED.finding(
            submittal.upload.lines.get(submittal.changed[0]),
            elements=", ".join(submittal.changed),
            deadline=timetext.format_local(deadline),
        )
    bids = submittal.upload.bids_in(Market.REAL_TIME)
    if bids and (first := submittal.first_hour(Market.REAL_TIME)):
        day, days = calendar.day_of(first), submittal.settings.real_time_days_ahead
        opens = day - days * calendar.DAY
        if calendar.day_of(now) < opens:
            stated = days == Nextt().real_time_days_ahead
            rule = rules.TOO_FAR_AHEAD.based_on(Basis.SPECIFIED if stated else Basis.ASSUMED)
            yield rule.finding(bids[0].line, days=days, day=day, opens=opens)


def _type_required(submittal: Submittal, market: Market, element: str) -> Finding:
    """The overview demands it only where the original submittal had it."""
    stated = submittal.before is not None and submittal.before.type_in(market) is not None
    rule = rules.TYPE_REQUIRED.based_on(Basis.SPECIFIED if stated else Basis.ASSUMED)
    return rule.finding(submittal.upload.lines.get(f"{market}_DETAIL"), element=element)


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
