"""Reference data for bids and transactions."""

from decimal import Decimal
from typing import TYPE_CHECKING

from isosim.core.typed import FieldError
from isosim.world.section import Id, Name, Problems, Section, must_exist, must_fit

if TYPE_CHECKING:
    from isosim.world.model import World

LARGEST_MW = Decimal("9999999.9")


class ExternalUpTo(Section, frozen=True, kw_only=True):
    """An up-to transaction made outside the gateway, keyed by its id, which is a whole number."""

    account: str
    source: Id
    sink: Id
    willing_to_pay: bool = True


class Bidding(Section, frozen=True, kw_only=True):
    """PJM publishes none of these values in its interface specification, so all are assumed."""

    # The most MW that an account may bid at one node in one hour. None is no cap.
    demand_cap_mw: Decimal | None = None
    # By account and node, in place of `demand_cap_mw`.
    demand_caps: dict[Name, dict[Id, Decimal]] = {}
    # Whether a node may be a source or sink. Those not listed may, unless they are buses.
    up_to_nodes: dict[Id, bool] = {}
    # How far from zero an up-to price may be. None is no limit.
    up_to_price_limit: Decimal | None = None
    external_up_to: dict[Id, ExternalUpTo] = {}
    # The demand resources that are price-responsive demand. None means all of them.
    price_responsive: tuple[Id, ...] | None = None
    # Whether an aggregate's distribution factors must sum to 1, and how nearly.
    check_factor_sums: bool = True
    factor_sum_tolerance: Decimal = Decimal("0.0001")

    def demand_cap(self, account: str, node: int) -> Decimal | None:
        own = self.demand_caps.get(account)
        return own.get(node, self.demand_cap_mw) if own else self.demand_cap_mw

    def problems(self, world: "World") -> Problems:
        yield from must_fit(("bidding", "demand_cap_mw"), self.demand_cap_mw, LARGEST_MW)
        for account, caps in self.demand_caps.items():
            path = ("bidding", "demand_caps", account)
            yield from must_exist(path, account, world.accounts, "account")
            for node, cap in caps.items():
                yield from must_exist((*path, str(node)), node, world.nodes, "node")
                yield from must_fit((*path, str(node)), cap, LARGEST_MW)
        for node in self.up_to_nodes:
            yield from must_exist(("bidding", "up_to_nodes", str(node)), node, world.nodes, "node")
        for number, made in self.external_up_to.items():
            path = ("bidding", "external_up_to", str(number))
            yield from must_exist((*path, "account"), made.account, world.accounts, "account")
            yield from must_exist((*path, "source"), made.source, world.nodes, "node")
            yield from must_exist((*path, "sink"), made.sink, world.nodes, "node")
        for number in self.price_responsive or ():
            yield from must_exist(
                ("bidding", "price_responsive"), number, world.demand_resources, "demand resource"
            )
        for name in ("up_to_price_limit", "factor_sum_tolerance"):
            value = getattr(self, name)
            if value is not None and not (value.is_finite() and value >= 0):
                yield FieldError(("bidding", name), "must be zero or more")
