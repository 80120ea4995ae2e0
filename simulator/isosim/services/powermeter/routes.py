"""Power Meter's endpoints."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from typing import TypeVar

from isosim.core import calendar
from isosim.core.formats import csvfile, schemas
from isosim.core.listing import declared_in
from isosim.core.rules import Finding, Rule
from isosim.core.store import Table
from isosim.http.call import Call, Reply
from isosim.http.findings import first_few, unknown_parameters
from isosim.http.parameters import ParameterError, ParameterRules, Parameters, reading
from isosim.http.service import Service, plain_refusal
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter import deadlines, examples, learning, records, rules
from isosim.services.powermeter.checks import warnings
from isosim.services.powermeter.examples import recognition
from isosim.services.powermeter.messages import csv_downloads as as_csv
from isosim.services.powermeter.messages import fields, paths, periods, results, xml_writer
from isosim.services.powermeter.messages import xml_downloads as as_xml
from isosim.services.powermeter.messages.csv_uploads import CsvUpload
from isosim.services.powermeter.messages.xml_uploads import XmlUpload
from isosim.services.powermeter.service import (
    accounts,
    allocation,
    corrections,
    readings,
    submitting,
)
from isosim.services.powermeter.service.accounts import MeterAccount, Selection
from isosim.services.sso.routes import callers
from isosim.world.powermeter import MeterType

R = TypeVar("R")

# The reply describes every interval. The journal needs only enough to explain it.
_MAX_FINDINGS_PER_RULE = 300
_TYPES: dict[str, MeterType | None] = {"all": None, "gen": "gen", "tie": "tie"}
_RULES = ParameterRules(rules.UNKNOWN_PARAMETER, rules.BAD_PARAMETER, rules.UNDOCUMENTED_FORM)
_parameters = partial(reading, _RULES)


def _refuse(call: Call, findings: Sequence[Finding]) -> Reply:
    """An upload always gets a results file (BR23). Assumed: a download gets 400 and a text."""
    if callers.lacks_login(findings):
        return callers.sign_in_page()
    if call.method not in ("PUT", "POST"):
        return plain_refusal(call, findings)
    messages = [results.Description(finding.message) for finding in findings]
    body = results.render([results.UploadResult(descriptions=messages, has_failed=True)])
    return Reply(body, xml_writer.CONTENT_TYPE, findings[0].status or 200)


service = Service(
    name="powermeter",
    title="PJM Power Meter",
    prefix=paths.PREFIX,
    hosts=("powermeter.pjm.com", "powermetertrain.pjm.com"),
    tables=declared_in(Table, records),
    rules=declared_in(Rule, rules),
    refuse=_refuse,
    learn=learning.learn,
    deadlines=deadlines.upcoming,
    examples=examples.EXAMPLES,
    recognise=recognition.recognise,
    replies=(
        *("UploadResults", "MeterValues", "MeterValueAllocation", "MonthlyCorrection"),
        *("LoadSubmissionDetails", "MeterAccountDetails", "MeterAccountDetail"),
    ),
    outstanding=warnings.outstanding,
)


@service.route("PUT POST", paths.METER_VALUES, "upload-dailysubmission")
def upload_meter_values(call: Call) -> Reply:
    account = _uploading_account(call)
    upload = _xml_upload(call, "PowerMeterHourly")
    done = submitting.submit_meter_values(call.sandbox, account, upload.meter_values())
    return _results(call, upload, done)


@service.route("PUT POST", paths.FIVE_MINUTE_CSV, "upload-fiveminutesubmission")
def upload_five_minute_csv(call: Call) -> Reply:
    account = _uploading_account(call)
    upload = CsvUpload(call.content.data, call.sandbox.world, call.content.charset)
    blocks = upload.meter_values()
    done = submitting.submit_meter_values(call.sandbox, account, blocks, five_minute_only=True)
    return _results(call, upload, done)


@service.route("PUT POST", paths.LOAD, "upload-loadsubmission")
def upload_load(call: Call) -> Reply:
    account = _uploading_account(call)
    upload = _xml_upload(call, "PowerMeterLoad")
    return _results(call, upload, submitting.submit_load(call.sandbox, account, upload.load()))


@service.route("PUT POST", paths.CORRECTIONS, "upload-monthlycorrection")
def upload_corrections(call: Call) -> Reply:
    account = _uploading_account(call)
    upload = _xml_upload(call, "PowerMeterCorrection")
    done = corrections.submit_corrections(call.sandbox, account, upload.corrections())
    return _results(call, upload, done)


@service.route("GET", paths.LOSS_FACTORS, "download-edclossfactor")
def download_loss_factors(call: Call) -> Reply:
    with _parameters(call, "start", "stop", "includeHeader") as parameters:
        days, header = _days(call, parameters), parameters.flag("includeHeader", default=True)
    zones = allocation.loss_factors(call.sandbox, days)
    return Reply(as_csv.loss_factors(zones, header=header), csvfile.CONTENT_TYPE)


def _uploading_account(call: Call) -> str:
    caller = callers.identify(call)
    if caller.read_only:
        rules.READ_ONLY.enforce(user=caller.user)
    call.findings += unknown_parameters(rules.UNKNOWN_PARAMETER, call.query, ())
    return caller.account


def _xml_upload(call: Call, example: str) -> XmlUpload:
    upload = XmlUpload(call.content, call.sandbox.world, example)
    official = call.sandbox.schemas.official(str(upload.root.tag))
    if official and _fits(upload, official):
        call.findings += upload.remove_unknown()
    return upload


def _fits(upload: XmlUpload, schema: schemas.Validator) -> bool:
    """Warns if not. PJM does not refuse a file for its schema."""
    violations = schema.violations(upload.root)
    for violation in violations[:1]:
        upload.warnings.add(violation.place(upload.root), violation.message, "Follow the schema")
    return not violations


def _results(
    call: Call, upload: XmlUpload | CsvUpload, done: Sequence[results.UploadResult]
) -> Reply:
    findings = [finding for result in done for finding in result.findings]
    if (
        isinstance(upload, XmlUpload)
        and not (findings or upload.warnings.findings)
        and not call.sandbox.schemas.official(str(upload.root.tag))
    ):
        # What the reader let pass without remark, such as elements out of order.
        _fits(upload, schemas.ours("powermeter/powermeter.xsd"))
    call.findings += [*first_few(findings, _MAX_FINDINGS_PER_RULE), *upload.warnings.findings]
    call.outcome = results.outcome_of(done)
    return Reply(results.render(done), xml_writer.CONTENT_TYPE)


def _days(call: Call, parameters: Parameters) -> list[date]:
    world, today = call.sandbox.world, calendar.day_of(call.sandbox.now)
    last_business_day = world.business_days.after(today, -1)
    return parameters.days(world.limits.days, start=last_business_day, extra_days=1)


def _type(parameters: Parameters) -> MeterType | None:
    return _TYPES[parameters.choice("type", list(_TYPES)) or "all"]


def _ids(parameters: Parameters) -> list[int]:
    ids, written = [], parameters.text("id") or ""
    for text in filter(None, map(str.strip, written.split(","))):
        if isinstance(number := fields.read_id(text), str):
            raise ParameterError(f"id must be whole numbers, not {number!r}")
        ids.append(number)
    if written and not all(text.isdigit() for text in written.split(",")):
        parameters.warn("id", "Write ids as digits, with one comma between them")
    return ids


def _over_days(operation: Callable[[Sandbox, str, Selection], R]) -> Callable[[Call, str], R]:
    def fetch(call: Call, account: str) -> R:
        with _parameters(call, "start", "stop", "type", "id") as parameters:
            selection = Selection(_days(call, parameters), _type(parameters), _ids(parameters))
        return operation(call.sandbox, account, selection)

    return fetch


def _meter_accounts(call: Call, account: str) -> list[MeterAccount]:
    with _parameters(call, "date", "type") as parameters:
        day = parameters.day("date", calendar.day_of(call.sandbox.now))
        selection = Selection([day], _type(parameters))
    return accounts.meter_accounts(call.sandbox.world, account, selection)


def _meter_account(call: Call, account: str) -> MeterAccount:
    with _parameters(call, "id", "date") as parameters:
        day = parameters.day("date", calendar.day_of(call.sandbox.now))
        if len(ids := _ids(parameters)) != 1:
            raise ParameterError("id must name one meter account")
    return accounts.meter_accounts(call.sandbox.world, account, Selection([day], ids=ids))[0]


def _download(report: str, fetch: Callable[[Call, str], R], *writers: Callable[[R], bytes]) -> None:
    """Declares a report's two routes. `writers` write it as XML and as CSV."""

    def view(write: Callable[[R], bytes], content_type: str, call: Call) -> Reply:
        return Reply(write(fetch(call, callers.identify(call).account)), content_type)

    content_types = xml_writer.CONTENT_TYPE, csvfile.CONTENT_TYPE
    for form, write, content_type in zip(paths.FORMS, writers, content_types, strict=True):
        route = service.route("GET", paths.download(form, report), f"download-{report}")
        route(partial(view, write, content_type))


_hourly = _over_days(readings.meter_values)
_five_minute = _over_days(partial(readings.meter_values, step=periods.FIVE_MINUTES))
_allocation = _over_days(allocation.daily_allocation)
_corrections = _over_days(corrections.monthly_corrections)
_load = _over_days(allocation.load_submission)
_download("dailysubmission", _hourly, as_xml.meter_values, as_csv.daily_submission)
_download("fiveminutesubmission", _five_minute, as_xml.meter_values, as_csv.five_minute_submission)
_download("dailyallocation", _allocation, as_xml.daily_allocation, as_csv.daily_allocation)
_download("monthlycorrection", _corrections, as_xml.monthly_corrections, as_csv.monthly_corrections)
_download("loadsubmission", _load, as_xml.load_submission, as_csv.load_submission)
_download("meteraccounts", _meter_accounts, as_xml.meter_accounts, as_csv.meter_accounts)
_download("meteraccount", _meter_account, as_xml.meter_account, as_csv.meter_account)
