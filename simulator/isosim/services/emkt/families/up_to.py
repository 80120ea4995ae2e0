"""Up-to congestion transactions (4.23) and their ids (7.23)."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import TypeAlias

from msgspec.structs import replace

from isosim.core.rules import Basis, Rule, Severity
from isosim.core.store import Record, Table
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.deadlines import UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import Context, QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import Locations, number_of
from isosim.services.emkt.engine.merging import Merge
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import bid_warnings, segments
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import Field
from isosim.services.emkt.rules import spec
from isosim.world.model import World

_Context: TypeAlias = SubmitContext[requests.UpToTransaction, None]

SOURCE = Locations("pricing node", lambda world: world.nodes, subject="Source location")
SINK = Locations("pricing node", lambda world: world.nodes, subject="Sink location")

SAME_ENDS = Rule(
    id="emkt.source-is-sink",
    basis=Basis.SPECIFIED,
    source=spec("4.23.3"),
    text="Source and Sink are the same",
    fix="Both are {location}. A transaction runs between two different nodes.",
)
NOT_WILLING_TO_PAY = Rule(
    id="emkt.up-to-not-willing-to-pay",
    basis=Basis.SPECIFIED,
    source=spec("4.23.3"),
    text="Up To Transaction to be updated is not a Willing to Pay Up To Transaction",
    fix="Create a new transaction, or set bidding.external_up_to.{id}.willing_to_pay in the world.",
)
OTHER_PARTICIPANT = Rule(
    id="emkt.up-to-other-participant",
    basis=Basis.SPECIFIED,
    source=spec("4.23.3"),
    text="Participant does not match the Participant for the Up To Transaction to update",
    fix="{id} belongs to another account. Get a free id from QueryNewUpToTransactionID.",
    not_relaxable="a transaction has one owner and one path, on all of its days",
)
ENDS_REQUIRED = Rule(
    id="emkt.up-to-ends-required",
    basis=Basis.SPECIFIED,
    source=spec("4.23.3"),
    text="Source and Sink are required when creating a new Up To Transaction",
    fix="Add sourceLocation and sinkLocation, or give the TransactionID of one that exists.",
    not_relaxable="what is missing is needed to store it",
)
ENDS_FIXED = Rule(
    id="emkt.up-to-ends-fixed",
    basis=Basis.SPECIFIED,
    source=spec("4.23.3"),
    text="Updating source/sink location(s) not allowed",
    fix="{id} runs from {source} to {sink}, on every day. Use a new id for another path.",
    not_relaxable="a transaction has one owner and one path, on all of its days",
)
NOT_ELIGIBLE = Rule(
    id="emkt.up-to-node-not-eligible",
    basis=Basis.SPECIFIED,
    source=spec("4.23.3. It is assumed where only the node's type rules it out"),
    text="Source/Sink location not transaction eligible: {location}",
    fix="Choose another node, or allow this one under bidding.up_to_nodes in the world.",
)
WHOLE_ID = Rule(
    id="emkt.up-to-id-form",
    basis=Basis.SPECIFIED,
    source=spec("4.23.2"),
    text="The ID of a new Up To Transaction must end with a single decimal: {id}",
    fix="Whole numbers are for transactions made elsewhere. Use an id such as 123456.7, get one "
    "from QueryNewUpToTransactionID, or leave TransactionID out.",
    not_relaxable="a whole number names a transaction in the world's bidding.external_up_to",
)
PRICE_BEYOND_LIMIT = Rule(
    id="emkt.up-to-price-limit",
    basis=Basis.ASSUMED,
    source="World setting bidding.up_to_price_limit",
    text="Price {price} is outside the range -{limit} to {limit}",
    fix="Bid a price spread within the limit.",
)
HOUR_INCOMPLETE = Rule(
    id="emkt.up-to-hour-incomplete",
    basis=Basis.ASSUMED,
    source=spec("4.23.2, which makes MW and Price optional and gives them no default"),
    severity=Severity.WARNING,
    text="Hour {hour:02d} has no {field}, so it cannot clear",
    fix="Send both MW and Price for an hour that is not stored yet.",
)
CREATED_TWICE = Rule(
    id="emkt.up-to-created-twice",
    basis=Basis.ASSUMED,
    source=spec("4.23.2, by which a message without an id makes a new transaction"),
    severity=Severity.WARNING,
    text="Transaction {id} repeats {first}: it has the same source, sink and hours",
    fix="Both will clear. Send an id from QueryNewUpToTransactionID, so that a retry updates the "
    "first transaction.",
)


class UpToPath(Record, frozen=True):
    """What a transaction keeps from day to day, even when it has no hours."""

    id: Decimal
    account: str
    source: str
    sink: str
    willing_to_pay: bool = True


UP_TO_PATHS = Table("emkt.up_to_paths", UpToPath, key=lambda path: str(path.id))


def find_path(sandbox: Sandbox, number: Decimal) -> UpToPath | None:
    if number % 1:
        return sandbox.store.get(UP_TO_PATHS, f"{number:.1f}")
    made = sandbox.world.bidding.external_up_to.get(int(number))
    if made is None:
        return None
    ends = str(made.source), str(made.sink)
    return UpToPath(Decimal(int(number)), made.account, *ends, made.willing_to_pay)


def _new_id(sandbox: Sandbox) -> Decimal:
    """Never handed out twice, and never one that a client has chosen for itself."""
    first = 100_000 + sandbox.world.seed % 800_000
    while True:
        number = Decimal(f"{first + sandbox.store.next('emkt.up_to_id')}.1")
        if find_path(sandbox, number) is None:
            return number


def _is_eligible(world: World, location: str) -> bool:
    number = number_of(location)
    return world.bidding.up_to_nodes.get(number, world.nodes[number].type not in ("Bus", "500"))


def check_ends(context: Context[object], source: str, sink: str, same: Rule) -> list[str]:
    """Fires `same` if they are one node. Returns those of the two that exist."""
    if source == sink:
        context.report(same, location=source)
    return [end for kind, end in ((SOURCE, source), (SINK, sink)) if context.locate(kind, end)]


def locate_ends(
    context: Context[object], source: Field[object], sink: Field[object]
) -> Callable[[str | None, str | None], bool]:
    """Checks the ends that a query names. Returns a test of whether a path has those ends."""
    for kind, end in ((SOURCE, source), (SINK, sink)):
        if end.value:
            context.locate(kind, str(end.value), end)
    return lambda start, end: (source.value or start, sink.value or end) == (start, end)


def _create(context: _Context) -> UpToPath | None:
    sent, sandbox = context.sent, context.sandbox
    if sent.TransactionID is not None and not sent.TransactionID % 1:
        context.report(WHOLE_ID, id=sent.TransactionID)
    if sent.sourceLocation is None or sent.sinkLocation is None:
        context.report(ENDS_REQUIRED)
        return None
    for location in check_ends(context, sent.sourceLocation, sent.sinkLocation, SAME_ENDS):
        if not _is_eligible(context.world, location):
            listed = number_of(location) in context.world.bidding.up_to_nodes
            rule = NOT_ELIGIBLE.based_on(Basis.SPECIFIED if listed else Basis.ASSUMED)
            context.report(rule, location=location)
    if context.refused:
        return None
    number = round(sent.TransactionID or _new_id(sandbox), 1)
    path = UpToPath(number, context.account, sent.sourceLocation, sent.sinkLocation)
    sandbox.store.put(UP_TO_PATHS, path)
    return path


def _check_update(context: _Context, path: UpToPath) -> None:
    source, sink = context.sent.sourceLocation, context.sent.sinkLocation
    if path.account != context.account:
        context.report(OTHER_PARTICIPANT, id=path.id)
    elif not path.willing_to_pay:
        context.report(NOT_WILLING_TO_PAY, id=path.id)
    elif source not in (None, path.source) or sink not in (None, path.sink):
        context.report(ENDS_FIXED, id=path.id, source=path.source, sink=path.sink)


def _on_path(
    path: UpToPath, day: date, hours: tuple[requests.UpToTransactionHourly, ...] = ()
) -> requests.UpToTransaction:
    return requests.UpToTransaction(
        TransactionID=path.id,
        day=day,
        sourceLocation=path.source,
        sinkLocation=path.sink,
        UpToTransactionHourly=hours,
    )


def _check_is_new(context: _Context) -> None:
    if (new := context.after) is None:
        return
    store, number = context.sandbox.store, new.TransactionID
    for other in UP_TO_TRANSACTION.of_account(store, context.account, context.day):
        if other.TransactionID != number and replace(other, TransactionID=number) == new:
            context.report_once(CREATED_TWICE, id=number, first=other.TransactionID)


class _UpTo(Submittal[requests.UpToTransaction, None]):
    """Its key may be left out, so the transaction is found or made before its hours are kept."""

    @property
    def behaviour(self) -> str:
        deleting = "An empty message deletes that day's hours, but never the transaction."
        return f"{self.merge.value}. {deleting}"

    def apply(self, context: _Context) -> None:
        number = context.sent.TransactionID
        if number is not None and (path := find_path(context.sandbox, number)):
            _check_update(context, path)
        else:
            path = _create(context)
        if path:
            context.sent = _on_path(path, context.day, context.sent.UpToTransactionHourly)
        super().apply(context)
        if number is None and not context.refused:
            _check_is_new(context)


def hours_are_sound(context: _Context) -> None:
    limit = context.world.bidding.up_to_price_limit
    for hour in context.sent.UpToTransactionHourly:
        segments.check_not_negative(context, hour.numbers("MW"))
        if limit is not None and hour.Price and abs(hour.Price) > limit:
            context.report(PRICE_BEYOND_LIMIT, hour.field("Price"), price=hour.Price, limit=limit)


def hours_are_plausible(context: _Context) -> None:
    if context.refused or (after := context.after) is None:
        return
    ends = after.sourceLocation, after.sinkLocation
    size = max(bid_warnings.max_plausible_mw(context.world, end) for end in ends if end)
    kept = {(hour.hour, hour.isDuplicateHour): hour for hour in after.UpToTransactionHourly}
    for hour in context.sent.UpToTransactionHourly:
        bid_warnings.check_size(context, hour, bid_warnings.total_mw([hour]), size)
        bid_warnings.check_spreads(context, hour, [hour])
        whole = kept.get((hour.hour, hour.isDuplicateHour))
        if whole is not None and (whole.MW is None or (whole.MW and whole.Price is None)):
            field = "MW" if whole.MW is None else "Price"
            context.report_once(HOUR_INCOMPLETE, hour, hour=hour.hour, field=field)


def _answer(context: QueryContext[requests.QueryUpToTransactions]) -> replies.UpToTransactionSet:
    sent, store, account = context.sent, context.sandbox.store, context.account
    if sent.TransactionID is None:
        is_wanted = locate_ends(context, sent.field("SourceLocation"), sent.field("SinkLocation"))
        found = UP_TO_TRANSACTION.of_account(store, account, sent.day)
        found = [each for each in found if is_wanted(each.sourceLocation, each.sinkLocation)]
    elif (path := find_path(context.sandbox, sent.TransactionID)) and path.account == account:
        found = [
            UP_TO_TRANSACTION.get(store, account, sent.day, path.id) or _on_path(path, sent.day)
        ]
    else:
        found = []
    return replies.UpToTransactionSet(UpToTransaction=found)


def _example(builder: ExampleBuilder) -> requests.UpToTransaction:
    world = builder.params.world
    nodes = SOURCE.open_to(world, builder.account).items()
    eligible = [node for location, node in nodes if _is_eligible(world, location)]
    # A path from PJM-RTO, the average of all prices, would not be believable.
    likely = [node for node in eligible if node.type != "Aggregate"]
    likely = (likely if len(likely) > 1 else eligible)[:2]
    source, first = builder.pick(SOURCE, lambda node: node in likely)
    sink, _ = builder.pick(SINK, lambda node: node in likely and node is not first)
    price, limit = builder.about(12, 2), world.bidding.up_to_price_limit
    mw, price = builder.about(20), price if limit is None or price <= limit else Decimal(0)
    hours = (requests.UpToTransactionHourly(**h, MW=mw, Price=price) for h in builder.hours(15, 19))
    return requests.UpToTransaction(
        day=builder.day,
        sourceLocation=source,
        sinkLocation=sink,
        UpToTransactionHourly=tuple(hours),
    )


# What is stored always has its id, source and sink. An hour may lack MW or Price.
UP_TO_TRANSACTION = _UpTo(
    requests.UpToTransaction,
    section="4.23",
    location=None,
    key=("TransactionID",),
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.BY_FIELD,
    checks=[hours_are_sound, hours_are_plausible],
    moves_results=["sourceLocation", "sinkLocation", "UpToTransactionHourly"],
    rules=[
        SAME_ENDS,
        NOT_WILLING_TO_PAY,
        OTHER_PARTICIPANT,
        ENDS_REQUIRED,
        ENDS_FIXED,
        NOT_ELIGIBLE,
        WHOLE_ID,
        PRICE_BEYOND_LIMIT,
        HOUR_INCOMPLETE,
        CREATED_TWICE,
        segments.NEGATIVE_MW,
        *bid_warnings.RULES,
    ],
    example=_example,
)
TABLES = (UP_TO_PATHS,)
MESSAGES = (
    UP_TO_TRANSACTION,
    Query(
        requests.QueryUpToTransactions,
        section="4.23",
        reply=replies.UpToTransactionSet,
        answer=_answer,
        needs=[requests.UpToTransaction],
        description="The account's own up-to transactions, by id or by source and sink",
    ),
    Query(
        requests.QueryNewUpToTransactionID,
        section="7.23",
        reply=replies.NewUpToTransactionID,
        answer=lambda context: replies.NewUpToTransactionID(
            UpToTransactionID=_new_id(context.sandbox)
        ),
        description="Private: an id that no transaction has, different each time",
    ),
)
