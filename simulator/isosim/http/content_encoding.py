"""Reads or refuses a compressed request body (RFC 9110 section 8.4)."""

from isosim.core.errors import InputError
from isosim.core.formats import compression
from isosim.core.rules import Finding
from isosim.http import rules
from isosim.http.call import Call


def decompress(call: Call) -> Finding | None:
    """Sets `call.decompressed` and adds a warning, or returns why the body cannot be read."""
    coding = call.headers.get("content-encoding", "").strip().lower()
    data, limit = call.body, call.sandbox.world.limits.body_bytes
    if data and coding not in ("", "identity"):
        if coding not in compression.CODINGS:
            return _refusal(f"its Content-Encoding {coding[:40]!r} is not supported")
        try:
            plain = compression.decompress(data, coding, limit)
        except InputError as error:
            return _refusal(f"it is not valid {coding}, which Content-Encoding names: {error}")
        if plain is None:
            return rules.BODY_TOO_LARGE.finding(limit=limit)
        call.decompressed = data = plain
        call.findings.append(rules.COMPRESSED_BODY.finding(coding=coding))
    # A zip file is no coding of HTTP's, so the service refuses it as a file.
    if (found := compression.format_of(data)) and found != "zip":
        return _refusal(f"it is compressed with {found}, which Content-Encoding does not say")
    return None


def _refusal(problem: str) -> Finding:
    return rules.CONTENT_ENCODING.finding(problem=problem)
