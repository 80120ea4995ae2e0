"""Power Meter's screens, as one user sees them."""

from collections.abc import Callable, Mapping
from datetime import date, datetime
from decimal import Decimal
from itertools import islice, product

from flask import request

from isosim.console import charts, meter_entry
from isosim.console.meter_entry import Cell, Receipt
from isosim.console.page_context import Page, PageContext, Pages, Slice
from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.services.powermeter import deadlines
from isosim.services.powermeter.messages import periods
from isosim.services.powermeter.service import accounts, allocation, readings
from isosim.services.powermeter.service.accounts import MeterAccount, Selection
from isosim.services.powermeter.service.corrections import MonthTotal, monthly_corrections
from isosim.services.sso.service import Caller, acting_for

pages = Pages("powermeter")

_ROWS = 40
_LINES = 6
# Without one, ties come before generators (BR09).
_ORDERS: dict[str, Callable[[MeterAccount], int | str]] = {
    "id": lambda seen: seen.id,
    "name": lambda seen: seen.name.casefold(),
    "type": lambda seen: seen.meter.type,
    "counterparty": lambda seen: seen.counterparty.casefold(),
}


@pages.add("/powermeter", "GET POST")
def daily_submission(context: PageContext) -> Page:
    sandbox, world, day = context.sandbox, context.sandbox.world, _day(context)
    if (caller := _caller(context)) is None:
        return Page("powermeter_no_users.html", {})
    listed, hours = _meters(context, caller, [day]), calendar.hours_of(day)
    selection = Selection([day], ids=[seen.id for seen in listed.items])

    def stored() -> dict[Cell, Decimal]:
        rows = readings.meter_values(sandbox, caller.account, selection).rows
        return {Cell(row.account.id, at): mw for row in rows for at, mw in row.values.items()}

    # A five-minute meter shows its integrated hours, which cannot be edited (BR17).
    hourly = [seen for seen in listed.items if not seen.meter.five_minute]
    cells = [Cell(seen.id, hour.start) for seen in hourly for hour in hours]
    receipt, shown = _submitted(context, caller, cells, stored), stored()
    names = {seen.id: f"{seen.name} ({seen.id})" for seen in listed.items}
    series: dict[str, dict[datetime, Decimal]] = {}
    for seen, hour in product(listed.items, hours):
        if (mw := shown.get(Cell(seen.id, hour.start))) is not None:
            series.setdefault(names[seen.id], {})[hour.start] = mw
    drawn = dict(islice(series.items(), _LINES))
    values = {
        "receipt": receipt,
        "stored": shown,
        "chart": charts.by_time(day, drawn, "MWh", size=(1360, 220), hour_label=periods.hour_label),
        "listed": listed,
        "due": deadlines.due(world, day),
        "over": {h.start for h in hours if h.end <= sandbox.now},
    }
    return Page("powermeter_submission.html", _common_values(context, caller, day) | values)


@pages.add("/powermeter/allocation")
def daily_allocation(context: PageContext) -> Page:
    if (caller := _caller(context)) is None:
        return Page("powermeter_no_users.html", {})
    day = _day(context)
    report = allocation.daily_allocation(context.sandbox, caller.account, Selection([day]))
    rows = context.search([*report.ties, *report.generators], lambda row: _words(row.account))
    values = {"allocation": report, "listed": context.slice(rows, _ROWS)}
    return Page("powermeter_allocation.html", _common_values(context, caller, day) | values)


@pages.add("/powermeter/corrections", "GET POST")
def corrections(context: PageContext) -> Page:
    sandbox = context.sandbox
    if (caller := _caller(context)) is None:
        return Page("powermeter_no_users.html", {})
    month = max(deadlines.month_to_correct(sandbox.world, sandbox.now), calendar.FIRST_DAY)
    if written := context.text("month"):
        try:
            month = timetext.parse_day(f"{written}-01")
        except InputError:
            raise InputError(f"{written!r} is not a month from 1970-01 to 2399-12") from None
    listed = _meters(context, caller, calendar.days(month, periods.last_day(month)))
    selection = Selection([month], ids=[seen.id for seen in listed.items])

    def totals() -> list[MonthTotal]:
        return monthly_corrections(sandbox, caller.account, selection)

    def stored() -> dict[Cell, Decimal]:
        return {
            Cell(t.account.id, month): t.correction for t in totals() if t.correction is not None
        }

    cells = [Cell(seen.id, month) for seen in listed.items]
    values = {
        "receipt": _submitted(context, caller, cells, stored),
        "totals": {total.account.id: total for total in totals()},
        "listed": listed,
        "month": month,
        "window": deadlines.correction_window(sandbox.world, month),
    }
    return Page(
        "powermeter_corrections.html", _common_values(context, caller, _day(context)) | values
    )


@pages.add("/powermeter/accounts")
def meter_accounts(context: PageContext) -> Page:
    if (caller := _caller(context)) is None:
        return Page("powermeter_no_users.html", {})
    day = _day(context)
    values = {"listed": _meters(context, caller, [day])}
    return Page("powermeter_accounts.html", _common_values(context, caller, day) | values)


def _day(context: PageContext) -> date:
    return context.day(context.today - calendar.DAY)


def _users(context: PageContext) -> list[str]:
    return [name for name, user in context.sandbox.world.users.items() if user.accounts]


def _caller(context: PageContext) -> Caller | None:
    """By default the world's `default_user`, or else the first who may enter a meter's values."""
    world, names = context.sandbox.world, _users(context)
    if not names:
        return None
    submitters = {meter.submitter for meter in world.powermeter.meters.values()}
    writers = (name for name in names if not world.users[name].read_only)
    able = (name for name in writers if world.users[name].accounts[0] in submitters)
    usual = world.default_user if world.default_user in names else next(able, names[0])
    name = context.choice("user", names, usual)
    user, account = world.users[name], context.text("account")
    return acting_for(context.sandbox, name, user, account if account in user.accounts else None)


def _common_values(context: PageContext, caller: Caller, day: date) -> dict[str, object]:
    return {
        "viewer": caller,
        "users": _users(context),
        "accounts": context.sandbox.world.users[caller.user].accounts,
        "day": day,
        "hours": [(hour.start, periods.hour_label(hour.start)) for hour in calendar.hours_of(day)],
        "cell_of": Cell,
    }


def _words(seen: MeterAccount) -> str:
    return f"{seen.id} {seen.name} {seen.meter.type} {seen.counterparty}"


def _meters(context: PageContext, caller: Caller, days: list[date]) -> Slice[MeterAccount]:
    visible = accounts.meter_accounts(context.sandbox.world, caller.account, Selection(days))
    found = context.search(visible, _words)
    if order := context.choice("sort", [*_ORDERS, *(f"-{name}" for name in _ORDERS)]):
        found.sort(key=_ORDERS[order.lstrip("-")], reverse=order.startswith("-"))
    return context.slice(found, _ROWS)


def _submitted(
    context: PageContext,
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
    return meter_entry.submit(context, caller, changed)
