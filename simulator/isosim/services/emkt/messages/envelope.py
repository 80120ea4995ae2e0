"""SOAP 1.1 envelopes: opening a request's, and writing a reply's."""

import io
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain

from lxml import etree

from isosim.core.formats import safexml, text, xmlencoding
from isosim.core.formats.content import Content
from isosim.core.formats.safexml import Element, Flaw, XmlError, place_of
from isosim.core.rules import Finding, Refusal, Wording
from isosim.services.emkt import rules
from isosim.services.emkt.messages import forms, xerces
from isosim.services.emkt.messages.record import NAMESPACE

SOAP = "http://schemas.xmlsoap.org/soap/envelope/"
_ENVELOPE, _HEADER, _BODY = (f"{{{SOAP}}}{name}" for name in ("Envelope", "Header", "Body"))

_DECLARATION = "<?xml version='1.0' encoding='UTF-8'?>"
_OPEN = f'{_DECLARATION}<Envelope xmlns="{SOAP}"><Body>'
_CLOSE = "</Body></Envelope>"
_FLAWS = {
    Flaw.MALFORMED: rules.MALFORMED_XML,
    Flaw.DOCTYPE: rules.DOCTYPE,
    Flaw.TOO_DEEP: rules.TOO_DEEP,
}


def read(content: Content, expected_tag: str, max_levels: int) -> tuple[Element, bytes]:
    """The one element in the Body, and the request as a document that needs no charset to read."""
    try:
        data = safexml.decode(content)
        envelope = safexml.parse_utf8(data, max_levels)
        parts = envelope[:]
        is_sound = [part.tag for part in parts] in ([_BODY], [_HEADER, _BODY])
        # The schema bounds the depth of a valid payload, so only the rest needs looking at.
        if not is_sound or (len(parts) > 1 and len(parts[0])):
            safexml.check_depth(envelope, max_levels)
    except XmlError as error:
        raise not_xml(error) from None
    if envelope.tag != _ENVELOPE:
        raise _not_soap(envelope, xerces.undeclared(envelope))
    if not is_sound:
        _check_parts(envelope)
    body = parts[-1]
    if len(body) == 1:
        payload = body[0]
        content.findings.extend(forms.of_document(data, envelope))
        content.findings.extend(forms.of_envelope(envelope, parts, payload))
        return payload, data if content.charset else content.data
    if len(body):
        raise _not_soap(body[1], xerces.unexpected(body[1], []))
    raise _not_soap(body, xerces.incomplete(body, [expected_tag]))


def not_xml(error: XmlError) -> Refusal:
    return _FLAWS[error.flaw].refusal(error.line, problem=str(error))


def _check_parts(envelope: Element) -> None:
    expected = [_HEADER, _BODY]
    for part in envelope:
        if part.tag not in expected:
            raise _not_soap(part, xerces.unexpected(part, expected))
        expected = expected[expected.index(part.tag) + 1 :]
    if expected:
        raise _not_soap(envelope, xerces.incomplete(envelope, expected))


def _not_soap(element: Element, problem: str) -> Refusal:
    return rules.NOT_SOAP.refusal(place_of(element), problem=Wording(problem[:2000]))


@cache
def _around(root: str) -> tuple[str, str]:
    return f'{_OPEN}<{root} xmlns="{NAMESPACE}">', f"</{root}>{_CLOSE}"


def reply(root: str, content: str) -> bytes:
    return content.join(_around(root)).encode()


def long_reply(root: str, content: Iterable[str], max_bytes: int) -> bytes:
    """It is in memory only once, and is refused as soon as it passes `max_bytes`."""
    (start, end), written = _around(root), io.BytesIO()
    for piece in chain([start], content, [end]):
        written.write(piece.encode())
        if written.tell() > max_bytes:
            raise rules.REPLY_TOO_LARGE.refusal(limit=max_bytes, setting="reply_bytes")
    return written.getvalue()


def success(transaction_id: str) -> bytes:
    content = f"<Success><TransactionID>{transaction_id}</TransactionID></Success>"
    return reply("SubmitResponse", content)


def errors(root: str, findings: Sequence[Finding]) -> bytes:
    return reply(root, "".join(map(_error, findings)))


def _error(finding: Finding) -> str:
    code = finding.code
    return (
        "<Error>"
        + (f"<Code>{safexml.escape(code)}</Code>" if code else "")
        + f"<Text>{safexml.escape(finding.message)}</Text>"
        + (f"<Line>{finding.line}</Line>" if finding.line else "")
        + "</Error>"
    )


def schema_fault(finding: Finding) -> bytes:
    """As recorded from the real gateway: there is no Fault element around the two."""
    said = safexml.escape(finding.message)
    return f"{_OPEN}<faultcode>Client</faultcode><faultstring>{said}</faultstring>{_CLOSE}".encode()


def gathered(messages: Iterable[bytes]) -> bytes:
    """One envelope that holds the payloads of several accepted requests."""
    payloads = (_parse_stored(message)[-1][0] for message in messages)
    texts = (etree.tostring(p, encoding="unicode", with_tail=False) for p in payloads)
    return f"{_OPEN}{''.join(texts)}{_CLOSE}".encode()


def _parse_stored(message: bytes) -> Element:
    try:
        return safexml.parse(message)
    except XmlError:  # A database may hold one whose declaration contradicts its byte-order mark.
        return safexml.parse(xmlencoding.declare_utf8(text.for_display(message)))


def request(root: str, content: str) -> bytes:
    """A request laid out for people to read."""
    return (
        '<?xml version="1.0"?>\n'
        f'<env:Envelope xmlns:env="{SOAP}">\n  <env:Header/>\n  <env:Body>\n'
        f'    <{root} xmlns="{NAMESPACE}">{content}\n    </{root}>\n'
        "  </env:Body>\n</env:Envelope>\n"
    ).encode()
