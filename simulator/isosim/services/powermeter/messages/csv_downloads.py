"""Writes the downloads as CSV. Only the five-minute layout is PJM's: the others are ours."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime

from isosim.core import calendar, timetext
from isosim.core.formats import csvfile
from isosim.core.formats.csvfile import Cell
from isosim.services.powermeter.messages import periods
from isosim.services.powermeter.messages.csv_uploads import HEADERS
from isosim.services.powermeter.records import Series
from isosim.services.powermeter.service.accounts import MeterAccount, Owner
from isosim.services.powermeter.service.allocation import AllocationReport, LoadReport, LossFactors
from isosim.services.powermeter.service.corrections import MonthTotal
from isosim.services.powermeter.service.readings import MeterSeries, MeterValuesReport

_ACCOUNT = ("Meter Account ID", "Meter Account Name", "Type", "EHV", "5 Minute", "Counterparty")
_HOUR = ("Date", "Hour Ending", "Start", "End")


def daily_submission(report: MeterValuesReport) -> bytes:
    rows = (line for row in report.rows for line in _lines(_account(row.account), row.values))
    return csvfile.write([(*_ACCOUNT, *_HOUR, "MW"), *rows])


def five_minute_submission(report: MeterValuesReport) -> bytes:
    """The upload's layout, repeated for each day that has values."""
    days: dict[date, list[Sequence[Cell]]] = {}
    for row in report.rows:
        for start, mw in row.values.items():
            line = (row.account.id, periods.interval_ending(start), mw)
            days.setdefault(calendar.day_of(start), []).append(line)
    return csvfile.write(
        line
        for day in sorted(days) or report.days[:1]
        for line in (("Date", _day(day)), HEADERS, *days.get(day, ()))
    )


def daily_allocation(report: AllocationReport) -> bytes:
    def meters(section: str, rows: Sequence[MeterSeries]) -> Iterator[Sequence[Cell]]:
        for row in rows:
            yield from _lines((section, *_account(row.account)), row.values)

    def total(section: str, series: Series) -> Iterator[Sequence[Cell]]:
        return _lines((section, *[None] * len(_ACCOUNT)), series)

    rows = [
        *meters("Tie", report.ties),
        *total("Actual Net Meter Interchange", report.actual_interchange),
        *meters("Generator", report.generators),
        *total("Total Generation Adjustment", report.generation_adjustment),
        *total("Adjusted Net Meter Interchange", report.adjusted_interchange),
        *(row for area, mw in report.loss_shares.items() for row in total(f"EHV Loss {area}", mw)),
        *total("De-rated Loss Adjustment", report.derated_loss_adjustment),
    ]
    has_data = report.ties or report.generators
    return csvfile.write([("Section", *_ACCOUNT, *_HOUR, "MW"), *(rows if has_data else ())])


def monthly_corrections(totals: Sequence[MonthTotal]) -> bytes:
    rows = (
        (*_account(t.account), f"{t.month:%Y-%m}", t.original, t.revised - t.original, t.revised)
        for t in totals
        if t.has_data
    )
    headers = (*_ACCOUNT, "Month", "Original Total", "Correction", "Revised Total")
    return csvfile.write([headers, *rows])


def load_submission(report: LoadReport | None) -> bytes:
    rows: list[Sequence[Cell]] = [("Zone ID", "Company", "Item", *_HOUR, "Value")]
    if report is not None:
        items = {
            "Actual Net Meter Interchange": report.actual_interchange,
            "Total Internal Generation": report.internal_generation,
            **{f"EHV Loss {area}": series for area, series in report.loss_shares.items()},
            "Load With Losses": report.with_losses,
            "De-rated Loss Adjustment": report.derated_loss_adjustment,
            "Load Without Losses": report.without_losses,
            "Deration Factor": report.deration_factors,
            "Load Without Losses Override": report.overrides,
        }
        for item, series in items.items():
            rows += _lines((report.zone, report.company, item), series)
        for zone, series in report.submitted.items():
            rows += _lines((zone, report.company, "EDC Submitted Load"), series)
    return csvfile.write(rows)


def meter_accounts(accounts: Sequence[MeterAccount]) -> bytes:
    details = ("Submitter", "Pnode ID", "Pnode Name", "Effective", "Terminates")
    rows: list[Sequence[Cell]] = [(*_ACCOUNT, *details, "Reported To", "Allocated To")]
    for account in accounts:
        meter = account.meter
        dates = (_day(meter.effective), _day(meter.terminates) if meter.terminates else None)
        node = (meter.node, account.node_name)
        owners = (_owners(account.reported), _owners(account.allocated))
        rows.append((*_account(account), account.submitter, *node, *dates, *owners))
    return csvfile.write(rows)


def meter_account(account: MeterAccount) -> bytes:
    return meter_accounts([account])


def loss_factors(zones: Sequence[LossFactors], *, header: bool) -> bytes:
    rows = [row for z in zones for row in _lines((z.zone, z.name, z.company), z.factors)]
    headers = ("Zone ID", "Zone", "EDC", *_HOUR, "Loss Factor")
    return csvfile.write([headers, *rows] if header else rows)


def _lines(lead: Sequence[Cell], series: Series) -> Iterator[Sequence[Cell]]:
    return ((*lead, *_hour(start), value) for start, value in series.items())


def _hour(start: datetime) -> Sequence[Cell]:
    times = timetext.iso(start), timetext.iso(start + calendar.HOUR)
    return _day(calendar.day_of(start)), periods.hour_label(start), *times


def _day(day: date) -> str:
    return f"{day:%m/%d/%Y}"


def _account(account: MeterAccount) -> Sequence[Cell]:
    meter = account.meter
    flags = ("YES" if flag else "NO" for flag in (meter.ehv_area, meter.five_minute))
    return account.id, account.name, meter.type.upper(), *flags, account.counterparty


def _owners(owners: Iterable[Owner]) -> str:
    return "; ".join(f"{owner.company} ({owner.factor:f})" for owner in owners)
