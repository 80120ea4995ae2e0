"""Writes the downloads as XML. One that holds no data is its bare root element."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from isosim.core import calendar, timetext
from isosim.core.calendar import HOUR
from isosim.core.formats.xmlfile import Node
from isosim.services.powermeter.messages import periods
from isosim.services.powermeter.messages.xml_writer import document, intervals, period
from isosim.services.powermeter.records import Series
from isosim.services.powermeter.service.accounts import MeterAccount, Owner
from isosim.services.powermeter.service.allocation import AllocationReport, LoadReport
from isosim.services.powermeter.service.corrections import MonthTotal
from isosim.services.powermeter.service.readings import MeterValuesReport


def meter_values(report: MeterValuesReport) -> bytes:
    name = "hourlyMeterValues" if report.step == HOUR else "fiveMinuteMeterValues"
    accounts = [
        _account(row.account, (name, intervals(row.values, report.step)))
        for row in report.rows
        if row.values
    ]
    totals = [
        ("totalLoss", _ehv_areas(report.losses, report.control_area)),
        ("totalInadvertent", [_area("controlAreaName", report.control_area, report.inadvertent)]),
    ]
    return document("MeterValues", [*accounts, *totals] if accounts else ())


def daily_allocation(report: AllocationReport) -> bytes:
    accounts = [
        _account(row.account, _hours("hourlyAllocatedValues", row.values))
        for row in (*report.ties, *report.generators)
    ]
    totals = [
        _hours("actualNmi", report.actual_interchange),
        _hours("tga", report.generation_adjustment),
        _hours("adjustedNmi", report.adjusted_interchange),
        ("shareLosses", _ehv_areas(report.loss_shares, report.control_area)),
        _hours("deratedLossAdjustment", report.derated_loss_adjustment),
    ]
    return document("MeterValueAllocation", [*accounts, *totals] if accounts else ())


def monthly_corrections(totals: Sequence[MonthTotal]) -> bytes:
    return document("MonthlyCorrection", (_month(total) for total in totals if total.has_data))


def load_submission(report: LoadReport | None) -> bytes:
    if report is None or not report.deration_factors:
        return document("LoadSubmissionDetails", ())
    factors = intervals(report.deration_factors, HOUR, "intervalFactor", "factor")
    parts = [
        _hours("actualNmi", report.actual_interchange),
        _hours("totalInternalGen", report.internal_generation),
        ("shareLosses", _ehv_areas(report.loss_shares, report.control_area)),
        _hours("loadWithLosses", report.with_losses),
        _hours("deratedLossAdjustment", report.derated_loss_adjustment),
        _hours("loadWithoutLosses", report.without_losses),
        ("derationFactor", factors),
        *(_zone("EDCSubmittedLoad", z, report.company, mw) for z, mw in report.submitted.items()),
        _zone("loadWithoutLossesOverrides", report.zone, report.company, report.overrides),
    ]
    return document("LoadSubmissionDetails", parts)


def meter_accounts(accounts: Sequence[MeterAccount]) -> bytes:
    return document("MeterAccountDetails", (("meterAccountDetails", _details(a)) for a in accounts))


def meter_account(account: MeterAccount) -> bytes:
    return document("MeterAccountDetail", _details(account))


def _hours(name: str, series: Series) -> Node:
    return name, intervals(series, HOUR)


def _area(kind: str, name: str, series: Series) -> Node:
    return "area", [(kind, name), _hours("intervalValues", series)]


def _ehv_areas(areas: dict[str, Series], control_area: str) -> list[Node]:
    """PJM's schema wants at least one area, so the control area stands in where there is none."""
    named = [_area("ehvAreaName", name, series) for name, series in areas.items()]
    return named or [_area("controlAreaName", control_area, {})]


def _zone(name: str, zone: int, company: str, series: Series) -> Node:
    return name, [("zoneID", zone), ("companyName", company), _hours("intervalValues", series)]


def _identity(account: MeterAccount) -> Iterator[Node]:
    yield "meterAccountID", account.id
    yield "meterAccountName", account.name
    yield "meterType", account.meter.type.upper()
    yield "ehv", "YES" if account.meter.ehv_area else "NO"
    yield "fiveMinuteSubmission", "YES" if account.meter.five_minute else "NO"


def _account(account: MeterAccount, values: Node) -> Node:
    return "meterAccount", [*_identity(account), ("counterParty", account.counterparty), values]


def _month(total: MonthTotal) -> Node:
    """The schema has no element for the month, so the account's two dates carry it."""
    days = [
        ("intervalValue", [*period(calendar.start_of(day), calendar.end_of(day)), ("mw", str(mw))])
        for day, mw in total.days.items()
    ]
    return "meterAccount", [
        *_identity(total.account),
        *_dates(total.month, periods.last_day(total.month)),
        ("counterParty", total.account.counterparty),
        ("originalTotal", str(total.original)),
        ("revisedTotal", str(total.revised)),
        ("correctionTotal", str(total.revised - total.original)),
        ("dailyMeterValues", days),
    ]


def _dates(first: date, last: date | None) -> Iterator[Node]:
    yield "effectiveDate", timetext.iso(calendar.start_of(first))
    yield "terminateDate", timetext.iso(calendar.end_of(last)) if last else None


def _details(account: MeterAccount) -> Iterator[Node]:
    meter, sides = account.meter, (("allocated", account.allocated), ("reported", account.reported))
    yield from _identity(account)
    yield "submitter", account.submitter
    if meter.node is not None:
        yield "pNode", [("id", meter.node), ("name", account.node_name)]
    yield from _dates(meter.effective, meter.terminates)
    for side, owners in sides:
        yield f"{side}Ownerships", [(f"{side}Ownership", _ownership(account, o)) for o in owners]
    yield "counterParty", account.counterparty
    for side, owners in sides:
        for owner in owners:
            # The schema describes this factor as a percentage.
            percent = f"{(owner.factor * 100).normalize():f}"
            parts = {"ControlArea": account.control_area, "Factor": percent, "To": owner.company}
            yield f"{side}Account", [(side + name, value) for name, value in parts.items()]


def _ownership(account: MeterAccount, owner: Owner) -> Iterable[Node]:
    yield "assignedTo", owner.company
    yield "controlArea", account.control_area
    yield "ownershipFactorValue", f"{owner.factor:f}"
    # An ownership must have an end, even where the meter has none.
    yield from _dates(account.meter.effective, account.meter.terminates or calendar.LAST_DAY)
