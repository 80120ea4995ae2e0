"""The gateway's three URLs."""

from collections.abc import Sequence

from isosim.core.formats.safexml import Element
from isosim.core.rules import Finding
from isosim.http.call import Call, Reply
from isosim.http.findings import unknown_parameters
from isosim.http.service import Service, plain_refusal
from isosim.services.emkt import catalog, deadlines, examples, learning, rules
from isosim.services.emkt import service as gateway
from isosim.services.emkt.clearing import events
from isosim.services.emkt.examples import PATHS, PREFIX
from isosim.services.emkt.messages import envelope, forms, validation
from isosim.services.emkt.messages.record import NAMESPACE
from isosim.services.sso.routes import callers

_XML = "text/xml"
_TAGS = {root: f"{{{NAMESPACE}}}{root}" for root in PATHS}
_URLS = {_TAGS[root]: PREFIX + path for root, path in PATHS.items()}


def _refuse(call: Call, findings: Sequence[Finding]) -> Reply:
    first = findings[0]
    if callers.lacks_login(findings) or first.rule == rules.CONTENT_TYPE.id:
        return plain_refusal(call, findings)
    breaks_schema = first.rule in (rules.SCHEMA.id, rules.NOT_SOAP.id)
    if breaks_schema and call.sandbox.world.emkt.schema_errors == "fault":
        return Reply(envelope.schema_fault(first), _XML)
    root = "SubmitResponse" if call.path.endswith("/submit") else "QueryResponse"
    return Reply(envelope.errors(root, findings), _XML)


service = Service(
    name="emkt",
    title="PJM Markets Gateway",
    prefix=PREFIX,
    hosts=(
        "marketsgateway.pjm.com",
        "marketsgatewaytrain.pjm.com",
        "marketsgatewayreservetrain.pjm.com",
    ),
    allows_final_slash=False,
    tables=catalog.TABLES,
    rules=catalog.RULES,
    events=events.HANDLERS,
    listeners=events.LISTENERS,
    refuse=_refuse,
    learn=learning.learn,
    messages=gateway.OPERATIONS,
    deadlines=deadlines.upcoming,
    examples=examples.declared(),
    recognise=examples.recognise,
    replies=("SubmitResponse", "QueryResponse"),
)


@service.route("POST", "/submit", "submit", quick=True)
def submit(call: Call) -> Reply:
    caller = callers.identify(call)
    payload, document = _read(call, "SubmitRequest")
    transaction_id, warnings = gateway.submit(call.sandbox, caller, payload, document)
    call.findings += warnings
    return Reply(envelope.success(transaction_id), _XML)


@service.route("POST", "/query", "query")
def query(call: Call) -> Reply:
    caller = callers.identify(call)
    payload, _ = _read(call, "QueryRequest")
    reply, warnings = gateway.query(call.sandbox, caller, payload)
    call.findings += warnings
    return Reply(reply, _XML)


@service.route("POST", "/querybytransaction", "querybytransaction")
def query_by_transaction(call: Call) -> Reply:
    caller = callers.identify(call)
    payload, _ = _read(call, "QueryByTransaction")
    body, warnings = gateway.query_by_transaction(call.sandbox, caller, payload)
    call.findings += warnings
    return Reply(body, _XML)


def _read(call: Call, root: str) -> tuple[Element, bytes]:
    if call.media_type != _XML:
        rules.CONTENT_TYPE.enforce(found=call.media_type or "none")
    if call.http_version in ("0.9", "1.0"):
        form = f"{forms.OLD_HTTP} (HTTP/{call.http_version})"
        call.findings.append(forms.warning(None, form, "Use HTTP/1.1 (4.3.1)"))
    if call.query_string:
        call.findings += unknown_parameters(rules.UNKNOWN_PARAMETER, call.query, ())
    levels = call.sandbox.world.limits.xml_levels
    payload, document = envelope.read(call.content, _TAGS[root], levels)
    call.messages = gateway.message_names(payload)
    validation.require_root(payload, _TAGS[root], _URLS)
    return payload, document
