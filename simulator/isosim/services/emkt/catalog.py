"""Lists the gateway's messages, and the tables and rules that they need."""

import sys
from typing import Any

from isosim.core.listing import declared_in
from isosim.core.rules import Rule
from isosim.core.store import Table
from isosim.services.emkt import records, rules
from isosim.services.emkt.clearing import conditions, events, inputs, results
from isosim.services.emkt.clearing import records as clearing_records
from isosim.services.emkt.engine.query import QUERIES as QUERIES
from isosim.services.emkt.engine.submittal import SUBMITS as SUBMITS
from isosim.services.emkt.engine.submittal import AfterRequest, Submittal
from isosim.services.emkt.families import (  # noqa: F401
    ancillary,
    ancillary_reports,
    bid_caps,
    bid_warnings,
    bids,
    demand_resource_areas,
    distribution_factors,
    energy_reports,
    interface_pricing,
    limits,
    nodes,
    portfolios,
    price_responsive,
    pseudo_ties,
    reference_reports,
    schedules,
    segments,
    units,
    up_to,
)

# TEMPORARY: until each family lists its MESSAGES, TABLES and AFTER_REQUEST.
_MODULES = [
    m for name, m in sys.modules.items() if name.startswith("isosim.services.emkt.families")
]
AFTER_REQUEST: list[AfterRequest[Any, Any]] = list(
    {id(a): a for m in _MODULES for a in vars(m).get("AFTER_REQUEST", ())}.values()
)
TABLES = [
    *declared_in(Table, records, inputs, events, conditions, clearing_records, *_MODULES),
    *(m.table for m in SUBMITS.values() if isinstance(m, Submittal)),
]
RULES = list({r.id: r for r in reversed(declared_in(Rule, rules, results, *_MODULES))}.values())
