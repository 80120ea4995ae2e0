"""What the gateway stores besides the messages, whose tables their declarations make."""

from datetime import datetime

from isosim.core.store import Holds, Record, Table


class Transaction(Record, frozen=True):
    """One accepted submit, as section 4.8.2 logs it. `rows` counts the records it changed."""

    number: int
    id: str
    account: str
    user: str
    time: datetime
    messages: tuple[str, ...]
    rows: int
    body: bytes


class Ledger(Record, frozen=True):
    """Transactions up to `archived` are gone. Those from there to `last` take `size` bytes."""

    first_id: int
    archived: int = 0
    last: int = 0
    size: int = 0


class Portfolio(Record, frozen=True):
    """`kind` is None while it is empty."""

    account: str
    name: str
    kind: str | None
    locations: tuple[str, ...]


class BidNode(Record, frozen=True):
    """A node that the account has bid at, even if it has since deleted the bid."""

    account: str
    node: int
    demand: bool | None = None  # Whether it has bid demand there. None in data of older releases.


TRANSACTIONS = Table(
    "emkt.transactions", Transaction, key=lambda t: t.number, holds=Holds.BOOKKEEPING
)
LEDGER = Table("emkt.ledger", Ledger, key=lambda _: 0, holds=Holds.BOOKKEEPING)
PORTFOLIOS = Table("emkt.Portfolios", Portfolio, group=lambda p: p.account, key=lambda p: p.name)
BID_NODES = Table(
    "emkt.bid_nodes",
    BidNode,
    group=lambda b: b.account,
    key=lambda b: b.node,
    holds=Holds.BOOKKEEPING,
)


class WebSubmit(Record, frozen=True):
    """A Markets Gateway transaction that came from the console, which its log tells apart."""

    number: int


WEB_SUBMITS = Table(
    "console.web_submits", WebSubmit, key=lambda w: w.number, holds=Holds.BOOKKEEPING
)
