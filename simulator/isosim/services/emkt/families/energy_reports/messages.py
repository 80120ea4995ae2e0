"""The market operator's messages (7.8)."""

from isosim.core import calendar
from isosim.services.emkt.clearing import conditions
from isosim.services.emkt.clearing.conditions import PostedMessage
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.generated import replies, requests


def _answer(context: QueryContext[requests.QueryMessages]) -> replies.MessageSet:
    sandbox, threshold = context.sandbox, context.sent.PriorityThreshold
    when = context.sent.ActiveDateTime or sandbox.now
    day = calendar.day_of(when)
    daily = [
        PostedMessage(0, calendar.start_of(day), calendar.end_of(day), notice.priority, notice.text)
        for notice in context.world.market.messages.values()
    ]
    active = [
        replies.OperatorMessage(
            realm="public",
            EffectiveTime=message.start,
            TerminationTime=message.end,
            Priority=message.priority,
            Text=message.text,
        )
        for message in (*daily, *sandbox.store.rows(conditions.MESSAGES))
        if message.start <= when < message.end
        and (threshold is None or message.priority <= threshold)
    ]
    return replies.MessageSet(Message=sorted(active, key=lambda message: message.Priority))


MESSAGES: list[AnyQuery] = [
    Query(
        requests.QueryMessages,
        section="7.8",
        reply=replies.MessageSet,
        answer=_answer,
        example=lambda _: requests.QueryMessages(PriorityThreshold=999),
        description="Public: the operator's messages in effect at a time, by priority number",
    )
]
