"""NEXTT: a day's transactions hour by hour, each beside its e-Tag."""

from datetime import date, datetime
from typing import NamedTuple

from isosim.console.page_context import Page, PageContext, Pages
from isosim.console.pages.tags import TagDay, tag_day
from isosim.core import calendar
from isosim.services.etags import service as etags
from isosim.services.nextt.records import BY_DAY, ExternalTransaction, Hour, Status, storage
from isosim.services.nextt.service import queries

pages = Pages("nextt")


class Row(NamedTuple):
    """`reasons` has the labels of the hours that are held up, by status and reason."""

    transaction: ExternalTransaction
    day_ahead: dict[datetime, Hour]
    real_time: dict[datetime, Hour]
    tag: TagDay | None
    reasons: dict[tuple[Status | None, str], list[str]]


@pages.add("/nextt")
def transactions(context: PageContext) -> Page:
    store = context.sandbox.store
    groups = store.groups(BY_DAY)
    days = {day for _, day, _ in groups}
    day, status = context.day(context.today, days), context.choice("status", list(Status))
    chosen = (group for group in groups if group[1] == day and status in ("", group[2]))
    ids = {entry.isone_id for group in chosen for entry in store.rows(BY_DAY, group)}
    found = context.search((storage.transaction(store, number) for number in sorted(ids)), _words)
    listed = context.slice(found, 20)
    values = {
        "day": day,
        "days": days,
        "hours": calendar.hours_of(day),
        "statuses": list(Status),
        "listed": listed,
        "rows": [_row(context, transaction, day) for transaction in listed.items],
    }
    return Page("nextt.html", values)


def _words(transaction: ExternalTransaction) -> str:
    header = transaction.header
    own = (header.customer, header.direction, header.tag, header.outside_name, header.outside_id)
    return " ".join(str(word) for word in (transaction.isone_id, *own, *header.interfaces) if word)


def _row(context: PageContext, transaction: ExternalTransaction, day: date) -> Row:
    start, end = calendar.start_of(day), calendar.end_of(day)
    whole = queries.download(context.sandbox, transaction)
    day_ahead, real_time = (
        {hour.start: hour for hour in hours if start <= hour.start < end}
        for hours in (whole.day_ahead, whole.real_time)
    )
    reasons: dict[tuple[Status | None, str], list[str]] = {}
    for hour in real_time.values():
        if hour.reason:
            label = calendar.hour_at(hour.start).label
            reasons.setdefault((hour.status, hour.reason), []).append(label)
    name = transaction.header.tag
    tag = etags.find(context.sandbox, name, start, end) if name else None
    return Row(
        transaction, day_ahead, real_time, tag_day(context, tag, day) if tag else None, reasons
    )
