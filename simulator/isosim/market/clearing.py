"""Clears one hour: decides which resources run, then dispatches them.

This is no unit commitment. A resource runs if the price pays for its minimum output.
"""

from isosim.market import prices
from isosim.market.case import Case, Outcome, Product, Resource
from isosim.market.dispatch import State, dispatch

_TOLERANCE = 1e-4


def clear(case: Case) -> Outcome:
    states = [State.UNDECIDED if _may_be_off(r) else State.ON for r in case.resources]
    outcome = dispatch(case, states)
    undecided = [n for n, state in enumerate(states) if state is State.UNDECIDED]
    settled = True
    for n in undecided:
        resource, mw = case.resources[n], outcome.dispatch[n].mw
        states[n] = State.ON if mw >= max(resource.min_mw - _TOLERANCE, _TOLERANCE) else State.OFF
        settled &= not resource.reserves and (states[n] is State.ON or not mw)
    if settled:
        return outcome
    while True:
        outcome = dispatch(case, states)
        running = (n for n in undecided if states[n] is State.ON)
        losing = [n for n in running if _runs_at_a_loss(case, outcome, case.resources[n])]
        if not losing:
            return outcome
        for n in losing:
            states[n] = State.OFF


def _may_be_off(resource: Resource) -> bool:
    if resource.must_run or not resource.curve:
        return False
    return resource.min_mw > 0 or any(
        offer.product is Product.NON_SYNCHRONIZED for offer in resource.reserves
    )


def _runs_at_a_loss(case: Case, outcome: Outcome, resource: Resource) -> bool:
    price = case.pins.get(resource.place)
    if price is None:
        price = prices.lmp(case.sites[resource.place], outcome.energy_price, outcome.shadow_prices)
    at_minimum = (asked for mw, asked in resource.curve if mw >= resource.min_mw)
    return resource.min_mw > 0 and next(at_minimum, resource.curve[-1][1]) > price + _TOLERANCE
