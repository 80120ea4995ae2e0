"""Monthly corrections: taking them, and the totals that they revise."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from isosim.core import calendar, timetext
from isosim.core.rules import Finding, stands
from isosim.http.findings import last_moment
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter import deadlines, rules
from isosim.services.powermeter.checks import values as checks
from isosim.services.powermeter.messages import periods, wording
from isosim.services.powermeter.messages.results import UploadResult
from isosim.services.powermeter.messages.uploads import Block, MonthValue
from isosim.services.powermeter.records import CORRECTIONS, Correction
from isosim.services.powermeter.service.accounts import MeterAccount, Selection, meter_accounts
from isosim.services.powermeter.service.series import ZERO, IntervalCounter, hourly, rounded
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
    sandbox: Sandbox, account: str, blocks: Sequence[Block[MonthValue]]
) -> list[UploadResult]:
    """One result for each block. A later upload replaces a month's correction (BR39)."""
    if not blocks:
        rules.NO_METER_VALUES.enforce(kind="Monthly Correction")
    IntervalCounter(sandbox).add(sum(len(block.values) for block in blocks))
    results = []
    given: dict[tuple[int, date], int | None] = {}
    for block in blocks:
        results.append(result := checks.begin_result(block, "Monthly Correction"))
        if (number := result.meter) is None:
            continue
        for value in block.values:
            if isinstance(value, Finding):
                result.report(value)
            elif isinstance(mw := _checked(sandbox, account, number, value, given), Finding):
                result.report(mw)
            else:
                given[number, value.month] = value.line
                sandbox.store.put(CORRECTIONS, Correction(number, value.month, mw))
                original = sum(_day_totals(sandbox, number, value.month).values(), ZERO)
                _describe(result, mw, original, value.line)
                result.findings += _last_moment(sandbox, value)
                if abs(mw) < _LARGE:  # PJM's own warning covers the rest.
                    result.findings += _oversize(sandbox.world, number, value, original + mw)
    return results


def monthly_corrections(sandbox: Sandbox, account: str, selection: Selection) -> list[MonthTotal]:
    """For each meter, every whole month that the selected days touch."""
    months = sorted({day.replace(day=1) for day in selection.days})
    whole = selection._replace(days=calendar.days(months[0], periods.last_day(months[-1])))
    counter, totals = IntervalCounter(sandbox), []
    for seen in meter_accounts(sandbox.world, account, whole):
        for month in months:
            sent = _day_totals(sandbox, seen.id, month)
            counter.add(len(sent))
            days = {day: rounded(mw * seen.sign) for day, mw in sent.items()}
            stored = sandbox.store.get(CORRECTIONS, (seen.id, month))
            correction = rounded(stored.mw * seen.sign) if stored else None
            totals.append(MonthTotal(seen, month, days, correction))
    return totals


def _checked(
    sandbox: Sandbox,
    account: str,
    number: int,
    value: MonthValue,
    given: dict[tuple[int, date], int | None],
) -> Decimal | Finding:
    world, (month, mw, line) = sandbox.world, value
    period, days = wording.month(month), (month, periods.last_day(month))
    if denied := checks.meter_access(world, account, number, days, period, line):
        return denied
    window = deadlines.correction_window(world, month)
    if not window.contains(sandbox.now):
        opens, closes = map(timetext.format_local, window)
        basis = deadlines.correction_basis(world, is_early=sandbox.now < window.opens)
        rule = rules.CORRECTION_WINDOW.based_on(basis)
        if stands(shut := rule.finding(line, period=period, opens=opens, closes=closes)):
            return shut
    if (number, month) in given:
        repeat = rules.OVERLAP.finding(line, period=period, first=given[number, month])
        if stands(repeat):
            return repeat
    return checks.checked_mw(mw, checks.CORRECTION, period, line)


def _last_moment(sandbox: Sandbox, value: MonthValue) -> list[Finding]:
    closes = deadlines.correction_window(sandbox.world, value.month).closes
    within, period = sandbox.world.powermeter.last_moment_seconds, f"{value.month:%Y-%m}"
    return last_moment(rules.LAST_MOMENT, sandbox.now, closes, within, value.line, period=period)


def _oversize(world: World, number: int, value: MonthValue, revised: Decimal) -> list[Finding]:
    """Compares the average of the revised month with the meter's size."""
    length = calendar.end_of(periods.last_day(value.month)) - calendar.start_of(value.month)
    average, size = revised / (length // calendar.HOUR), world.powermeter.meters[number].size(world)
    most = checks.max_plausible_mw(world, size)
    if most is None or abs(average) <= most:
        return []
    mw, period = f"A revised average of {wording.amount(average)}", wording.month(value.month)
    subject = f"meter account {number}"
    return [rules.OVERSIZE.finding(value.line, mw=mw, period=period, size=size, subject=subject)]


def _describe(result: UploadResult, mw: Decimal, original: Decimal, line: int | None) -> None:
    # PJM warns at the limit itself too, whatever the warning says.
    if abs(mw) >= _LARGE:
        comparison, limit = "greater" if mw > 0 else "less", wording.amount(_LARGE.copy_sign(mw))
        if stands(
            large := rules.LARGE_CORRECTION.finding(line, comparison=comparison, limit=limit)
        ):
            result.report(large)
    change, before, after = map(wording.amount, (mw, original, original + mw))
    result.save(
        f"Saved - Meter Account Id: {result.meter}, Meter correction value: {change} submitted. "
        f"Original total: {before} + {change} = Revised {after}"
    )


def _day_totals(sandbox: Sandbox, number: int, month: date) -> dict[date, Decimal]:
    totals: dict[date, Decimal] = {}
    for start, mw in hourly(sandbox, number, calendar.days(month, periods.last_day(month))).items():
        day = calendar.day_of(start)
        totals[day] = totals.get(day, ZERO) + mw
    return totals
