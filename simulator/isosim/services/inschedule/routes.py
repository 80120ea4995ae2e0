"""InSchedule's URLs."""

from collections.abc import Sequence
from datetime import date
from functools import partial

from isosim.core import calendar
from isosim.core.formats import csvfile, xmlfile
from isosim.core.listing import declared_in
from isosim.core.rules import Finding, Rule
from isosim.core.store import Table
from isosim.http.call import Call, Reply
from isosim.http.findings import first_few, unknown_parameters
from isosim.http.parameters import ParameterRules, Parameters, reading
from isosim.http.service import Service, plain_refusal
from isosim.services.inschedule import deadlines, examples, learning, records, rules
from isosim.services.inschedule import service as operations
from isosim.services.inschedule.messages import downloads, reply, upload
from isosim.services.inschedule.messages.paths import DOWNLOAD, PREFIX, UPLOAD
from isosim.services.sso.routes import callers

_MAX_FINDINGS_PER_RULE = 100
_RULES = ParameterRules(
    rules.UNKNOWN_PARAMETER, rules.BAD_PARAMETER, rules.UNDOCUMENTED_FORM, slashed_days=True
)
_parameters = partial(reading, _RULES)


def _refuse(call: Call, findings: Sequence[Finding]) -> Reply:
    if callers.lacks_login(findings):
        return callers.sign_in_page()
    if not call.path.startswith(PREFIX + UPLOAD):
        return plain_refusal(call, findings)
    name = call.path.removeprefix(PREFIX + UPLOAD).strip("/")
    body = reply.refused(call.sandbox.now, name, findings)
    return Reply(body, xmlfile.CONTENT_TYPE, findings[0].status or 200)


service = Service(
    name="inschedule",
    title="PJM InSchedule",
    prefix=PREFIX,
    hosts=("insched.pjm.com", "inschedtrain.pjm.com"),
    tables=declared_in(Table, records),
    rules=declared_in(Rule, rules),
    refuse=_refuse,
    learn=learning.learn,
    messages=("INTSCH", "ENGREC"),
    deadlines=deadlines.upcoming,
    examples=examples.EXAMPLES,
    recognise=examples.recognise,
    outstanding=operations.never_confirmed,
)


@service.route("POST PUT", UPLOAD, "upload")
@service.route("POST PUT", f"{UPLOAD}/<name>", "upload")
def upload_file(call: Call, name: str | None = None) -> Reply:
    caller, sandbox = callers.identify(call), call.sandbox
    call.findings += unknown_parameters(rules.UNKNOWN_PARAMETER, call.query, ())
    file = upload.parse(call.content.data, name, sandbox.world.limits, call.content.charset)
    call.messages = [kind.value for kind in file.kinds]
    stored, warnings = operations.upload(sandbox, caller, file)
    call.findings += first_few(warnings, _MAX_FINDINGS_PER_RULE)
    return Reply(reply.accepted(sandbox.now, name, stored), xmlfile.CONTENT_TYPE)


@service.route("GET", f"{DOWNLOAD}/contracts", "contracts")
def download_contracts(call: Call) -> Reply:
    account, world = callers.identify(call).account, call.sandbox.world
    with _parameters(call, "start", "stop", "pending") as given:
        days, pending = _days(call, given), given.flag("pending", default=False)
    found = operations.contracts(world, account, *days, pending=pending)
    return _csv(downloads.contracts(world, found))


@service.route("GET", f"{DOWNLOAD}/schedules", "schedules")
def download_schedules(call: Call) -> Reply:
    account = callers.identify(call).account
    with _parameters(call, "start", "stop", "pending") as given:
        days, pending = _days(call, given), given.flag("pending", default=False)
    found = operations.schedules(call.sandbox, account, *days, pending=pending)
    return _csv(downloads.schedules(call.sandbox.world, found))


@service.route("GET", f"{DOWNLOAD}/reconciliations", "reconciliations")
def download_reconciliations(call: Call) -> Reply:
    account = callers.identify(call).account
    with _parameters(call, "start", "stop", "includeHeader") as given:
        days, header = _days(call, given), given.flag("includeHeader", default=False)
    found = operations.reconciliations(call.sandbox, account, *days)
    return _csv(downloads.reconciliations(call.sandbox.world, found, header=header))


@service.route("GET", f"{DOWNLOAD}/companies", "companies")
def download_companies(call: Call) -> Reply:
    callers.identify(call)
    with _parameters(call, "includeHeader") as given:
        header = given.flag("includeHeader", default=False)
    return _csv(downloads.companies(call.sandbox.world, header=header))


def _days(call: Call, given: Parameters) -> tuple[date, date]:
    today = calendar.day_of(call.sandbox.now)
    days = given.days(call.sandbox.world.limits.days, start=today, extra_days=0)
    return days[0], days[-1]


def _csv(body: bytes) -> Reply:
    return Reply(body, csvfile.CONTENT_TYPE)
