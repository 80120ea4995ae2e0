"""The market operator's messages (7.8)."""

from typing import Any

from isosim.core import calendar
from isosim.services.emkt.clearing.steered import MESSAGES, Message
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.query import Query


def _answer(context: QueryContext) -> dict[str, Any]:
    sandbox, threshold = context.sandbox, context.sent.PriorityThreshold
    when = context.sent.ActiveDateTime or sandbox.now
    day = calendar.day_of(when)
    standing = [
        Message(0, calendar.start_of(day), calendar.end_of(day), notice.priority, notice.text)
        for notice in context.world.market.messages.values()
    ]
    active = [
        message
        for message in (*standing, *sandbox.store.rows(MESSAGES))
        if message.start <= when < message.end
        and (threshold is None or message.priority <= threshold)
    ]
    return {
        "Message": [
            {
                "realm": "public",
                "EffectiveTime": message.start,
                "TerminationTime": message.end,
                "Priority": message.priority,
                "Text": message.text,
            }
            for message in sorted(active, key=lambda message: message.priority)
        ]
    }


Query(
    "QueryMessages",
    section="7.8",
    reply="MessageSet",
    answer=_answer,
    example=lambda _: {"PriorityThreshold": 999},
    description="Public: the operator's messages in effect at a time, lowest priority number first",
)
