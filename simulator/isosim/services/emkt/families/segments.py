"""Checks on numbered bid segments, which several messages have."""

from collections.abc import Iterable
from decimal import Decimal

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import Context, Hourly
from isosim.services.emkt.generated.requests import BidSegment
from isosim.services.emkt.messages.record import Field
from isosim.services.emkt.rules import spec

MAX_SEGMENTS = 20

SEGMENT_INCOMPLETE = Rule(
    id="emkt.segment-incomplete",
    basis=Basis.SPECIFIED,
    source=spec("4.11.2, 4.16.2, 4.25.2 and 4.27.2"),
    text="Bid segment {id} must have both MW and Price, or neither",
    fix="Send both to set the segment, or an empty element to delete it.",
    not_relaxable="a segment without both cannot be cleared",
)
TOO_MANY_SEGMENTS = Rule(
    id="emkt.too-many-segments",
    basis=Basis.ASSUMED,
    source=spec("4.11.2, whose limit is taken to hold for stored segments too"),
    text="Hour {hour:02d} would have {count} bid segments; at most {most} are allowed",
    fix="Stored segments stay unless they are deleted. Reuse their ids, or send them empty.",
)
NEGATIVE_MW = Rule(
    id="emkt.negative-mw",
    basis=Basis.ASSUMED,
    source=spec("4.11.3, among its other market rule violations"),
    text="{field} must not be negative: {value}",
    fix="Send the quantity as zero or more.",
)
RULES = (SEGMENT_INCOMPLETE, TOO_MANY_SEGMENTS, NEGATIVE_MW)


def check_sent(context: Context[object], segments: Iterable[BidSegment]) -> None:
    for segment in segments:
        if (segment.MW is None) != (segment.Price is None):
            context.report(SEGMENT_INCOMPLETE, segment, id=segment.id)
        elif segment.MW is not None and segment.MW < 0:
            context.report(NEGATIVE_MW, segment.field("MW"), field="MW", value=segment.MW)


def check_count(context: Context[object], hour: Hourly, count: int) -> None:
    """`hour` is one of `after`, where stored and new segments have come together."""
    if count > MAX_SEGMENTS:
        context.report(TOO_MANY_SEGMENTS, hour=hour.hour, count=count, most=MAX_SEGMENTS)


def check_not_negative(
    context: Context[object], fields: Iterable[Field[Decimal]], rule: Rule = NEGATIVE_MW
) -> None:
    """`fields` belong to the message as it was sent."""
    for field in fields:
        if field.value < 0:
            context.report(rule, field, field=field.name, value=field.value)
