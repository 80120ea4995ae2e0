"""Learns the customers, interfaces, resources, reservations and e-Tags in NEXTT's requests."""

from collections.abc import Callable
from datetime import datetime
from decimal import Decimal
from functools import partial

from isosim.http.call import Call
from isosim.sandbox.sandbox import Sandbox
from isosim.services.etags.records import TAGS
from isosim.services.nextt.checks.capacity import NEW_ENGLAND
from isosim.services.nextt.messages import upload as reader
from isosim.services.nextt.messages.types import Upload
from isosim.services.nextt.records import TRANSACTIONS, Header, MarketType, storage
from isosim.services.sso import learning as logins
from isosim.world.etags import MAX_MW, Block, StandingTag
from isosim.world.learning.draft import WorldDraft, plain_number
from isosim.world.nextt import Customer, ImportResource, Interface, Reservation

# The customer of a user who has only queried so far, since a query names none.
_UNKNOWN_CUSTOMER = ("nextt", "customers", 0)
_UNKNOWN_NEIGHBOUR = "EXTERNAL"


def learn(call: Call, draft: WorldDraft) -> None:
    if (user := logins.certificate_user(call, draft)) is None:
        return
    if not draft.world.nextt.customers_of(user):
        if 0 not in draft.world.nextt.customers:
            draft.add(_UNKNOWN_CUSTOMER, Customer(), defaults=["id"])
        draft.append((*_UNKNOWN_CUSTOMER, "users"), user)
    if call.method not in ("POST", "PUT"):
        return
    upload = reader.read(call.content, draft.world, call.sandbox.schemas)
    _adopt_customer(draft, user, upload.header)
    _adopt_places(draft, upload)
    for number in upload.reservations or ():
        if number not in draft.world.nextt.reservations:
            draft.add(("nextt", "reservations", number), Reservation())
    _adopt_resource(draft, call.sandbox, upload)
    _adopt_tag(draft, call.sandbox, upload)


def _adopt_customer(draft: WorldDraft, user: str, header: Header) -> None:
    member, customers = ("nextt", "customers", header.customer), draft.world.nextt.customers
    if header.customer not in customers:
        draft.add(member, Customer(users=(user,)))
    elif draft.world.users[user].any_password:  # The world's author gave the others their rights.
        draft.append((*member, "users"), user)
    if header.subaccount is not None:
        draft.append((*member, "subaccounts"), header.subaccount)
    if header.customer and draft.is_guess(_UNKNOWN_CUSTOMER, "id"):
        if others := tuple(name for name in customers[0].users if name != user):
            draft.set((*_UNKNOWN_CUSTOMER, "users"), others)
        else:
            draft.remove(_UNKNOWN_CUSTOMER)


def _adopt_places(draft: WorldDraft, upload: Upload) -> None:
    largest = max((bid.mw for bid in upload.bids), default=0)
    for name in filter(None, upload.header.interfaces):
        member = "nextt", "interfaces", name
        if name not in draft.world.nextt.interfaces:
            draft.add(member, Interface(), defaults=["max_mw"])
        if largest > draft.world.nextt.interfaces[name].max_mw:
            draft.revise(member, "max_mw", int(largest) + 1)
    if upload.congestion_location:
        draft.append(("nextt", "locations"), upload.congestion_location)


def _adopt_resource(draft: WorldDraft, sandbox: Sandbox, upload: Upload) -> None:
    if (number := upload.header.import_resource) is None:
        return
    member = "nextt", "import_resources", number
    use = partial(storage.resource_use, sandbox.store, number)
    needed = _needed_mw(sandbox, upload, use, lambda header: header.import_resource == number)
    if number not in draft.world.nextt.import_resources:
        draft.add(member, ImportResource(obligation_mw=needed), inferred=["obligation_mw"])
    draft.enlarge(member, "obligation_mw", needed)


def _adopt_tag(draft: WorldDraft, sandbox: Sandbox, upload: Upload) -> None:
    """As a standing tag, so that the world's file is enough for the same traffic."""
    header, interfaces = upload.header, draft.world.nextt.interfaces
    if not (name := header.tag) or sandbox.store.get(TAGS, name) is not None:
        return
    member, use = ("etags", "standing", name), partial(storage.tag_use, sandbox.store, name)
    needed = _needed_mw(sandbox, upload, use, lambda stored: stored.tag == name)
    daily = (Block(mw=min(needed, Decimal(MAX_MW))),)
    if (known := draft.world.etags.standing.get(name)) is None:
        source, sink = (
            [interfaces[end].neighbour or _UNKNOWN_NEIGHBOUR] if end else []
            for end in (header.source, header.sink)
        )
        if source or sink:
            tag = StandingTag(path=(*source, NEW_ENGLAND, *sink), daily=daily)
            draft.add(member, tag, inferred=["path", "daily"])
    elif all(block.mw < needed for block in known.daily):
        draft.revise(member, "daily", daily)


def _needed_mw(
    sandbox: Sandbox,
    upload: Upload,
    use: Callable[[datetime], Decimal],
    is_counted: Callable[[Header], bool],
) -> Decimal:
    """The most MW that a tag or resource must carry in an hour, with its other transactions.

    `is_counted` says whether `use` includes the transaction that the upload modifies.
    """
    store, real_time = sandbox.store, MarketType.REAL_TIME
    before = store.get(TRANSACTIONS, upload.isone_id)
    hours = storage.hours(store, before.isone_id, real_time) if before else ()
    stored = {hour.start: hour.active_mw for hour in hours}
    counted = stored if before and is_counted(before.header) else {}
    own = stored | {bid.start: bid.mw for bid in upload.bids_in(real_time)}
    totals = (use(start) - counted.get(start, 0) + mw for start, mw in own.items())
    return plain_number(max([Decimal(0), *totals, *(bid.mw for bid in upload.bids)]))
