"""Power Meter's screens, as one user sees them."""

from collections.abc import Callable, Mapping
from datetime import date, datetime
from decimal import Decimal
from itertools import islice, product
from typing import Any

from flask import request

from isosim.console import charts, meter_entry
from isosim.console.meter_entry import Cell, Receipt
from isosim.console.page_context import Page, PageContext, Pages, Slice
from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.services.powermeter import service, timetable
from isosim.services.powermeter.service import MeterAccount, Selection
from isosim.services.sso.service import Caller, acting_for

pages = Pages("powermeter")

_ROWS = 40
_LINES = 6
# Without one, ties come before generators (BR09).
_ORDERS: dict[str, Callable[[MeterAccount], Any]] = {
    "id": lambda seen: seen.id,
    "name": lambda seen: seen.name.casefold(),
    "type": lambda seen: seen.meter.type,
    "counterparty": lambda seen: seen.counterparty.casefold(),
}


@pages.add("/powermeter", "GET POST")
def daily_submission(visit: PageContext) -> Page:
    sandbox, world, day = visit.sandbox, visit.sandbox.world, _day(visit)
    if (caller := _caller(visit)) is None:
        return Page("powermeter_nobody.html", {})
    listed, hours = _meters(visit, caller, [day]), calendar.hours_of(day)
    selection = Selection([day], ids=[seen.id for seen in listed.items])

    def stored() -> dict[Cell, Decimal]:
        rows = service.daily_submission(sandbox, caller.account, selection).rows
        return {Cell(row.account.id, at): mw for row in rows for at, mw in row.values.items()}

    # A five-minute meter shows its integrated hours, which cannot be edited (BR17).
    hourly = [seen for seen in listed.items if not seen.meter.five_minute]
    cells = [Cell(seen.id, hour.start) for seen in hourly for hour in hours]
    receipt, shown = _submitted(visit, caller, cells, stored), stored()
    names = {seen.id: f"{seen.name} ({seen.id})" for seen in listed.items}
    series: dict[str, dict[datetime, Decimal]] = {}
    for seen, hour in product(listed.items, hours):
        if (mw := shown.get(Cell(seen.id, hour.start))) is not None:
            series.setdefault(names[seen.id], {})[hour.start] = mw
    values = {
        "receipt": receipt,
        "stored": shown,
        "chart": charts.by_time(
            day,
            dict(islice(series.items(), _LINES)),
            "MWh",
            size=(1360, 220),
            hour_label=timetable.hour_label,
        ),
        "listed": listed,
        "due": timetable.due(world, day),
        "over": {
            h.start for h in hours if timetable.opens(world, h.start, calendar.HOUR) <= sandbox.now
        },
    }
    return Page("powermeter_submission.html", _frame(visit, caller, day) | values)


@pages.add("/powermeter/allocation")
def daily_allocation(visit: PageContext) -> Page:
    if (caller := _caller(visit)) is None:
        return Page("powermeter_nobody.html", {})
    day = _day(visit)
    allocation = service.daily_allocation(visit.sandbox, caller.account, Selection([day]))
    rows = visit.search([*allocation.ties, *allocation.generators], lambda row: _words(row.account))
    values = {"allocation": allocation, "listed": visit.slice(rows, _ROWS)}
    return Page("powermeter_allocation.html", _frame(visit, caller, day) | values)


@pages.add("/powermeter/corrections", "GET POST")
def corrections(visit: PageContext) -> Page:
    sandbox = visit.sandbox
    if (caller := _caller(visit)) is None:
        return Page("powermeter_nobody.html", {})
    month = max(timetable.month_to_correct(sandbox.world, sandbox.now), calendar.FIRST_DAY)
    if written := visit.text("month"):
        try:
            month = timetext.parse_day(f"{written}-01")
        except InputError:
            raise InputError(f"{written!r} is not a month from 1970-01 to 2399-12") from None
    listed = _meters(visit, caller, calendar.days(month, timetable.last_day(month)))
    selection = Selection([month], ids=[seen.id for seen in listed.items])

    def totals() -> list[service.MonthTotal]:
        return service.monthly_corrections(sandbox, caller.account, selection)

    def stored() -> dict[Cell, Decimal]:
        return {
            Cell(t.account.id, month): t.correction for t in totals() if t.correction is not None
        }

    cells = [Cell(seen.id, month) for seen in listed.items]
    values = {
        "receipt": _submitted(visit, caller, cells, stored),
        "totals": {total.account.id: total for total in totals()},
        "listed": listed,
        "month": month,
        "window": timetable.correction_window(sandbox.world, month),
    }
    return Page("powermeter_corrections.html", _frame(visit, caller, _day(visit)) | values)


@pages.add("/powermeter/accounts")
def meter_accounts(visit: PageContext) -> Page:
    if (caller := _caller(visit)) is None:
        return Page("powermeter_nobody.html", {})
    day = _day(visit)
    values = {"listed": _meters(visit, caller, [day])}
    return Page("powermeter_accounts.html", _frame(visit, caller, day) | values)


def _day(visit: PageContext) -> date:
    return visit.day(visit.today - calendar.DAY)


def _users(visit: PageContext) -> list[str]:
    return [name for name, user in visit.sandbox.world.users.items() if user.accounts]


def _caller(visit: PageContext) -> Caller | None:
    """By default the first user who may enter some meter's values."""
    world, names = visit.sandbox.world, _users(visit)
    if not names:
        return None
    submitters = {meter.submitter for meter in world.powermeter.meters.values()}
    writers = (name for name in names if not world.users[name].read_only)
    usual = next(
        (name for name in writers if world.users[name].accounts[0] in submitters), names[0]
    )
    name = visit.choice("user", names, usual)
    user, account = world.users[name], visit.text("account")
    return acting_for(name, user, account if account in user.accounts else None)


def _frame(visit: PageContext, caller: Caller, day: date) -> dict[str, Any]:
    return {
        "viewer": caller,
        "users": _users(visit),
        "accounts": visit.sandbox.world.users[caller.user].accounts,
        "day": day,
        "hours": [
            (hour.start, timetable.hour_label(hour.start)) for hour in calendar.hours_of(day)
        ],
        "cell_of": Cell,
    }


def _words(seen: MeterAccount) -> str:
    return f"{seen.id} {seen.name} {seen.meter.type} {seen.counterparty}"


def _meters(visit: PageContext, caller: Caller, days: list[date]) -> Slice[MeterAccount]:
    visible = service.meter_accounts(visit.sandbox.world, caller.account, Selection(days))
    found = visit.search(visible, _words)
    if order := visit.choice("sort", [*_ORDERS, *(f"-{name}" for name in _ORDERS)]):
        found.sort(key=_ORDERS[order.lstrip("-")], reverse=order.startswith("-"))
    return visit.slice(found, _ROWS)


def _submitted(
    visit: PageContext,
    caller: Caller,
    cells: list[Cell],
    stored: Callable[[], Mapping[Cell, Decimal]],
) -> Receipt:
    """Sends the cells that differ from what is stored."""
    if request.method != "POST":
        return Receipt()
    by_name = {cell.name: cell for cell in cells}
    if request.form.keys() - by_name.keys():
        raise InputError("The meters have changed since the page was loaded. Nothing was saved")
    shown = {cell: f"{mw.normalize():f}" for cell, mw in stored().items()}
    typed = {by_name[name]: text.strip() for name, text in request.form.items()}
    changed = {cell: text for cell, text in typed.items() if text != shown.get(cell, "")}
    return meter_entry.submit(visit, caller, changed)
