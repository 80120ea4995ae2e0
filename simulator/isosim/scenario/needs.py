"""Picks the ids that a scenario `needs` from its world, so that it can run in any company's."""

import re
from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from typing import TypeAlias

from isosim.core.calendar import DAY
from isosim.core.errors import InputError
from isosim.scenario.model import Need
from isosim.world import loading
from isosim.world.model import World

Variables: TypeAlias = dict[str, object]

# What the bundled drills send, which a node or an interface must take.
_DEMAND_MW, _IMPORT_MW = 130, 100
_WEEK = 7 * DAY
_SMALLEST_STEP = Decimal("0.1")


class UnfitWorldError(InputError):
    """The world lacks what a scenario needs. The message says what."""


def pick(need: Need, world: World, today: date) -> tuple[World, Variables]:
    """The first ids that fit, for the default user if that one has any, and the world to play in.

    That is `world`, unless only an adapted one has any.
    """
    find, wanted = _FINDERS[need]
    for each in _as_given_and_adapted(need, world):
        for name in each.default_first(each.users):
            user = each.users[name]
            if not user.read_only and (found := next(find(each, name, today), None)):
                return each, {"user": name, "password": user.password} | found
    raise UnfitWorldError(f"this world has no {wanted}")


def _as_given_and_adapted(need: Need, world: World) -> Iterator[World]:
    yield world
    if need == "meter":
        hourly = {str(number): {"five_minute": False} for number in world.powermeter.meters}
        yield loading.patched(world, {"powermeter": {"meters": hourly}})
    elif need == "unit":
        schedules = {str(number): {"name": "COST"} for number in world.schedules.cost_based[:1]}
        bare = (number for number, unit in world.units.items() if not unit.schedules)
        yield loading.patched(world, {"units": {str(n): {"schedules": schedules} for n in bare}})


def _demand_nodes(world: World, user: str, _: date) -> Iterator[Variables]:
    """Nodes that name the account come first, then those that are opened to all, then zones."""
    nodes = sorted(
        world.nodes.items(),
        key=lambda item: (not isinstance(item[1].demand, tuple), item[1].demand is None),
    )
    for number, node in nodes:
        for account in world.users[user].accounts:
            cap = world.bidding.demand_cap(account, number)
            if node.takes_demand(account) and (cap is None or cap >= _DEMAND_MW):
                yield {"account": account, "node": number}


def _units(world: World, user: str, _: date) -> Iterator[Variables]:
    """The low, middle and largest MW make a rising curve, which ends at the unit's size."""
    for number, unit in world.units.items():
        curve = [
            (unit.max_mw * third / 3).quantize(_SMALLEST_STEP, "ROUND_DOWN") for third in (1, 2, 3)
        ]
        if (
            unit.account in world.users[user].accounts
            and unit.schedules
            and number not in world.ancillary.non_energy_units
            and curve[0] > 0
            and curve[-1] >= unit.min_mw
        ):
            yield {
                "account": unit.account,
                "unit": number,
                "node": unit.node,
                "schedule": min(unit.schedules),
                **dict(zip(("low_mw", "middle_mw", "max_mw"), map(float, curve), strict=True)),
                "status": "Discharge" if unit.kind in ("storage", "hybrid") else "Economic",
            }


def _meters(world: World, user: str, today: date) -> Iterator[Variables]:
    """A generator's meter comes before a tie."""
    meters = sorted(world.powermeter.meters.items(), key=lambda item: item[1].type != "gen")
    for number, meter in meters:
        if (
            meter.submitter in world.users[user].accounts
            and not meter.five_minute
            and meter.is_effective(today - DAY, today - DAY)
        ):
            yield {"account": meter.submitter, "meter": number}


def _contracts(world: World, user: str, today: date) -> Iterator[Variables]:
    for number, contract in world.inschedule.contracts.items():
        for account in world.users[user].accounts:
            in_force = contract.covers(today - _WEEK) and contract.covers(today + DAY)
            if contract.side_of(account) and in_force:
                yield {"account": account, "contract": number}


def _imports(world: World, user: str, _: date) -> Iterator[Variables]:
    """An interface that one of the world's e-Tags comes in by is the likeliest to be in use."""
    used = {tag.path[-2] for tag in world.etags.standing.values() if tag.path[-1] == "ISNE"}
    interfaces = sorted(world.nextt.interfaces.items(), key=lambda i: i[1].neighbour not in used)
    for customer in world.nextt.customers_of(user):
        for name, each in interfaces:
            if not (each.cts or each.reservation_required) and each.max_mw >= _IMPORT_MW:
                yield {
                    "customer": customer,
                    "interface": name,
                    "neighbour": each.neighbour or "NBSO",
                    "initials": re.sub("[^A-Z0-9]", "", user.upper()).ljust(4, "X")[:4],
                }


_FINDERS: dict[Need, tuple[Callable[[World, str, date], Iterator[Variables]], str]] = {
    "demand_node": (_demand_nodes, f"node at which a user may bid {_DEMAND_MW} MW of demand"),
    "unit": (_units, "unit for which a user may offer energy"),
    "meter": (_meters, "meter, in effect on the day, for which a user may submit"),
    "contract": (_contracts, "contract, in force that week, for which a user may send schedules"),
    "import": (
        _imports,
        "NEXTT customer with a user, and an interface that takes real-time imports of "
        f"{_IMPORT_MW} MW without a reservation",
    ),
}
