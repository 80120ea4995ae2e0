"""Clears one hour: decides which resources run, then dispatches them.

This is no unit commitment. A resource runs if the price pays for its minimum output.
"""

from collections.abc import Callable
from functools import partial

from isosim.market import prices
from isosim.market.case import Case, Dispatch, Outcome
from isosim.market.commitment import Commitment, LocalPrices
from isosim.market.dispatch import dispatch
from isosim.market.program import own_scheduler

# Refusing one offer for its minimum may put the next at the margin, and so on through them all.
_ROUNDS_TO_MEET_MINIMUMS = 4


def clear(case: Case) -> Outcome:
    with own_scheduler():
        return _Clearing(case).run()


class _Clearing:
    """Each decision is made for all resources at once, so there are few solves however many."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._commitments = [Commitment(resource) for resource in case.resources]
        self._outcome = self._dispatch()

    def run(self) -> Outcome:
        self._decide(Commitment.choose_schedule)
        self._decide(Commitment.choose_mode)
        self._withdraw_what_does_not_fit()
        if self._decide(Commitment.enter_band):
            self._withdraw_what_does_not_fit()
        return self._outcome

    def _withdraw_what_does_not_fit(self) -> None:
        """It ends, because each round only takes options away."""
        rounds = 1
        while self._decide(partial(Commitment.withdraw, final=rounds >= _ROUNDS_TO_MEET_MINIMUMS)):
            rounds += 1

    def _decide(self, decision: Callable[[Commitment, Dispatch, LocalPrices], bool]) -> bool:
        """Dispatches again, and says so, if the decision changes any resource's plan."""
        case, outcome = self._case, self._outcome
        needs = list(zip(case.requirements, outcome.requirement_prices, strict=True))
        changed = False
        for commitment, awarded in zip(self._commitments, outcome.dispatch, strict=True):
            place = commitment.offer.place
            site = case.sites[place]
            lmp = case.pins.get(
                place, prices.lmp(site, outcome.energy_price, outcome.shadow_prices)
            )
            changed |= decision(commitment, awarded, LocalPrices(lmp, needs, site.in_subzone))
        if changed:
            self._outcome = self._dispatch()
        return changed

    def _dispatch(self) -> Outcome:
        return dispatch(self._case, [each.plan() for each in self._commitments])
