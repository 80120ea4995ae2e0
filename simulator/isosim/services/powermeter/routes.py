"""Power Meter's endpoints."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from datetime import date
from functools import partial
from typing import TypeVar

from isosim.core import calendar
from isosim.core.blocking import leave_event_loop
from isosim.core.formats import csvfile, schemas
from isosim.core.listing import declared_in
from isosim.core.rules import Finding, Rule
from isosim.core.store import Table
from isosim.http.call import Call, Reply
from isosim.http.findings import first_few
from isosim.http.parameters import ParameterError, Parameters, reading
from isosim.http.service import Service, plain_refusal
from isosim.services.powermeter import (
    examples,
    paths,
    recognition,
    records,
    rules,
    timetable,
    uploads,
)
from isosim.services.powermeter import service as operations
from isosim.services.powermeter.messages import (
    csv_downloads,
    fields,
    results,
    xml_downloads,
    xml_writer,
)
from isosim.services.powermeter.messages.csv_uploads import CsvUpload
from isosim.services.powermeter.messages.xml_uploads import XmlUpload
from isosim.services.powermeter.service import Selection
from isosim.services.sso import callers
from isosim.services.sso.service import Caller
from isosim.world.powermeter import MeterType

R = TypeVar("R")

_QUICK_BYTES = 16_000
# The reply describes every interval. The journal needs only enough to explain it.
_MAX_FINDINGS_PER_RULE = 300
_TYPES: dict[str, MeterType | None] = {"all": None, "gen": "gen", "tie": "tie"}


def refuse(call: Call, findings: Sequence[Finding]) -> Reply:
    """An upload always gets a results file (BR23). Assumed: a download gets 400 and a text."""
    if callers.lacks_login(findings):
        return callers.sign_in_page()
    if call.method not in ("PUT", "POST"):
        return plain_refusal(call, findings)
    messages = [finding.message for finding in findings]
    body = results.render([uploads.Result(descriptions=messages, failed=len(messages))])
    return Reply(body, xml_writer.CONTENT_TYPE, findings[0].status or 200)


service = Service(
    name="powermeter",
    title="PJM Power Meter",
    prefix=paths.PREFIX,
    hosts=("powermeter.pjm.com", "powermetertrain.pjm.com"),
    tables=declared_in(Table, records),
    rules=declared_in(Rule, rules),
    refuse=refuse,
    deadlines=timetable.deadlines,
    examples=examples.EXAMPLES,
    recognise=recognition.recognise,
    outstanding=operations.outstanding,
)


@service.route("PUT POST", paths.METER_VALUES, "upload-dailysubmission")
def upload_meter_values(call: Call) -> Reply:
    caller = _uploader(call)
    upload = XmlUpload(call.body, call.sandbox.world, "PowerMeterHourly")
    done = operations.submit_meter_values(call.sandbox, caller, upload.meter_values())
    return _receipt(call, upload, done)


@service.route("PUT POST", paths.FIVE_MINUTE_CSV, "upload-fiveminutesubmission")
def upload_five_minute_csv(call: Call) -> Reply:
    caller = _uploader(call)
    upload = CsvUpload(call.body, call.sandbox.world.limits)
    blocks = upload.meter_values()
    done = operations.submit_meter_values(call.sandbox, caller, blocks, five_minute_only=True)
    return _receipt(call, upload, done)


@service.route("PUT POST", paths.LOAD, "upload-loadsubmission")
def upload_load(call: Call) -> Reply:
    caller = _uploader(call)
    upload = XmlUpload(call.body, call.sandbox.world, "PowerMeterLoad")
    return _receipt(call, upload, operations.submit_load(call.sandbox, caller, upload.load()))


@service.route("PUT POST", paths.CORRECTIONS, "upload-monthlycorrection")
def upload_corrections(call: Call) -> Reply:
    caller = _uploader(call)
    upload = XmlUpload(call.body, call.sandbox.world, "PowerMeterCorrection")
    done = operations.submit_corrections(call.sandbox, caller, upload.corrections())
    return _receipt(call, upload, done)


@service.route("GET", paths.LOSS_FACTORS, "download-edclossfactor")
def download_loss_factors(call: Call) -> Reply:
    with _parameters(call, "start", "stop", "includeHeader") as parameters:
        days, header = _days(call, parameters), parameters.flag("includeHeader", default=True)
    zones = operations.loss_factors(call.sandbox, days)
    return Reply(csv_downloads.loss_factors(zones, header=header), csvfile.CONTENT_TYPE)


def _uploader(call: Call) -> Caller:
    caller = callers.identify(call)
    operations.require_write_access(caller)
    if len(call.body) > _QUICK_BYTES:
        leave_event_loop()
    return caller


def _receipt(call: Call, upload: XmlUpload | CsvUpload, done: Sequence[uploads.Result]) -> Reply:
    findings = [finding for result in done for finding in result.findings]
    if isinstance(upload, XmlUpload) and not findings and not upload.liberties.findings:
        # What the reader let pass without remark, such as elements out of order.
        official = call.sandbox.schemas.official(str(upload.root.tag))
        schema = official or schemas.ours("powermeter/powermeter.xsd")
        for violation in schema.violations(upload.root)[:1]:
            upload.liberties.take(violation.line, violation.message, "Follow the schema")
    call.findings += [*first_few(findings, _MAX_FINDINGS_PER_RULE), *upload.liberties.findings]
    call.outcome = uploads.outcome_of(done)
    return Reply(results.render(done), xml_writer.CONTENT_TYPE)


def _parameters(call: Call, *known: str) -> AbstractContextManager[Parameters]:
    return reading(call, known, rules.UNKNOWN_PARAMETER, rules.BAD_PARAMETER)


def _days(call: Call, parameters: Parameters) -> list[date]:
    world, today = call.sandbox.world, calendar.day_of(call.sandbox.now)
    last_business_day = world.business_days.after(today, -1)
    return parameters.days(world.limits.days, start=last_business_day, extra_days=1)


def _type(parameters: Parameters) -> MeterType | None:
    text = parameters.text("type") or "all"
    if text.lower() not in _TYPES:
        raise ParameterError(f"type must be all, gen or tie, not {text[:40]!r}")
    return _TYPES[text.lower()]


def _ids(parameters: Parameters) -> list[int]:
    ids = []
    for text in filter(None, map(str.strip, (parameters.text("id") or "").split(","))):
        if isinstance(number := fields.read_id(text), str):
            raise ParameterError(f"id must be whole numbers, not {number!r}")
        ids.append(number)
    return ids


def _over_days(operation: Callable[..., R], call: Call, account: str) -> R:
    with _parameters(call, "start", "stop", "type", "id") as parameters:
        selection = Selection(_days(call, parameters), _type(parameters), _ids(parameters))
    return operation(call.sandbox, account, selection)


def _meter_accounts(call: Call, account: str) -> list[operations.MeterAccount]:
    with _parameters(call, "date", "type") as parameters:
        day = parameters.day("date", calendar.day_of(call.sandbox.now))
        selection = Selection([day], _type(parameters))
    return operations.meter_accounts(call.sandbox.world, account, selection)


def _meter_account(call: Call, account: str) -> operations.MeterAccount:
    with _parameters(call, "id", "date") as parameters:
        day = parameters.day("date", calendar.day_of(call.sandbox.now))
        if len(ids := _ids(parameters)) != 1:
            raise ParameterError("id must name one meter account")
    return operations.meter_accounts(call.sandbox.world, account, Selection([day], ids=ids))[0]


def _download(
    report: str,
    fetch: Callable[[Call, str], R],
    as_xml: Callable[[R], bytes],
    as_csv: Callable[[R], bytes],
) -> None:
    def view(render: Callable[[R], bytes], content_type: str, call: Call) -> Reply:
        return Reply(render(fetch(call, callers.identify(call).account)), content_type)

    views = (
        partial(view, as_xml, xml_writer.CONTENT_TYPE),
        partial(view, as_csv, csvfile.CONTENT_TYPE),
    )
    for form, answer in zip(paths.FORMS, views, strict=True):
        service.route("GET", paths.download(form, report), f"download-{report}")(answer)


_download(
    "dailysubmission",
    partial(_over_days, operations.daily_submission),
    xml_downloads.daily_submission,
    csv_downloads.daily_submission,
)
_download(
    "fiveminutesubmission",
    partial(_over_days, operations.five_minute_submission),
    xml_downloads.daily_submission,
    csv_downloads.five_minute_submission,
)
_download(
    "dailyallocation",
    partial(_over_days, operations.daily_allocation),
    xml_downloads.daily_allocation,
    csv_downloads.daily_allocation,
)
_download(
    "monthlycorrection",
    partial(_over_days, operations.monthly_corrections),
    xml_downloads.monthly_corrections,
    csv_downloads.monthly_corrections,
)
_download(
    "loadsubmission",
    partial(_over_days, operations.load_submission),
    xml_downloads.load_submission,
    csv_downloads.load_submission,
)
_download(
    "meteraccounts", _meter_accounts, xml_downloads.meter_accounts, csv_downloads.meter_accounts
)
_download("meteraccount", _meter_account, xml_downloads.meter_account, csv_downloads.meter_account)
