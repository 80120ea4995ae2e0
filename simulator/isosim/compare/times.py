"""When a request may have been sent, if the recording does not say."""

import contextlib
import re
from collections.abc import Iterator
from datetime import datetime, timedelta

from isosim.compare import requests
from isosim.compare.answers import Answer
from isosim.compare.documents import TIME
from isosim.compare.requests import Request
from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.world.model import World

_DAYS = (
    re.compile(r"(?P<year>[0-9]{4})-(?P<month>[0-9]{2})-(?P<day>[0-9]{2})"),
    re.compile(r"(?P<month>[0-9]{1,2})[-/](?P<day>[0-9]{1,2})[-/](?P<year>[0-9]{4})"),
)
# From the start of the operating day: bidding, after each market closes, and settlement.
_HOURS = (-15, -12, -4, 12, 33, 24 * 10)
_MAX_QUOTED = 12


def guesses(request: Request, recorded: Answer, world: World, now: datetime) -> Iterator[datetime]:
    """The likeliest first. `now` is the time of the request before."""
    stamps = recorded.root.find("timestamp", "responseTimestamp") if recorded.root else ()
    yield from _instants([node.value for node in stamps])
    if not request.is_write:
        yield now
    if sample := requests.recognised(request.exchange, requests.example_params(world, now)):
        yield sample.at
    yield now
    # Power Meter names the first hour that had not ended.
    quoted = [found[0] for note in recorded.errors if (found := TIME.search(note.text))]
    for time in _instants(list(dict.fromkeys(quoted))[:_MAX_QUOTED]):
        yield time + timedelta(minutes=30)
    written = f"{request.query} {request.body[:65536].decode(errors='replace')}"
    for layout in _DAYS:
        day = timetext.day_in(found[0], layout) if (found := layout.search(written)) else None
        if day and calendar.is_supported(day):
            times = (calendar.start_of(day) + hours * calendar.HOUR for hours in _HOURS)
            yield from (time for time in times if calendar.is_supported(time.date()))


def _instants(texts: list[str]) -> Iterator[datetime]:
    for text in texts:
        with contextlib.suppress(InputError):
            yield timetext.parse_time(text)
