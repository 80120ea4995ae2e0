"""Writes results, downloads and uploads. Null elements are left out."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache

from isosim.core import calendar
from isosim.core.formats import xmlfile
from isosim.core.formats.xmlfile import Node
from isosim.services.nextt.messages import NAMESPACE
from isosim.services.nextt.messages.types import Download, Issue, UploadResult
from isosim.services.nextt.records import SINK, SOURCE, ExternalTransaction, Hour
from isosim.world.nextt import Nextt

_ECHOED = ("ETAG_ID", "OUTSIDE_REFERENCE_NAME", "OUTSIDE_REFERENCE_ID", SOURCE, SINK)


def result(summary: UploadResult, settings: Nextt) -> bytes:
    header = summary.header.by_element if summary.header else {}
    parts: list[Node] = [
        ("ISONE_ID", summary.isone_id),
        ("SUBMITTAL_STATUS", summary.status),
        *((name, header.get(name)) for name in _ECHOED),
        _issues("TRANSACTION_ISSUE", [i for i in summary.issues if i.hour is None]),
        _issues("INTERVAL_ISSUE", [i for i in summary.issues if i.hour is not None]),
    ]
    return _document("SUBMITTAL_RESULT", parts, settings)


def transaction(download: Download, settings: Nextt, *, with_id: bool = True) -> bytes:
    """Hours without a status or results make this an upload."""
    return _document("TRANSACTION", _transaction(download, with_id), settings)


def transactions(downloads: Sequence[Download], settings: Nextt) -> bytes:
    listed = (("TRANSACTION", _transaction(download, with_id=True)) for download in downloads)
    return _document("TRANSACTIONS", listed, settings)


def _document(root: str, children: Iterable[Node], settings: Nextt) -> bytes:
    renamed = {str(ours): theirs for ours, theirs in settings.element_names.items()}
    if settings.value_names:
        children = _with_values(children, {str(k): v for k, v in settings.value_names.items()})
    return xmlfile.write(root, children, {"xmlns": NAMESPACE}, renamed=renamed)


def _with_values(nodes: Iterable[Node], names: Mapping[str, str]) -> Iterator[Node]:
    """Only choices are renamed, and never a user's text that happens to equal one."""
    for name, content in nodes:
        if isinstance(content, StrEnum):
            yield name, names.get(content, content)
        elif content is None or isinstance(content, str | int | Decimal):
            yield name, content
        else:
            yield name, _with_values(content, names)


def _issues(name: str, issues: Sequence[Issue]) -> Node:
    return f"{name}S", ((name, _issue(issue)) for issue in issues) if issues else None


def _issue(issue: Issue) -> Iterator[Node]:
    if issue.hour is not None:
        yield "MARKET_TYPE", issue.hour[0]
        yield from _span(issue.hour[1])
    yield "SEVERITY", issue.level
    yield "MESSAGE", issue.finding.message


def _transaction(download: Download, with_id: bool) -> Iterator[Node]:
    stored = download.transaction
    yield "ISONE_ID", stored.isone_id if with_id else None
    yield from stored.header.by_element.items()
    if download.day_ahead:
        yield "DA_DETAIL", _day_ahead(stored, download.day_ahead)
    if download.real_time:
        yield "RT_DETAIL", _real_time(stored, download.real_time)


def _day_ahead(stored: ExternalTransaction, hours: Sequence[Hour]) -> Iterator[Node]:
    yield "DA_TRANSACTION_TYPE", stored.day_ahead_type
    yield "UP_TO_CONGESTION_LOCATION_NAME", stored.congestion_location
    yield "DA_INTERVALS", (("DA_INTERVAL", _hour(hour)) for hour in hours)


def _real_time(stored: ExternalTransaction, hours: Sequence[Hour]) -> Iterator[Node]:
    yield "RT_TRANSACTION_TYPE", stored.real_time_type
    yield "RT_INTERVALS", (("RT_INTERVAL", _hour(hour)) for hour in hours)
    if stored.reservations:
        yield "OASIS_RESERVATIONS", (("OASIS_RESERVATION_ID", n) for n in stored.reservations)
    if stored.gis_id is not None:
        yield "RT_OPTIONS", [("GIS_ID", stored.gis_id)]


def _hour(hour: Hour) -> tuple[Node, ...]:
    return (
        *_span(hour.start),
        ("BID_MW", hour.mw),
        ("BID_PRICE", hour.price),
        ("RT_STATUS", hour.status),
        ("CLEARED_MW", hour.cleared_mw),
        ("CLEARING_PRICE", hour.clearing_price),
    )


@lru_cache(maxsize=1024)  # Every transaction has the same hours.
def _span(start: datetime) -> tuple[Node, Node]:
    begin, end = (t.isoformat().replace("+00:00", "Z") for t in (start, start + calendar.HOUR))
    return ("INTERVAL_BEGIN", begin), ("INTERVAL_END", end)
