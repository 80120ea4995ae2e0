"""Monthly corrections: taking them, and the totals that they revise."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from isosim.core import calendar, timetext
from isosim.core.rules import Finding
from isosim.http.findings import last_moment
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter import rules, timetable, wording
from isosim.services.powermeter.records import CORRECTIONS, Correction
from isosim.services.powermeter.service import checks
from isosim.services.powermeter.service.accounts import MeterAccount, Selection, meter_accounts
from isosim.services.powermeter.service.series import ZERO, Budget, Reader, rounded
from isosim.services.powermeter.uploads import Block, MonthValue, Result
from isosim.services.sso.service import Caller
from isosim.world.model import World

_LARGE = Decimal(50_000)


class MonthTotal(NamedTuple):
    """In the viewer's sign. `days` holds the total of each day that has values."""

    account: MeterAccount
    month: date
    days: dict[date, Decimal]
    correction: Decimal | None

    @property
    def original(self) -> Decimal:
        return sum(self.days.values(), ZERO)

    @property
    def revised(self) -> Decimal:
        return self.original + (self.correction or ZERO)

    @property
    def has_data(self) -> bool:
        return bool(self.days) or self.correction is not None


def submit_corrections(
    sandbox: Sandbox, caller: Caller, blocks: Sequence[Block[MonthValue]]
) -> list[Result]:
    """One result for each block. A later upload replaces a month's correction (BR39)."""
    checks.require_write_access(caller)
    if not blocks:
        raise rules.NO_METER_VALUES.refusal(kind="Monthly Correction")
    Budget(sandbox).spend(sum(len(block.values) for block in blocks))
    reader, results = Reader(sandbox), []
    given: dict[tuple[int, date], int | None] = {}
    for block in blocks:
        results.append(result := checks.begin_result(block, "Monthly Correction"))
        if (number := result.meter) is None:
            continue
        for value in block.values:
            if isinstance(value, Finding):
                result.report(value)
            elif isinstance(mw := _checked(sandbox, caller, number, value, given), Finding):
                result.report(mw)
            else:
                given[number, value.month] = value.line
                sandbox.store.put(CORRECTIONS, Correction(number, value.month, mw))
                original = sum(_day_totals(reader, number, value.month).values(), ZERO)
                _describe(result, mw, original, value.line)
                result.findings += _last_moment(sandbox, value)
                if abs(mw) < _LARGE:  # PJM's own warning covers the rest.
                    result.findings += _oversize(sandbox.world, number, value, original + mw)
    return results


def monthly_corrections(sandbox: Sandbox, account: str, selection: Selection) -> list[MonthTotal]:
    """For each meter, every whole month that the selected days touch."""
    months = sorted({day.replace(day=1) for day in selection.days})
    whole = selection._replace(days=calendar.days(months[0], timetable.last_day(months[-1])))
    reader, budget, totals = Reader(sandbox), Budget(sandbox), []
    for seen in meter_accounts(sandbox.world, account, whole):
        for month in months:
            sent = _day_totals(reader, seen.id, month)
            budget.spend(len(sent))
            days = {day: rounded(mw * seen.sign) for day, mw in sent.items()}
            stored = sandbox.store.get(CORRECTIONS, (seen.id, month))
            correction = rounded(stored.mw * seen.sign) if stored else None
            totals.append(MonthTotal(seen, month, days, correction))
    return totals


def _checked(
    sandbox: Sandbox,
    caller: Caller,
    number: int,
    value: MonthValue,
    given: dict[tuple[int, date], int | None],
) -> Decimal | Finding:
    world, (month, mw, line) = sandbox.world, value
    period, days = wording.month(month), (month, timetable.last_day(month))
    if denied := checks.meter_access(world, caller.account, number, days, period, line):
        return denied
    window = timetable.correction_window(world, month)
    if not window.holds(sandbox.now):
        opens, closes = map(timetext.format_local, window)
        basis = timetable.correction_basis(world, is_early=sandbox.now < window.opens)
        rule = rules.CORRECTION_WINDOW.based_on(basis)
        return rule.finding(line, period=period, opens=opens, closes=closes)
    if (number, month) in given:
        return rules.OVERLAP.finding(line, period=period, first=given[number, month])
    return checks.checked_mw(mw, checks.CORRECTION, period, line)


def _last_moment(sandbox: Sandbox, value: MonthValue) -> list[Finding]:
    closes = timetable.correction_window(sandbox.world, value.month).closes
    within, period = sandbox.world.powermeter.last_moment_seconds, f"{value.month:%Y-%m}"
    return last_moment(rules.LAST_MOMENT, sandbox.now, closes, within, value.line, period=period)


def _oversize(world: World, number: int, value: MonthValue, revised: Decimal) -> list[Finding]:
    """Holds the average of the revised month against the meter's size."""
    length = calendar.end_of(timetable.last_day(value.month)) - calendar.start_of(value.month)
    average, size = revised / (length // calendar.HOUR), world.powermeter.meters[number].size(world)
    if not checks.is_oversize(world, average, size):
        return []
    mw, period = f"A revised average of {wording.amount(average)}", wording.month(value.month)
    subject = f"meter account {number}"
    return [rules.OVERSIZE.finding(value.line, mw=mw, period=period, size=size, subject=subject)]


def _describe(result: Result, mw: Decimal, original: Decimal, line: int | None) -> None:
    # PJM warns at the limit itself too, whatever the warning says.
    if abs(mw) >= _LARGE:
        comparison, limit = "greater" if mw > 0 else "less", wording.amount(_LARGE.copy_sign(mw))
        result.report(rules.LARGE_CORRECTION.finding(line, comparison=comparison, limit=limit))
    change, before, after = map(wording.amount, (mw, original, original + mw))
    result.save(
        f"Saved - Meter Account Id: {result.meter}, Meter correction value: {change} submitted. "
        f"Original total: {before} + {change} = Revised {after}"
    )


def _day_totals(reader: Reader, number: int, month: date) -> dict[date, Decimal]:
    totals: dict[date, Decimal] = {}
    for start, mw in reader.hourly(number, calendar.days(month, timetable.last_day(month))).items():
        day = calendar.day_of(start)
        totals[day] = totals.get(day, ZERO) + mw
    return totals
