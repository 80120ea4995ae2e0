"""Requests that a world accepts, and recognising a payload file."""

import re
from collections.abc import Callable
from functools import partial

from isosim.core import calendar
from isosim.core.errors import InputError
from isosim.core.formats import text
from isosim.http.examples import ExampleParams, ExampleRequest, Ordering, SendStage
from isosim.services.nsi.messages import names, query
from isosim.services.nsi.records.periods import Period, RequestType, Window

_ROOT = re.compile(rf"<(?:[\w.-]+:)?{names.ROOT}\b|{re.escape(names.NAMESPACE)}")
_CREATOR = re.compile(r"<creatorBA>\s*([\w.-]+)")
_PAYLOADS = "/_isosim/nsi/payloads?compare=false"


def _getnsi(kind: RequestType, params: ExampleParams) -> ExampleRequest:
    settings = params.world.nsi
    readers = [user for user in settings.readers if settings.areas_of(user)]
    if not readers or params.user not in (None, *readers):
        who = params.user or "any user"
        raise InputError(f"This world's nsi.readers gives no area to {who}")
    user = params.user or max(readers, key=lambda reader: len(settings.areas_of(reader)))
    day = params.day or calendar.day_of(params.now)
    if kind is RequestType.DAY:
        window = Window(calendar.start_of(day), calendar.end_of(day))
    else:
        start = calendar.at(day, "12:00") if params.day else Period.HOUR.floor(params.now)
        window = Window(start, start + 2 * calendar.HOUR)
    asked = query.Query(window, tuple(settings.areas_of(user)), kind, tag=True, integrated=True)
    target = f"/NSI/rest/getnsi?{query.render(asked)}"
    return ExampleRequest(method="GET", target=target, user=user, at=params.now)


EXAMPLES: dict[str, Callable[[ExampleParams], ExampleRequest]] = {
    "getnsi": partial(_getnsi, RequestType.RT),
    "getnsi-daily": partial(_getnsi, RequestType.DAY),
}


def getnsi_of_creator(payload: ExampleRequest) -> ExampleRequest | None:
    """If this request sends a payload, one by which its author reads the other side."""
    if payload.target != _PAYLOADS or not (
        found := _CREATOR.search(text.for_display(payload.body))
    ):
        return None
    start = Period.HOUR.floor(payload.at)
    asked = query.Query(Window(start, start + calendar.HOUR), (found[1],), RequestType.RT)
    target = f"/NSI/rest/getnsi?{query.render(asked)}"
    return ExampleRequest(method="GET", target=target, user=payload.user, at=payload.at)


def recognise(data: bytes, _name: str, params: ExampleParams) -> ExampleRequest | None:
    """A payload is checked but not compared: the tags behind it are not in the world."""
    if not _ROOT.search(text.for_display(data[:8192])):
        return None
    return ExampleRequest(
        method="POST",
        target=_PAYLOADS,
        user=params.user or next(iter(params.world.default_first(params.world.nsi.readers)), ""),
        at=params.now,
        body=data,
        content_type="application/xml",
        ordering=Ordering(stage=SendStage.QUERY),
    )
