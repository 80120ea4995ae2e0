"""Clears one hour: decides which resources run, then dispatches them.

This is no unit commitment. A resource runs if the price pays for its minimum output.
"""

from isosim.market import prices
from isosim.market.case import Case, Outcome, Product, ResourceOffer
from isosim.market.dispatch import Commitment, dispatch

_TOLERANCE = 1e-4


def clear(case: Case) -> Outcome:
    states = [Commitment.UNDECIDED if _may_be_off(r) else Commitment.ON for r in case.resources]
    outcome = dispatch(case, states)
    undecided = [n for n, state in enumerate(states) if state is Commitment.UNDECIDED]
    settled = True
    for n in undecided:
        resource, mw = case.resources[n], outcome.dispatch[n].mw
        states[n] = (
            Commitment.ON if mw >= max(resource.min_mw - _TOLERANCE, _TOLERANCE) else Commitment.OFF
        )
        settled &= not resource.reserves and (states[n] is Commitment.ON or not mw)
    if settled:
        return outcome
    while True:
        outcome = dispatch(case, states)
        running = (n for n in undecided if states[n] is Commitment.ON)
        losing = [n for n in running if _runs_at_a_loss(case, outcome, case.resources[n])]
        if not losing:
            return outcome
        for n in losing:
            states[n] = Commitment.OFF


def _may_be_off(resource: ResourceOffer) -> bool:
    if resource.must_run or not resource.curve:
        return False
    return resource.min_mw > 0 or any(
        offer.product is Product.NON_SYNCHRONIZED for offer in resource.reserves
    )


def _runs_at_a_loss(case: Case, outcome: Outcome, resource: ResourceOffer) -> bool:
    price = case.pins.get(resource.place)
    if price is None:
        price = prices.lmp(case.sites[resource.place], outcome.energy_price, outcome.shadow_prices)
    at_minimum = (asked for mw, asked in resource.curve if mw >= resource.min_mw)
    return resource.min_mw > 0 and next(at_minimum, resource.curve[-1][1]) > price + _TOLERANCE
