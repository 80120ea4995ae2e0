"""Writes the neighbour's payload."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from isosim.core.safexml import escape
from isosim.services.etags.records import Tag
from isosim.services.nsi.messages import names
from isosim.services.nsi.messages.names import boolean_text, utc_text
from isosim.services.nsi.messages.query import Query
from isosim.services.nsi.periods import Period


class Published(NamedTuple):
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
    return "\n".join(_document(answer)).encode()


def _document(answer: Answer) -> Iterator[str]:
    query, total = answer.query, names.TOTALS[answer.query.type]
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<nsi:{names.ROOT} xmlns:nsi="{names.NAMESPACE}">'
    yield _leaves(
        1,
        requestStartTime=utc_text(query.window.start),
        requestStopTime=utc_text(query.window.stop),
        responseTimestamp=utc_text(answer.time),
        requestType=query.type.value,
        includeIntegrated=boolean_text(query.integrated),
        includeTag=boolean_text(query.tag),
        creatorBA=escape(answer.creator),
    )
    yield "  <RequestorBAs>"
    yield from (_leaves(2, requestorBA=escape(area)) for area in query.areas)
    yield f"  </RequestorBAs>\n  <nsi:{total}s>"
    for area, lists in answer.totals.items():
        yield f"    <{total}>\n{_leaves(3, checkoutBA=escape(area))}"
        for period, intervals in lists.items():
            yield from _intervals(period, intervals)
        yield f"    </{total}>"
    yield f"  </nsi:{total}s>"
    if query.tag:
        yield "  <RealTimeEnergyTransactions>"
        for tag in answer.tags:
            yield from _tag(tag)
        yield "  </RealTimeEnergyTransactions>"
    yield f"</nsi:{names.ROOT}>\n"


def _intervals(period: Period, intervals: list[Published]) -> Iterator[str]:
    element, mw = names.INTERVALS[period]
    yield f"      <nsi:{element}s>"
    for interval in intervals:
        fields = {
            "intervalStartTime": utc_text(interval.start),
            "intervalStopTime": utc_text(interval.stop),
            "sinkBA": escape(interval.sink),
            mw: str(interval.mw),
            "verifiedMatch": boolean_text(interval.verified),
        }
        if period is Period.QUARTER:
            fields["overriddenFlag"] = boolean_text(interval.overridden)
        yield f"        <{element}>\n{_leaves(5, **fields)}\n        </{element}>"
    yield f"      </nsi:{element}s>"


def _tag(tag: Tag) -> Iterator[str]:
    yield "    <RealTimeEnergyTransaction>"
    yield _leaves(
        3,
        tagIndex=str(tag.index),
        tagName=escape(tag.name),
        tagTransactionType=tag.type.value,
        tagUpdateTimestamp=utc_text(tag.updated),
    )
    yield "      <nsi:Profiles>"
    for part in tag.profile:
        start, end = utc_text(part.start), utc_text(part.end)
        fields = _leaves(5, startTime=start, endTime=end, mwEnergy=str(part.mw))
        yield f"        <Profile>\n{fields}\n        </Profile>"
    yield "      </nsi:Profiles>\n    </RealTimeEnergyTransaction>"


def _leaves(depth: int, /, **markup: str) -> str:
    indent = "  " * depth
    return "\n".join([f"{indent}<{name}>{text}</{name}>" for name, text in markup.items()])
