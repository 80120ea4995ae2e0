"""Infers a unit's kind from the messages about it."""

from collections.abc import Mapping, Sequence
from typing import Any

from isosim.services.emkt.generated import requests
from isosim.services.emkt.messages.record import XmlRecord
from isosim.world.generation import UnitSettings
from isosim.world.grid import UnitKind
from isosim.world.learning.draft import WorldDraft

# Of the kinds that burn fuel, this has the loosest typical parameter limits.
DEFAULT: UnitKind = "steam"

_BY_FUEL: dict[str, UnitKind] = {
    "Wind": "wind",
    "Solar": "solar",
    "Nuclear": "nuclear",
    "Hydro": "hydro",
    "Storage": "storage",
    "Pumped Storage": "pumped_storage",
}
_STORAGE_FIELDS = ("StateOfCharge", "StateOfChargeMW", "Flexible", "AncillaryOnly")
# What a unit is if it shows signs of two kinds. Otherwise the first stays.
_COMBINED: dict[frozenset[UnitKind], UnitKind] = {
    frozenset(("solar", "storage")): "hybrid",
    frozenset(("wind", "storage")): "hybrid",
    frozenset(("solar", "hybrid")): "hybrid",
    frozenset(("wind", "hybrid")): "hybrid",
    frozenset(("storage", "hybrid")): "hybrid",
    frozenset(("hydro", "pumped_storage")): "pumped_storage",
}


def revise(
    draft: WorldDraft, number: int, sent: XmlRecord, fields: Mapping[str, Sequence[Any]]
) -> None:
    member = "units", number
    if not draft.is_guess(member, "kind"):
        return
    shown = _kinds_shown(sent, fields)
    # Only storage offers to charge as well as to generate, but so does a wrong sign.
    figures = fields.get("MW", ()) if isinstance(sent, requests.ScheduleOffer) else ()
    if draft.is_default(member, "kind") and figures and min(figures) < 0 < max(figures):
        shown.append("storage")
    limits = (*fields.get("minMW", ()), *fields.get("maxMW", ()))
    if draft.world.units[number].kind == "hydro" and min((*figures, *limits), default=0) < 0:
        shown.append("pumped_storage")
    for kind in shown:
        known = draft.world.units[number].kind
        if not draft.is_default(member, "kind"):
            kind = _COMBINED.get(frozenset((known, kind)), known)
        draft.revise(member, "kind", kind)
    is_hybrid = draft.world.units[number].kind == "hybrid"
    is_unset = is_hybrid and number not in draft.world.generation.units
    # The details of a hybrid that can charge from the grid must have charge limits.
    if is_unset and isinstance(sent, requests.UnitDetail) and not _has_charge_limits(fields):
        settings = UnitSettings(closed_loop=True)
        draft.add(("generation", "units", number), settings, inferred=["closed_loop"])
    elif _has_charge_limits(fields):
        draft.revise(("generation", "units", number), "closed_loop", False)


def _kinds_shown(sent: XmlRecord, fields: Mapping[str, Sequence[Any]]) -> list[UnitKind]:
    statuses = {*fields.get("CommitStatus", ()), *fields.get("DefaultCommitStatus", ())}
    signs: dict[UnitKind, object] = {
        "wind": isinstance(sent, requests.QueryWindForecast),
        "solar": isinstance(sent, requests.QuerySolarForecast),
        "hybrid": "Intermittent" in statuses,
        "pumped_storage": "PumpStorageLimits" in fields,
        "storage": _has_charge_limits(fields)
        or isinstance(sent, requests.StorageUpdate)
        or statuses & {"Charge", "Discharge", "Continuous"}
        or any(any(fields.get(name, ())) for name in (*_STORAGE_FIELDS, "EnergyStorageLoss")),
        "hydro": "MaximumDailyEnergy" in fields,
    }
    fuels = (
        _BY_FUEL.get(fuel.Sub) or _BY_FUEL.get(fuel.Primary)
        for fuel in fields.get("EnergyFuelTypes", ())
    )
    return [*(kind for kind, sign in signs.items() if sign), *filter(None, fuels)]


def _has_charge_limits(fields: Mapping[str, object]) -> bool:
    return any(name.startswith("Charge") for name in fields)
