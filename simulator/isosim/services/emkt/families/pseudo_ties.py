"""Pseudo-tie transactions (4.27)."""

from functools import partial
from typing import Any

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import Submission
from isosim.services.emkt.engine.drafting import Draft
from isosim.services.emkt.engine.merging import Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.engine.windows import UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.families import segments
from isosim.services.emkt.families.up_to import SINK, SOURCE, between_ends, check_ends
from isosim.services.emkt.rules import spec

ONE_NODE = Rule(
    id="emkt.pseudo-tie-source-is-sink",
    basis=Basis.ASSUMED,
    source=spec("4.23.3, which says so of up-to transactions only"),
    text="Source or sink location is not valid: both are {location}",
    fix="A pseudo tie runs between two different nodes.",
)


def pseudo_tie_is_sound(submission: Submission) -> None:
    sent = submission.sent
    check_ends(submission, sent.sourceLocationName, sent.sinkLocationName, ONE_NODE)
    for hour in sent.PseudoTieTransactionHourly:
        segments.check_sent(submission, hour.BidSegment)
    for hour in submission.after.PseudoTieTransactionHourly if submission.after else ():
        segments.check_count(submission, hour, len(hour.BidSegment))


def _example(draft: Draft) -> dict[str, Any]:
    sink, zone = draft.pick(SINK, lambda node: node.takes_demand(draft.account))
    has_bus = any(node.type == "Bus" for node in draft.occasion.world.nodes.values())
    source, _ = draft.pick(
        SOURCE, lambda node: node is not zone and (node.type == "Bus" or not has_bus)
    )
    bid = [{"id": 1, "MW": draft.about(30), "Price": draft.about(15, 2)}]
    return {
        "sourceLocationName": source,
        "sinkLocationName": sink,
        "day": draft.day,
        "PseudoTieTransactionHourly": [hour | {"BidSegment": bid} for hour in draft.hours(8, 22)],
    }


PSEUDO_TIE_TRANSACTION = Submittal(
    "PseudoTieTransaction",
    section="4.27",
    location=None,
    key=("sourceLocationName", "sinkLocationName"),
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.BY_FIELD,
    checks=[pseudo_tie_is_sound],
    example=_example,
)
read_back(
    PSEUDO_TIE_TRANSACTION,
    "QueryPseudoTieTransactions",
    adjust=partial(between_ends, suffix="Name"),
)
