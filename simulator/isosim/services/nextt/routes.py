"""NEXTT's URLs."""

import re
from collections.abc import Sequence

from isosim.core.formats.xmlfile import CONTENT_TYPE
from isosim.core.journal import Outcome
from isosim.core.listing import declared_in
from isosim.core.rules import Finding
from isosim.core.store import Table
from isosim.http.call import Call, Reply
from isosim.http.findings import first_few, unknown_parameters
from isosim.http.identity import certificate_user
from isosim.http.media_types import is_xml
from isosim.http.service import Service
from isosim.services.nextt import deadlines, examples, learning, records
from isosim.services.nextt.checks import callers
from isosim.services.nextt.checks.callers import Caller
from isosim.services.nextt.messages import criteria, upload, writing
from isosim.services.nextt.messages.types import Upload, UploadResult, UploadStatus
from isosim.services.nextt.rules import RULES, requests, warnings
from isosim.services.nextt.service import approval, queries, stages, uploads

# The reply repeats an issue for every hour. The journal needs only enough to explain it.
_MAX_FINDINGS_PER_RULE = 25


def _refuse(call: Call, findings: Sequence[Finding]) -> Reply:
    settings = call.sandbox.world.nextt
    statuses = settings.statuses
    special = {401: statuses.unidentified, 403: statuses.forbidden, 404: statuses.not_found}
    status = special.get(findings[0].status or 0, statuses.rejected)
    return Reply(writing.result(uploads.rejection(findings), settings), CONTENT_TYPE, status)


service = Service(
    name="nextt",
    title="ISO New England NEXTT",
    prefix=examples.PATH,
    hosts=("smd.iso-ne.com",),
    tables=declared_in(Table, records),
    rules=RULES,
    events=approval.HANDLERS | stages.HANDLERS,
    listeners=[*approval.LISTENERS, *stages.LISTENERS],
    refuse=_refuse,
    learn=learning.learn,
    deadlines=deadlines.upcoming,
    examples=examples.EXAMPLES,
    recognise=examples.recognise,
    replies=("SUBMITTAL_RESULT", "TRANSACTIONS"),
)


@service.route("POST", "", "submit")
def submit(call: Call) -> Reply:
    result = uploads.submit(call.sandbox, _caller(call), _upload(call))
    return _answer(call, result, call.sandbox.world.nextt.statuses.created)


@service.route("PUT", "/<isone_id>", "modify")
def modify(call: Call, isone_id: str) -> Reply:
    result = uploads.modify(call.sandbox, _caller(call), _id(isone_id), _upload(call))
    return _answer(call, result, call.sandbox.world.nextt.statuses.modified)


@service.route("GET", "/<isone_id>", "get")
def get(call: Call, isone_id: str) -> Reply:
    download = queries.by_id(call.sandbox, _caller(call), _id(isone_id))
    return Reply(writing.transaction(download, call.sandbox.world.nextt), CONTENT_TYPE)


@service.route("GET", "", "query")
def query(call: Call) -> Reply:
    caller, settings = _caller(call, criteria.PARAMETERS), call.sandbox.world.nextt
    selection = queries.by_criteria(call.sandbox, caller, criteria.read(call.query))
    if selection.truncated:
        call.findings.append(requests.QUERY_TRUNCATED.finding(limit=settings.query_limit))
    return Reply(writing.transactions(selection.downloads, settings), CONTENT_TYPE)


def _caller(call: Call, parameters: Sequence[str] = ()) -> Caller:
    """Also warns of any query parameter other than `parameters`."""
    call.user = certificate_user(call)
    caller = callers.identify(call.sandbox.world, call.user)
    call.account = ",".join(map(str, caller.customers))
    call.findings += unknown_parameters(requests.UNKNOWN_PARAMETER, call.query, parameters)
    return caller


def _upload(call: Call) -> Upload:
    read = upload.read(call.content, call.sandbox.world, call.sandbox.schemas)
    if not is_xml(call.media_type):
        call.findings.append(warnings.CONTENT_TYPE.finding(found=call.media_type or "not given"))
    return read


def _id(text: str) -> int:
    if not re.fullmatch("[0-9]{1,15}", text):
        raise requests.UNKNOWN_TRANSACTION.refusal(isone_id=repr(text))
    return int(text)


def _answer(call: Call, result: UploadResult, success: int) -> Reply:
    settings = call.sandbox.world.nextt
    statuses = settings.statuses
    call.outcome, status = {
        UploadStatus.SUCCESS: (Outcome.ACCEPTED, success),
        UploadStatus.ACCEPTED_WITH_ERROR: (Outcome.PARTIAL, statuses.accepted_with_error),
        UploadStatus.REJECTED: (Outcome.REJECTED, statuses.rejected),
    }[result.status]
    findings = dict.fromkeys([*(issue.finding for issue in result.issues), *result.warnings])
    call.findings += first_few(findings, _MAX_FINDINGS_PER_RULE)
    return Reply(writing.result(result, settings), CONTENT_TYPE, status)
