"""Reference data for bids and transactions."""

from decimal import Decimal

from isosim.core.typed import FieldError
from isosim.world.section import (
    AccountId,
    DemandResourceId,
    Id,
    NodeId,
    Problems,
    Section,
    must_fit,
)

LARGEST_MW = Decimal("9999999.9")


class ExternalUpTo(Section, frozen=True, kw_only=True):
    """An up-to transaction made outside the gateway, keyed by its id, which is a whole number."""

    account: AccountId
    source: NodeId
    sink: NodeId
    willing_to_pay: bool = True


class Bidding(Section, frozen=True, kw_only=True):
    """PJM publishes none of these values in its interface specification, so all are assumed."""

    # The most MW that an account may bid at one node in one hour. None is no cap.
    demand_cap_mw: Decimal | None = None
    # By account and node, in place of `demand_cap_mw`.
    demand_caps: dict[AccountId, dict[NodeId, Decimal]] = {}
    # Whether a node may be a source or sink. Those not listed may, unless they are buses.
    up_to_nodes: dict[NodeId, bool] = {}
    # How far from zero an up-to price may be. None is no limit.
    up_to_price_limit: Decimal | None = None
    external_up_to: dict[Id, ExternalUpTo] = {}
    # The demand resources that are price-responsive demand. None means all of them.
    price_responsive: tuple[DemandResourceId, ...] | None = None
    # Whether an aggregate's distribution factors must sum to 1, and how nearly.
    check_factor_sums: bool = True
    factor_sum_tolerance: Decimal = Decimal("0.0001")
    # By account, portfolios that exist from the start. Each selects all until it is changed.
    portfolios: dict[AccountId, tuple[str, ...]] = {}

    def demand_cap(self, account: str, node: int) -> Decimal | None:
        own = self.demand_caps.get(account)
        return own.get(node, self.demand_cap_mw) if own else self.demand_cap_mw

    def problems(self) -> Problems:
        yield from must_fit(("bidding", "demand_cap_mw"), self.demand_cap_mw, LARGEST_MW)
        for account, caps in self.demand_caps.items():
            for node, cap in caps.items():
                yield from must_fit(("bidding", "demand_caps", account, str(node)), cap, LARGEST_MW)
        if (self.up_to_price_limit or 0) < 0:
            yield FieldError(("bidding", "up_to_price_limit"), "must be zero or more")
        if self.factor_sum_tolerance < 0:
            yield FieldError(("bidding", "factor_sum_tolerance"), "must be zero or more")
