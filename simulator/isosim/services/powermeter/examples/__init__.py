"""A Power Meter request of each kind that the world accepts."""

from collections.abc import Callable, Mapping
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from isosim.core import calendar
from isosim.core.calendar import HOUR
from isosim.core.errors import InputError
from isosim.core.formats import csvfile
from isosim.core.formats.xmlfile import Node
from isosim.http.examples import ExampleParams, ExampleRequest
from isosim.services.powermeter import deadlines
from isosim.services.powermeter.messages import paths, periods, xml_writer
from isosim.services.powermeter.messages.csv_uploads import HEADERS
from isosim.services.powermeter.messages.periods import FIVE_MINUTES
from isosim.services.powermeter.messages.xml_writer import document, intervals
from isosim.services.powermeter.records import Series
from isosim.world.powermeter import Meter, Submitted


class _Sender(NamedTuple):
    """A meter or zone, and a user who may send its values."""

    id: int
    user: str
    size: Decimal | None


def upload(path: str, user: str, at: datetime, body: bytes) -> ExampleRequest:
    is_csv = path == paths.FIVE_MINUTE_CSV
    return ExampleRequest(
        method="POST",
        target=f"{paths.PREFIX}{path}/",
        user=user,
        at=at,
        body=body,
        content_type="text/csv" if is_csv else xml_writer.CONTENT_TYPE,
        suffix=".csv" if is_csv else ".xml",
    )


def _meter_values(params: ExampleParams, step: timedelta = HOUR) -> ExampleRequest:
    day, at = _day(params)
    sender = _meter(params, day, step)
    values = "meterValues", intervals(_values(params, day, at, step, _typical(sender, 100)), step)
    return upload(paths.METER_VALUES, sender.user, at, _account(sender.id, values))


def _five_minute_csv(params: ExampleParams) -> ExampleRequest:
    day, at = _day(params)
    sender = _meter(params, day, FIVE_MINUTES)
    values = _values(params, day, at, FIVE_MINUTES, _typical(sender, 100))
    rows = [(sender.id, periods.interval_ending(start), mw) for start, mw in values.items()]
    body = csvfile.write([("Date", f"{day:%m/%d/%Y}"), HEADERS, *rows])
    return upload(paths.FIVE_MINUTE_CSV, sender.user, at, body)


def _load(params: ExampleParams) -> ExampleRequest:
    day, at = _day(params)
    sender = _sender(params, params.world.powermeter.zones, day, "load zone")
    values = _values(params, day, at, HOUR, _typical(sender, 4000))
    parts: list[Node] = [("zoneID", sender.id), ("loadValues", intervals(values, HOUR))]
    body = document("HourlyLoadValues", parts)
    return upload(paths.LOAD, sender.user, at, body)


def _correction(params: ExampleParams) -> ExampleRequest:
    month = _month(params)
    window = deadlines.correction_window(params.world, month)
    sender = _sender(params, params.world.powermeter.meters, month, "meter")
    mw = _mw(params, _typical(sender, 50))
    value = "correctionValue", [("date", f"{month:%Y-%m}"), ("mw", str(mw))]
    at = params.now if window.contains(params.now) else window.opens
    return upload(paths.CORRECTIONS, sender.user, at, _account(sender.id, value))


def _report(
    report: str, fill: Callable[[ExampleParams], ExampleRequest], form: str, params: ExampleParams
) -> ExampleRequest:
    """The download of what `fill` uploads."""
    filled, day = fill(params), _month(params) if fill is _correction else _day(params)[0]
    target = f"{paths.PREFIX}{paths.download(form, report)}?{_range(day)}"
    return _get(target, filled.user, filled.at, filled)


def _accounts(report: str, form: str, params: ExampleParams) -> ExampleRequest:
    day = params.day or calendar.day_of(params.now)
    sender = _sender(params, params.world.powermeter.meters, day, "meter")
    query = f"date={day:%m-%d-%Y}" + (f"&id={sender.id}" if report == "meteraccount" else "")
    return _get(f"{paths.PREFIX}{paths.download(form, report)}?{query}", sender.user, params.now)


def _loss_factors(params: ExampleParams) -> ExampleRequest:
    user = params.user or next(iter(params.world.users), None)
    if user is None:
        raise InputError("This world has no user")
    target = f"{paths.PREFIX}{paths.LOSS_FACTORS}?{_range(_day(params)[0])}&includeHeader=true"
    return _get(target, user, params.now)


def _get(target: str, user: str, at: datetime, *after: ExampleRequest) -> ExampleRequest:
    return ExampleRequest(method="GET", target=target, user=user, at=at, suffix=".txt", after=after)


def _range(day: date) -> str:
    return f"start={day:%m-%d-%Y}&stop={day:%m-%d-%Y}"


def _account(number: int, values: Node) -> bytes:
    account = [("meterAccountID", number), values]
    return document("SubmittedMeterValues", [("meterAccount", account)])


def _day(params: ExampleParams) -> tuple[date, datetime]:
    """The day to send, and when. Once yesterday is closed, that is today's hours so far."""
    world, now = params.world, params.now
    today = calendar.day_of(now)
    day = params.day or max(today - calendar.DAY, deadlines.oldest_open_day(world, now))
    window = deadlines.Window(calendar.start_of(day) + HOUR, deadlines.due(world, day))
    otherwise = min(calendar.end_of(day), window.closes - FIVE_MINUTES)
    return day, now if window.contains(now) else otherwise


def _month(params: ExampleParams) -> date:
    return (params.day or deadlines.month_to_correct(params.world, params.now)).replace(day=1)


def _values(
    params: ExampleParams, day: date, at: datetime, step: timedelta, typical: Decimal
) -> Series:
    end = min(calendar.end_of(day), calendar.floor(at, HOUR))
    return {s: _mw(params, typical) for s in periods.starts(calendar.start_of(day), end, step)}


def _typical(sender: _Sender, usual: int) -> Decimal:
    """Values go a fifth above the typical one, and stay within the size."""
    return min(Decimal(usual), sender.size * 5 / 6) if sender.size else Decimal(usual)


def _mw(params: ExampleParams, typical: Decimal) -> Decimal:
    return Decimal(params.rng.randint(int(typical * 800), int(typical * 1200))).scaleb(-3)


def _meter(params: ExampleParams, day: date, step: timedelta) -> _Sender:
    wanted = step == FIVE_MINUTES
    meters = {n: m for n, m in params.world.powermeter.meters.items() if m.five_minute == wanted}
    return _sender(params, meters, day, "five-minute meter" if wanted else "hourly meter")


def _sender(params: ExampleParams, items: Mapping[int, Submitted], day: date, what: str) -> _Sender:
    writers = params.world.writers()
    for number, item in items.items():
        for user, account in writers.items() if item.is_effective(day, day) else ():
            if account == item.submitter and params.user in (None, user):
                size = item.size(params.world) if isinstance(item, Meter) else item.max_mw
                return _Sender(number, user, size)
    who = params.user or "any user"
    raise InputError(f"This world has no {what} that {who} may submit on {day}")


_five_minute = partial(_meter_values, step=FIVE_MINUTES)
EXAMPLES: dict[str, Callable[[ExampleParams], ExampleRequest]] = {
    "PowerMeterHourly": _meter_values,
    "PowerMeterFiveMinute": _five_minute,
    "PowerMeterFiveMinuteCsv": _five_minute_csv,
    "PowerMeterLoad": _load,
    "PowerMeterCorrection": _correction,
    "PowerMeterDownloadEdcLossFactorCsv": _loss_factors,
}
for _form, _suffix in zip(paths.FORMS, ("", "Csv"), strict=True):
    for _name, _fill in (
        ("DailySubmission", _meter_values),
        ("FiveMinuteSubmission", _five_minute),
        ("DailyAllocation", _meter_values),
        ("MonthlyCorrection", _correction),
        ("LoadSubmission", _load),
    ):
        _example = partial(_report, _name.lower(), _fill, _form)
        EXAMPLES[f"PowerMeterDownload{_name}{_suffix}"] = _example
    for _name in ("MeterAccounts", "MeterAccount"):
        EXAMPLES[f"PowerMeterDownload{_name}{_suffix}"] = partial(_accounts, _name.lower(), _form)
