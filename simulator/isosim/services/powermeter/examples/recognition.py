"""Tells whether a file is a Power Meter upload, and who would send it when."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from isosim.core import calendar
from isosim.core.formats import text
from isosim.core.rules import Refusal
from isosim.http.examples import ExampleParams, ExampleRequest, Ordering
from isosim.services.powermeter import deadlines, examples
from isosim.services.powermeter.deadlines import Window
from isosim.services.powermeter.messages import paths, periods
from isosim.services.powermeter.messages.csv_uploads import CsvUpload
from isosim.services.powermeter.messages.uploads import Block, MonthValue, Span
from isosim.services.powermeter.messages.xml_uploads import NAMESPACE, XmlUpload
from isosim.world.model import World
from isosim.world.powermeter import Submitted

_Blocks = Sequence[Block[Span] | Block[MonthValue]]
_METER_MARKS = re.compile(rf"SubmittedMeterValues|<meterAccountID|{re.escape(NAMESPACE)}")
_CSV_MARKS = re.compile(r"(?i)interval[ _\xa0]*ending|\A\W*date\W+[0-9]{1,4}[/-]")


def recognise(data: bytes, _name: str, params: ExampleParams) -> ExampleRequest | None:
    path = _path(text.for_display(data[:65536]))
    if path is None:
        return None
    try:
        blocks = _blocks(path, data, params.world)
    except Refusal:
        blocks = []
    (user, account), (at, ordering) = _sender(path, blocks, params), _place(blocks, params)
    return replace(examples.upload(path, user, at, data), account=account, ordering=ordering)


def _path(head: str) -> str | None:
    if not head.lstrip().startswith("<"):
        return paths.FIVE_MINUTE_CSV if _CSV_MARKS.search(head[:2000]) else None
    if "HourlyLoadValues" in head:
        return paths.LOAD
    if _METER_MARKS.search(head):
        return paths.CORRECTIONS if "correctionValue" in head else paths.METER_VALUES
    return None


def _blocks(path: str, data: bytes, world: World) -> _Blocks:
    if path == paths.FIVE_MINUTE_CSV:
        return CsvUpload(data, world).meter_values()
    upload = XmlUpload(data, world, example="")
    if path == paths.LOAD:
        return [block for block in upload.load() if block]
    return upload.corrections() if path == paths.CORRECTIONS else upload.meter_values()


def _sender(path: str, blocks: _Blocks, params: ExampleParams) -> tuple[str, str | None]:
    """A user of the file's submitter, or failing that of any account, and the submitter."""
    world = params.world
    known: Mapping[int, Submitted] = (
        world.powermeter.zones if path == paths.LOAD else world.powermeter.meters
    )
    submitters = [known[b.id].submitter for b in blocks if isinstance(b.id, int) and b.id in known]
    users = filter(None, map(params.writer_for, dict.fromkeys((*submitters, *world.accounts))))
    return params.user or next(users, world.fallback_user() or ""), next(iter(submitters), None)


def _place(blocks: _Blocks, params: ExampleParams) -> tuple[datetime, Ordering]:
    """Now, if every value is open now. Otherwise the time at which the last of them opens."""
    windows = list(_windows(blocks, params.world))
    opens = max((window.opens for window in windows), default=None)
    if opens is None or not calendar.is_supported(calendar.day_of(opens)):
        return params.now, Ordering()
    is_open = all(window.contains(params.now) for window in windows)
    return params.now if is_open else opens, Ordering(dated=True, opens=opens)


def _windows(blocks: _Blocks, world: World) -> Iterator[Window]:
    for value in (value for block in blocks for value in block.values):
        if isinstance(value, MonthValue):
            yield deadlines.correction_window(world, value.month)
        elif isinstance(value, Span):
            last = value.end - periods.FIVE_MINUTES if value.end else value.start
            if last is not None:
                opens = calendar.floor(last, calendar.HOUR) + calendar.HOUR
                yield Window(opens, deadlines.due(world, calendar.day_of(value.start or last)))
