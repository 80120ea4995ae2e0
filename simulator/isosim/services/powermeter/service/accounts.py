"""Which meter accounts a company sees, and how."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from isosim.core.rules import Refusal, stands
from isosim.services.powermeter import rules
from isosim.world.model import World
from isosim.world.powermeter import Meter, MeterType


class Selection(NamedTuple):
    """What a download asks for. `days` are consecutive. No `type` and no `ids` mean all."""

    days: Sequence[date]
    type: MeterType | None = None
    ids: Sequence[int] = ()


class Owner(NamedTuple):
    company: str
    factor: Decimal


class MeterAccount(NamedTuple):
    """A meter as one company sees it. `sign` is -1 for a tie's allocated party (BR16)."""

    id: int
    name: str
    meter: Meter
    sign: int
    is_submitter: bool
    submitter: str
    counterparty: str
    reported: Sequence[Owner]
    allocated: Sequence[Owner]
    node_name: str | None
    control_area: str


def company(world: World, account: str) -> str:
    known = world.accounts.get(account)
    return known.name if known and known.name else account


def meter_accounts(world: World, account: str, selection: Selection) -> list[MeterAccount]:
    """Those that `account` submits, or is reported or allocated (BR08). Ties come first (BR09)."""
    visible = {
        number: meter
        for number, meter in world.powermeter.meters.items()
        if (account == meter.submitter or account in meter.reported or account in meter.allocated)
        and meter.is_effective(selection.days[0], selection.days[-1])
    }
    for number in selection.ids:
        if number not in visible:
            hidden = rules.NOT_VISIBLE.finding(kind="Meter account", id=number, account=account)
            if number not in world.powermeter.meters or stands(hidden):
                raise Refusal(hidden)
            visible[number] = world.powermeter.meters[number]
    chosen = [
        _as_seen_by(world, account, number, visible[number])
        for number in set(selection.ids) or visible
        if selection.type in (None, visible[number].type)
    ]
    return sorted(chosen, key=lambda seen: (seen.meter.type != "tie", seen.id))


def _as_seen_by(world: World, account: str, number: int, meter: Meter) -> MeterAccount:
    reported = [Owner(company(world, name), factor) for name, factor in meter.reported.items()]
    allocated = [Owner(company(world, name), factor) for name, factor in meter.allocated.items()]
    is_allocated = account in meter.allocated
    return MeterAccount(
        id=number,
        name=meter.name or f"METER {number}",
        meter=meter,
        sign=-1 if meter.type == "tie" and is_allocated else 1,
        is_submitter=account == meter.submitter,
        submitter=company(world, meter.submitter),
        counterparty="; ".join(o.company for o in (reported if is_allocated else allocated)),
        reported=reported,
        allocated=allocated,
        node_name=None if meter.node is None else world.nodes[meter.node].name,
        control_area=world.powermeter.control_area,
    )
