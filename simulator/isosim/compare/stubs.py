"""Makes a stub from a recorded reply to a request that isosim does not model."""

from isosim.compare import documents
from isosim.compare.answers import Answer
from isosim.compare.documents import Node
from isosim.compare.player import Sent
from isosim.compare.requests import Request
from isosim.core.formats.xmlencoding import declare_utf8
from isosim.core.journal import Outcome
from isosim.http.rules import NOT_FOUND
from isosim.services.emkt.rules import NOT_MODELLED, SCHEMA
from isosim.world.overrides import Stub, StubMatch, StubReply

_MEDIA_TYPES = {"XML": "text/xml", "JSON": "application/json", "CSV": "text/csv"}


def proposed(request: Request, recorded: Answer, sent: Sent) -> Stub | None:
    """The first stub of an operation answers all its requests. A later one answers only its own."""
    entry, accepted = sent.entry, recorded.outcome is Outcome.ACCEPTED
    rules = {finding.rule for finding in entry.findings}
    is_unknown_query = accepted and SCHEMA.id in rules and not (request.is_write or entry.messages)
    if entry.endpoint == "unknown" and (entry.stub or (accepted and NOT_FOUND.id in rules)):
        match = StubMatch(path=request.path)
    elif NOT_MODELLED.id in rules and accepted and len(entry.messages) == 1:
        match = StubMatch(operation=entry.operation)
    elif NOT_MODELLED.id in rules or is_unknown_query or entry.stub:
        if not (xpath := _xpath(request, exact=not is_unknown_query)):
            return None
        message = next(iter(entry.messages), None)
        match = StubMatch(service=entry.service, operation=message, xpath=xpath)
    else:
        return None
    named = request.exchange.reply.headers.get("content-type", "").partition(";")[0].strip()
    reply = StubReply(
        status=recorded.status or 200,
        content_type=named or _MEDIA_TYPES.get(recorded.form, "text/plain"),
        body=declare_utf8(recorded.text).decode() if recorded.form == "XML" else recorded.text,
    )
    return Stub(match=match, reply=reply)


def _xpath(request: Request, *, exact: bool) -> str | None:
    root = documents.from_xml(request.body)
    payloads = root.find("QueryRequest") if root else []
    queries = [q for payload in payloads for q in payload.children if not q.name.startswith("@")]
    tests = "".join(f"[{_test(query) if exact else query.name}]" for query in queries)
    return f"//QueryRequest{tests}" if queries else None


def _test(node: Node) -> str:
    if node.value and '"' not in node.value and not node.children:
        return f'{node.name}[normalize-space()="{" ".join(node.value.split())}"]'
    return node.name + "".join(f"[{_test(child)}]" for child in node.children)
