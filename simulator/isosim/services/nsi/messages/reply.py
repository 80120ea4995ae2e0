"""Writes the neighbour's payload."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from msgspec import Struct

from isosim.core.formats import xmlfile
from isosim.core.formats.xmlfile import Node
from isosim.services.etags.records import Segment, Tag
from isosim.services.nsi.messages import names
from isosim.services.nsi.messages.names import boolean_text, utc_text
from isosim.services.nsi.messages.query import Query
from isosim.services.nsi.records.periods import Period


class Published(Struct, frozen=True, gc=False):
    start: datetime
    stop: datetime
    sink: str
    mw: int
    verified: bool
    overridden: bool


class Answer(NamedTuple):
    """`totals` is by area. `tags` have whole MW, and only the part of the profile to be sent."""

    query: Query
    creator: str
    time: datetime
    totals: dict[str, dict[Period, list[Published]]]
    tags: list[Tag]


def render(answer: Answer) -> bytes:
    return xmlfile.write(f"nsi:{names.ROOT}", _checkout(answer), {"xmlns:nsi": names.NAMESPACE})


def _checkout(answer: Answer) -> Iterator[Node]:
    query, total = answer.query, names.TOTALS[answer.query.type]
    yield "requestStartTime", utc_text(query.window.start)
    yield "requestStopTime", utc_text(query.window.stop)
    yield "responseTimestamp", utc_text(answer.time)
    yield "requestType", query.type.value
    yield "includeIntegrated", boolean_text(query.integrated)
    yield "includeTag", boolean_text(query.tag)
    yield "creatorBA", answer.creator
    yield "RequestorBAs", [("requestorBA", area) for area in query.areas]
    yield f"nsi:{total}s", [(total, _total(area, lists)) for area, lists in answer.totals.items()]
    if query.tag:
        tags = (("RealTimeEnergyTransaction", _tag(tag)) for tag in answer.tags)
        yield "RealTimeEnergyTransactions", tags


def _total(area: str, lists: dict[Period, list[Published]]) -> Iterator[Node]:
    yield "checkoutBA", area
    for period, intervals in lists.items():
        yield f"nsi:{names.INTERVALS[period].interval}s", _intervals(period, intervals)


def _intervals(period: Period, intervals: list[Published]) -> Iterator[Node]:
    (name, mw_name), has_flag = names.INTERVALS[period], period is Period.QUARTER
    for interval in intervals:
        parts = (
            ("intervalStartTime", utc_text(interval.start)),
            ("intervalStopTime", utc_text(interval.stop)),
            ("sinkBA", interval.sink),
            (mw_name, str(interval.mw)),
            ("verifiedMatch", boolean_text(interval.verified)),
            ("overriddenFlag", boolean_text(interval.overridden) if has_flag else None),
        )
        yield name, parts


def _tag(tag: Tag) -> Iterator[Node]:
    yield "tagIndex", tag.index
    yield "tagName", tag.name
    yield "tagTransactionType", tag.type.value
    yield "tagUpdateTimestamp", utc_text(tag.updated)
    yield "nsi:Profiles", (("Profile", _part(part)) for part in tag.profile)


def _part(part: Segment) -> Iterator[Node]:
    yield "startTime", utc_text(part.start)
    yield "endTime", utc_text(part.end)
    yield "mwEnergy", part.mw
