"""The state of charge that a storage or hybrid unit expects in each hour (5.19)."""

from decimal import Decimal
from typing import Any

from isosim.services.emkt.engine.context import Submission
from isosim.services.emkt.engine.drafting import Draft
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.engine.windows import BEFORE_THE_HOUR
from isosim.services.emkt.families import limits
from isosim.services.emkt.families.units import quantities, sizes
from isosim.world.grid import Unit


def charge_is_sound(submission: Submission) -> None:
    for hour in submission.sent.StorageUpdateHourly:
        quantities.check_mw(submission, hour, "StateOfChargeMW")
        sizes.check_mwh(submission, hour, hour.StateOfChargeMW, hours=sizes.BATTERY_HOURS)


def _charge(unit: Unit, hour: int) -> Decimal:
    """Four hours of storage: filled overnight, and emptied into the evening peak."""
    return round(unit.max_mw * max(0, min(hour, 4, 20 - hour)), 1)


def _example(draft: Draft) -> dict[str, Any]:
    location, unit = draft.pick(UNIT, lambda unit: unit.kind in limits.STORAGE_KINDS)
    hours = [hour | {"StateOfChargeMW": _charge(unit, hour["hour"])} for hour in draft.hours()]
    return {"location": location, "day": draft.day, "StorageUpdateHourly": hours}


STORAGE_UPDATE = Submittal(
    "StorageUpdate",
    section="5.19",
    location=UNIT,
    window=BEFORE_THE_HOUR,
    merge=Merge.BY_PART,
    empty=Empty.IGNORED,
    empty_part=Empty.IGNORED,
    checks=[limits.only_for(*limits.STORAGE_KINDS), charge_is_sound],
    example=_example,
)
read_back(STORAGE_UPDATE)
