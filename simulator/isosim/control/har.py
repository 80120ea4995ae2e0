"""Journal entries as a HAR 1.2 file, with secrets masked as the journal masks them."""

import base64
from collections.abc import Iterable, Mapping
from http.client import responses
from urllib.parse import parse_qsl, quote

from msgspec.structs import replace

from isosim import __version__
from isosim.control import entries
from isosim.core import hostnames
from isosim.core.journal import Entry

# The simulator made these requests itself, or they never became requests.
_LEFT_OUT = ("poll", "push", "proxy", "connection")


def document(chosen: Iterable[Entry], dropped: int) -> dict[str, object]:
    """`dropped` counts the entries that belong in the file, but that the journal no longer has."""
    log = {
        "version": "1.2",
        "creator": {"name": "isosim", "version": __version__},
        "entries": [_entry(entry) for entry in chosen if entry.endpoint not in _LEFT_OUT],
    }
    if dropped:
        log["comment"] = f"{dropped:,} older entries were dropped from the journal"
    return {"log": log}


def _entry(entry: Entry) -> dict[str, object]:
    view = entries.view(replace(entry, changes=()))
    sent = entries.masked_bytes(entry.request_body, view.request["body"])
    answered = entries.masked_bytes(entry.reply_body, view.reply["body"])
    host = entry.request_headers.get("host", "localhost")
    scheme = "http" if hostnames.is_loopback(hostnames.of_authority(host)) else "https"
    query = view.request["path"].partition("?")[2]
    request = {
        "method": entry.method,
        "url": f"{scheme}://{quote(host, ':[]', errors='replace')}{entries.url_target(view)}",
        "queryString": _pairs(parse_qsl(query, keep_blank_values=True)),
        **_message(view.request["headers"], sent),
    }
    if sent:
        media_type = entry.request_headers.get("content-type", "")
        # HAR gives `encoding` only to a reply, and wants an underscore before any other field.
        request["postData"] = {"mimeType": media_type, **_text(sent, "_encoding")}
    media_type = view.reply["headers"].get("Content-Type", "")
    return {
        "startedDateTime": view.time.isoformat(),
        "time": 0,
        "request": request,
        "response": {
            "status": entry.status,
            "statusText": responses.get(entry.status, ""),
            "content": {"size": len(answered), "mimeType": media_type}
            | _text(answered, "encoding"),
            "redirectURL": "",
            **_message(view.reply["headers"], answered),
        },
        "cache": {},
        "timings": {"send": 0, "wait": 0, "receive": 0},
        "_isosim": {
            "seq": entry.seq,
            "user": entry.user,
            "outcome": entry.outcome,
            "rules": view.rules,
            "fault": entry.fault,
        },
    }


def _message(headers: Mapping[str, str], body: bytes) -> dict[str, object]:
    return {
        "httpVersion": "HTTP/1.1",
        "cookies": [],
        "headers": _pairs(headers.items()),
        "headersSize": -1,
        "bodySize": len(body),
    }


def _pairs(pairs: Iterable[tuple[str, str]]) -> list[dict[str, str]]:
    return [{"name": name, "value": value} for name, value in pairs]


def _text(body: bytes, encoding_field: str) -> dict[str, str]:
    try:
        return {"text": body.decode()}
    except UnicodeDecodeError:
        return {"text": base64.b64encode(body).decode(), encoding_field: "base64"}
