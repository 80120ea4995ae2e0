"""Offers from a unit that is unavailable only because no status was sent."""

from collections.abc import Collection
from typing import TypeVar

from isosim.core.calendar import Hour
from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.engine.context import Place, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.families.hourly import LocatedDay, by_hour
from isosim.services.emkt.families.units import detail, kinds
from isosim.services.emkt.families.units.update import UNIT_UPDATE
from isosim.services.emkt.rules import spec
from isosim.world.grid import Resource, Unit

R = TypeVar("R", bound=Resource)

STORAGE_WITHOUT_STATUS = Rule(
    id="emkt.storage-without-status",
    basis=Basis.ASSUMED,
    source=spec("5.9.2, whose default status is taken to hold without a UnitDetail"),
    severity=Severity.WARNING,
    text="The offer cannot clear: unit {location} has no UnitDetail for {day}, so is Unavailable",
    fix="Storage and hybrid units need a commit status such as Discharge. Send a UnitDetail, or a "
    "UnitUpdate with a CommitStatus, earlier or in the same request.",
)


def pick_seller(builder: ExampleBuilder, kind: Locations[R], least_mw: int = 0) -> tuple[str, R]:
    """For an example's offer: if the account has one, a resource that needs no status to clear."""
    world = builder.params.world
    for location, resource in kind.open_to(world, builder.account).items():
        if resource.max_mw >= least_mw and (
            not isinstance(resource, Unit)
            or (
                detail.is_generator(resource)
                and int(location) not in world.ancillary.non_energy_units
            )
        ):
            return location, resource
    return builder.pick(kind, lambda resource: resource.max_mw >= least_mw)


def check_status_is_stated(
    context: SubmitContext[LocatedDay, Resource], hours: Collection[Hour], at: Place
) -> None:
    """Warns of an offer for `hours` if the unit lacks a commit status in all of them."""
    sandbox, day, location = context.sandbox, context.day, context.sent.location
    if (
        not isinstance(context.resource, Unit)
        or kinds.unstated_status(sandbox.world, int(location)) != "Unavailable"
        or detail.defaults(sandbox, int(location), day).detail is not None
    ):
        return
    stored = UNIT_UPDATE.get(sandbox.store, context.account, day, location)
    updates = by_hour(day, stored.UnitUpdateHourly if stored else ())
    if not any(hour in updates and updates[hour].CommitStatus for hour in hours):
        context.report(STORAGE_WITHOUT_STATUS, at, location=location, day=day)
