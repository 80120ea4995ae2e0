"""Lists the gateway's messages, and the tables and rules that they need."""

from typing import TypeAlias

from isosim.core.listing import declared_in, unique
from isosim.core.rules import Rule
from isosim.core.store import Table
from isosim.services.emkt import records, rules
from isosim.services.emkt.clearing import conditions, events, inputs, loaded_prices
from isosim.services.emkt.clearing import records as clearing_records
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.engine.submittal import (
    AnyAfterRequest,
    AnySubmit,
    SubmitMessage,
    Submittal,
)
from isosim.services.emkt.families import (
    ancillary,
    ancillary_reports,
    bid_caps,
    bids,
    demand_resource_areas,
    distribution_factors,
    energy_reports,
    interface_pricing,
    nodes,
    portfolios,
    price_responsive,
    pseudo_ties,
    reference_reports,
    schedules,
    units,
    up_to,
)

Message: TypeAlias = AnySubmit | AnyQuery

_LISTED: list[Message] = [
    *bids.MESSAGES,
    *distribution_factors.MESSAGES,
    *up_to.MESSAGES,
    *price_responsive.MESSAGES,
    *pseudo_ties.MESSAGES,
    *portfolios.MESSAGES,
    *units.MESSAGES,
    *demand_resource_areas.MESSAGES,
    *schedules.MESSAGES,
    *ancillary.MESSAGES,
    *interface_pricing.MESSAGES,
    *nodes.MESSAGES,
    *bid_caps.MESSAGES,
    *energy_reports.MESSAGES,
    *ancillary_reports.MESSAGES,
    *reference_reports.MESSAGES,
]
MESSAGES = unique((message.name, message) for message in _LISTED)
SUBMITS = {name: each for name, each in MESSAGES.items() if isinstance(each, SubmitMessage)}
QUERIES = {name: each for name, each in MESSAGES.items() if isinstance(each, Query)}
AFTER_REQUEST: list[AnyAfterRequest] = [
    *units.AFTER_REQUEST,
    *schedules.AFTER_REQUEST,
    *ancillary.AFTER_REQUEST,
]
TABLES = [
    *declared_in(Table, records, inputs, events, conditions, loaded_prices, clearing_records),
    *up_to.TABLES,
    *units.TABLES,
    *schedules.TABLES,
    *(each.table for each in SUBMITS.values() if isinstance(each, Submittal)),
]


def rules_of(message: Message) -> list[Rule]:
    """Those of its own checks. The rules in `rules.py` apply to every message."""
    later = (rule for each in AFTER_REQUEST if each.message is message for rule in each.rules)
    return list(dict.fromkeys([*message.rules, *later]))


RULES = [*declared_in(Rule, rules), *(rule for each in _LISTED for rule in rules_of(each))]
