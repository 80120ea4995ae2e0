"""Markets Gateway: what is bid and offered for a day, and the transaction log."""

from collections import Counter
from datetime import date
from typing import NamedTuple

import msgspec
from flask import Response
from msgspec.structs import asdict

from isosim.console import changes, curves
from isosim.console.charts import Chart
from isosim.console.page_context import Page, PageContext, Pages, whole_number
from isosim.console.pages.journal import attachment
from isosim.core import calendar
from isosim.core.errors import NotFoundError
from isosim.services.emkt.catalog import SUBMITS
from isosim.services.emkt.deadlines import day_before
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.messages.record import XmlRecord
from isosim.services.emkt.records import LEDGER, TRANSACTIONS, WEB_SUBMITS
from isosim.world.model import World

pages = Pages("gateway")

_FIRST = ("DemandBid", "VirtualBid", "ScheduleOffer", "ScheduleOfferUpdate", "UpToTransaction")
_MAX_VALUES = 600


class Stored(NamedTuple):
    kind: Submittal[XmlRecord, object]
    account: str
    message: XmlRecord


class Card(NamedTuple):
    kind: str
    account: str
    place: str
    key: str
    charts: list[Chart]
    values: list[tuple[str, str]]
    total: int


@pages.add("/gateway")
def bids(context: PageContext) -> Page:
    store, world = context.sandbox.store, context.sandbox.world
    kinds = [kind for kind in SUBMITS.values() if isinstance(kind, Submittal) and kind.dated]
    kinds.sort(key=lambda kind: (*_FIRST, kind.name).index(kind.name))
    days = {d for k in kinds if not k.carries_forward for _, d in store.groups(k.table)}
    day = context.day(context.today + calendar.DAY, days)
    stored = [Stored(kind, *found) for kind in kinds for found in kind.of_everyone(store, day)]
    account, name = context.choice("account", world.accounts), context.choice("message", SUBMITS)
    own = [each for each in stored if account in ("", each.account)]
    chosen = (each for each in own if name in ("", each.kind.name))
    listed = context.slice(context.search(chosen, lambda each: _words(world, each)), 12)
    values = {
        "day": day,
        "days": days,
        "closes": day_before(day, world.emkt.day_ahead_close),
        "accounts": sorted({each.account for each in stored} | {account} - {""}),
        "counts": Counter(each.kind.name for each in own),
        "listed": listed,
        "cards": [_card(world, each, day) for each in listed.items],
    }
    return Page("gateway_bids.html", values)


@pages.add("/gateway/transactions")
def transactions(context: PageContext) -> Page:
    store = context.sandbox.store
    found = context.search(
        reversed(store.rows(TRANSACTIONS)),
        lambda t: " ".join([t.id, t.account, t.user, *t.messages]),
    )
    values = {
        "listed": context.slice(found, 100),
        "ledger": store.get(LEDGER, 0),
        "from_web": {submit.number for submit in store.rows(WEB_SUBMITS)},
    }
    return Page("gateway_transactions.html", values)


@pages.add("/gateway/transactions/<number>")
def transaction_file(context: PageContext, number: str) -> Response:
    found = context.sandbox.store.get(TRANSACTIONS, whole_number("transaction", number))
    if found is None:
        raise NotFoundError("There is no such transaction, or it has been archived")
    return attachment(found.body, f"{found.id}.xml")


def _place(world: World, stored: Stored) -> str:
    kind, message = stored.kind, stored.message
    found = kind.location and kind.location.get(world, str(asdict(message)[kind.key[0]]))
    return str(getattr(found, "name", ""))


def _key(stored: Stored) -> str:
    named = ((name, asdict(stored.message)[name]) for name in stored.kind.key)
    return ", ".join(
        f"{value}" if name == "location" else f"{name} {value}" for name, value in named
    )


def _words(world: World, stored: Stored) -> str:
    return f"{stored.kind.name} {stored.account} {_key(stored)} {_place(world, stored)}"


def _card(world: World, stored: Stored, day: date) -> Card:
    kind, account, message = stored
    fields = changes.flatten(msgspec.to_builtins(message))
    values = [(path, value) for path, value in fields if path not in (*kind.key, "day")]
    drawn, place = curves.charts_of(message, day), _place(world, stored)
    return Card(kind.name, account, place, _key(stored), drawn, values[:_MAX_VALUES], len(values))
