"""Writes results, downloads and uploads. Null elements are left out."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal

from isosim.core import calendar, safexml
from isosim.services.nextt.messages import NAMESPACE
from isosim.services.nextt.records import HEADER_ELEMENTS, Hour, Market, Transaction
from isosim.services.nextt.values import Download, Issue, Result
from isosim.world.nextt import Nextt

_ECHOED = ("tag", "outside_name", "outside_id", "source", "sink")


class _Document:
    def __init__(self, settings: Nextt) -> None:
        self._names = {str(ours): theirs for ours, theirs in settings.element_names.items()}
        self._lines = ['<?xml version="1.0" encoding="UTF-8"?>']
        self._indent = ""

    @contextmanager
    def element(self, name: str) -> Iterator[None]:
        name, indent = self._names.get(name, name), self._indent
        self._lines.append(f"{indent}<{name}>" if indent else f'<{name} xmlns="{NAMESPACE}">')
        self._indent += "  "
        yield
        self._indent = indent
        self._lines.append(f"{indent}</{name}>")

    def value(self, name: str, value: str | int | Decimal | datetime | None) -> None:
        if value is None:
            return
        if isinstance(value, datetime):
            text = value.isoformat().replace("+00:00", "Z")
        else:
            text = f"{value:f}" if isinstance(value, Decimal) else safexml.escape(str(value))
        name = self._names.get(name, name)
        self._lines.append(f"{self._indent}<{name}>{text}</{name}>")

    def encode(self) -> bytes:
        return "\n".join([*self._lines, ""]).encode()


def result(summary: Result, settings: Nextt) -> bytes:
    document = _Document(settings)
    with document.element("SUBMITTAL_RESULT"):
        document.value("ISONE_ID", summary.isone_id)
        document.value("SUBMITTAL_STATUS", summary.status)
        for field in _ECHOED if summary.header else ():
            document.value(HEADER_ELEMENTS[field], getattr(summary.header, field))
        _issues(document, "TRANSACTION_ISSUE", [i for i in summary.issues if i.hour is None])
        _issues(document, "INTERVAL_ISSUE", [i for i in summary.issues if i.hour is not None])
    return document.encode()


def transaction(download: Download, settings: Nextt, *, with_id: bool = True) -> bytes:
    """Hours without a status or results make this an upload."""
    document = _Document(settings)
    _transaction(document, download, with_id)
    return document.encode()


def transactions(downloads: Sequence[Download], settings: Nextt) -> bytes:
    document = _Document(settings)
    with document.element("TRANSACTIONS"):
        for download in downloads:
            _transaction(document, download, with_id=True)
    return document.encode()


def _issues(document: _Document, name: str, issues: Sequence[Issue]) -> None:
    if not issues:
        return
    with document.element(f"{name}S"):
        for issue in issues:
            with document.element(name):
                if issue.hour is not None:
                    document.value("MARKET_TYPE", issue.hour[0])
                    _span(document, issue.hour[1])
                document.value("SEVERITY", issue.level)
                document.value("MESSAGE", issue.finding.message)


def _transaction(document: _Document, download: Download, with_id: bool) -> None:
    stored = download.transaction
    with document.element("TRANSACTION"):
        document.value("ISONE_ID", stored.isone_id if with_id else None)
        for field, name in HEADER_ELEMENTS.items():
            document.value(name, getattr(stored.header, field))
        if download.day_ahead:
            with document.element("DA_DETAIL"):
                document.value("DA_TRANSACTION_TYPE", stored.day_ahead_type)
                document.value("UP_TO_CONGESTION_LOCATION_NAME", stored.congestion_location)
                _hours(document, Market.DAY_AHEAD, download.day_ahead)
        if download.real_time:
            with document.element("RT_DETAIL"):
                document.value("RT_TRANSACTION_TYPE", stored.real_time_type)
                _hours(document, Market.REAL_TIME, download.real_time)
                _reservations_and_options(document, stored)


def _hours(document: _Document, market: Market, hours: Sequence[Hour]) -> None:
    with document.element(f"{market}_INTERVALS"):
        for hour in hours:
            with document.element(f"{market}_INTERVAL"):
                _span(document, hour.start)
                document.value("BID_MW", hour.mw)
                document.value("BID_PRICE", hour.price)
                document.value("RT_STATUS", hour.status)
                document.value("CLEARED_MW", hour.cleared_mw)
                document.value("CLEARING_PRICE", hour.clearing_price)


def _span(document: _Document, start: datetime) -> None:
    document.value("INTERVAL_BEGIN", start)
    document.value("INTERVAL_END", start + calendar.HOUR)


def _reservations_and_options(document: _Document, stored: Transaction) -> None:
    if stored.reservations:
        with document.element("OASIS_RESERVATIONS"):
            for reservation in stored.reservations:
                document.value("OASIS_RESERVATION_ID", reservation)
    if stored.gis_id is not None:
        with document.element("RT_OPTIONS"):
            document.value("GIS_ID", stored.gis_id)
