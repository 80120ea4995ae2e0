"""The registrations of demand resources (7.30)."""

from collections.abc import Iterator

from isosim.core import calendar
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.generated import replies, requests


def _registrations(
    context: QueryContext[requests.QueryDSRRegistration],
) -> Iterator[replies.DSRRegistration]:
    world, day = context.world, context.sent.day or calendar.day_of(context.sandbox.now)
    for location, resource in context.resources(DEMAND_RESOURCE).items():
        registered = world.reports.registration_of(int(location))
        effective, termination = registered.term(day)
        if effective <= day <= termination:
            yield replies.DSRRegistration(
                location=location,
                RegistrationId=int(location) if registered.id is None else registered.id,
                EffectiveDay=effective,
                TerminationDay=termination,
                DSRName=resource.name,
                CSPOrgName=world.accounts[resource.account].name or resource.account,
                RegEnabled=registered.regulation,
                RegDEnabled=registered.regulation_d,
                SpinEnabled=registered.synchronized,
                SecondaryEnabled=registered.secondary,
                FlexibleEnabled=registered.flexible,
            )


MESSAGES: list[AnyQuery] = [
    Query(
        requests.QueryDSRRegistration,
        section="7.30",
        reply=replies.DSRRegistrationSet,
        answer=lambda c: replies.DSRRegistrationSet(DSRRegistration=list(_registrations(c))),
        description="Private: each demand resource's registration that is in effect on the day",
    )
]
