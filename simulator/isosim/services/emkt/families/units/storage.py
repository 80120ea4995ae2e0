"""The state of charge that a storage or hybrid unit expects in each hour (5.19)."""

from decimal import Decimal

from isosim.core.rules import Basis
from isosim.services.emkt.deadlines import BEFORE_THE_HOUR
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import limits, segments
from isosim.services.emkt.families.units import quantities, sizes
from isosim.services.emkt.generated import replies, requests
from isosim.world.grid import Unit


def check_charge(context: SubmitContext[requests.StorageUpdate, Unit]) -> None:
    # No section says that PJM refuses other kinds of unit.
    limits.check_kind(context, context.name, limits.STORAGE_KINDS, basis=Basis.ASSUMED)
    for hour in context.sent.StorageUpdateHourly:
        quantities.check_mw(context, hour.numbers("StateOfChargeMW"))
        sizes.check_mwh(context, hour, hour.StateOfChargeMW, hours=sizes.BATTERY_HOURS)


def _charge(unit: Unit, hour: int) -> Decimal:
    """Four hours of storage: filled overnight, and emptied into the evening peak."""
    return round(unit.max_mw * max(0, min(hour, 4, 20 - hour)), 1)


def _example(builder: ExampleBuilder) -> requests.StorageUpdate:
    location, unit = builder.pick(UNIT, lambda unit: unit.kind in limits.STORAGE_KINDS)
    hours = tuple(
        requests.StorageUpdateHourly(**hour, StateOfChargeMW=_charge(unit, hour["hour"]))
        for hour in builder.hours()
    )
    return requests.StorageUpdate(location=location, day=builder.day, StorageUpdateHourly=hours)


STORAGE_UPDATE = Submittal(
    requests.StorageUpdate,
    section="5.19",
    location=UNIT,
    window=BEFORE_THE_HOUR,
    merge=Merge.BY_PART,
    empty=Empty.IGNORED,
    empty_part=Empty.IGNORED,
    checks=[check_charge],
    rules=[limits.WRONG_UNIT_KIND, segments.NEGATIVE_MW, sizes.BEYOND_SIZE],
    example=_example,
)
MESSAGES = (
    STORAGE_UPDATE,
    read_back(STORAGE_UPDATE, requests.QueryStorageUpdate, replies.StorageUpdateSet),
)
