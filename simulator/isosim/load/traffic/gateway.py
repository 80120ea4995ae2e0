"""Bidders and results pollers at the Markets Gateway."""

import random
import re
from datetime import date, datetime
from functools import cached_property, partial

from locust import task

from isosim.client.sandbox import Sandbox
from isosim.client.transport import SimulatorError
from isosim.core import calendar
from isosim.load.traffic.participant import ExpectedRefusal, Participant, Request
from isosim.load.user import writers
from isosim.world.model import World

_SUBMIT, _QUERY = "/marketsgateway/xml/submit", "/marketsgateway/xml/query"
_NODES_EACH = 4
_FIGURE = re.compile(r'(?:<(?:FixedDemand|MW|Price|ClearedMW|LMP)>|\b(?:MW|price)=")(-?[\d.]+)')


def _envelope(root: str, content: str) -> str:
    return (
        '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>'
        f'<{root} xmlns="http://emkt.pjm.com/emkt/xml">{content}</{root}></Body></Envelope>'
    )


def _submit(name: str, attributes: str, content: str) -> Request:
    body = _envelope("SubmitRequest", f"<{name} {attributes}>{content}</{name}>")
    return Request(name, "POST", _SUBMIT, "<Success>.*Envelope>", body)


def _at(location: int | None) -> str:
    return "<All/>" if location is None else f"<LocationName>{location}</LocationName>"


def _query(name: str, attributes: str, where: str = "") -> Request:
    body = _envelope("QueryRequest", f"<Query{name} {attributes}>{where}</Query{name}>")
    return Request(f"Query{name}", "POST", _QUERY, f"<{name}Set.*Envelope>", body)


def _figures(text: str) -> list[float]:
    """Without zeros: a day's results list a node at 0 MW once it is bid at for any other day."""
    return [figure for figure in map(float, _FIGURE.findall(text)) if figure]


def _hourly(element: str, day: date, contents: list[str]) -> str:
    again = ' isDuplicateHour="true"'
    return "".join(
        f'<{element} hour="{hour.ending:02d}"{again * hour.duplicate}>{content}</{element}>'
        for hour, content in zip(calendar.hours_of(day), contents, strict=True)
    )


def _demand_bid(rng: random.Random, node: int, day: date) -> Request:
    peak = rng.uniform(5, 60)
    loads = [peak * (1 - abs(hour.ending - 17) / 40) for hour in calendar.hours_of(day)]
    hours = _hourly(
        "DemandBidHourly", day, [f"<FixedDemand>{mw:.1f}</FixedDemand>" for mw in loads]
    )
    return _submit("DemandBid", f'location="{node}" day="{day}"', hours)


def _own_nodes(world: World, account: str, *, virtual: bool = False) -> list[int]:
    """The few nodes that an account always bids at."""
    open_to_it = [
        number
        for number, node in world.nodes.items()
        if (node.takes_virtuals if virtual else node.takes_demand)(account)
    ]
    return random.Random(account).sample(open_to_it, min(len(open_to_it), _NODES_EACH))


def place_bids(sandbox: Sandbox, world: World, day: date) -> None:
    """Gives every account a demand bid for `day`, so that each has results."""
    for name in writers(world):
        user = world.users[name]
        sandbox.login(name, user.password)
        for node in _own_nodes(world, user.accounts[0])[:1]:
            bid = _demand_bid(random.Random(name), node, day)
            if rules := sandbox.request("POST", bid.target, bid.body, user=name).rules:
                raise SimulatorError(f"The opening bid of {name} was refused: {', '.join(rules)}")


class _GatewayUser(Participant):
    abstract = True

    @cached_property
    def zones(self) -> list[int]:
        return _own_nodes(self.world, self.account)

    def stored(self, query: Request) -> list[float]:
        return _figures(self.assigned_login.read(query.method, query.target, query.body).text)


class Bidder(_GatewayUser):
    """Bids and offers for the first day that is open, and now and then queries its bids."""

    abstract = True

    @cached_property
    def virtual_nodes(self) -> list[int]:
        return _own_nodes(self.world, self.account, virtual=True)

    @cached_property
    def units(self) -> list[int]:
        """Without batteries, whose offers cannot clear unless a UnitDetail is sent too."""
        own = ((n, unit) for n, unit in self.world.units.items() if unit.account == self.account)
        return [n for n, u in own if 1 in u.schedules and u.kind not in ("storage", "hybrid")]

    @task(5)
    def bid_demand(self) -> None:
        node, day = self.rng.choice(self.zones), self._open_day()
        self._store(_demand_bid(self.rng, node, day), node, day)

    @task(3)
    def bid_virtuals(self) -> None:
        node, day, rng = self.rng.choice(self.virtual_nodes), self._open_day(), self.rng
        segments = [
            f'<BidSegment id="1"><MW>{rng.uniform(1, 25):.1f}</MW>'
            f"<Price>{rng.uniform(15, 90):.2f}</Price></BidSegment>"
            for _ in calendar.hours_of(day)
        ]
        side = "Increment" if node % 2 else "Decrement"
        content = f"<{side}>{_hourly('VirtualBidHourly', day, segments)}</{side}>"
        self._store(_submit("VirtualBid", f'location="{node}" day="{day}"', content), node, day)

    @task(2)
    def offer_a_unit(self) -> None:
        if not self.units:
            self.bid_demand()
            return
        unit, day = self.rng.choice(self.units), self._open_day()
        max_mw, steps = float(self.world.units[unit].max_mw), self.rng.randint(2, 6)
        prices = sorted(self.rng.sample(range(1000, 9000), steps))
        curve = "".join(
            f'<OfferSegment MW="{max_mw * step / steps:.1f}" price="{cents / 100:.2f}"/>'
            for step, cents in enumerate(prices, 1)
        )
        which = f'location="{unit}" schedule="1" day="{day}"'
        offer = _submit("ScheduleOffer", f'{which} slope="false"', curve)
        self._store(offer, unit, day, _query("ScheduleOffer", which))

    @task(2)
    def check_bids(self) -> None:
        self.send(_query("DemandBid", f'day="{self._open_day()}"', _at(None)))

    def _close(self, day: date) -> datetime:
        return calendar.at(day - calendar.DAY, self.world.emkt.day_ahead_close)

    def _open_day(self) -> date:
        now = self.now()
        tomorrow = calendar.day_of(now) + calendar.DAY
        return tomorrow if now < self._close(tomorrow) else tomorrow + calendar.DAY

    def _store(
        self, submit: Request, location: int, day: date, query: Request | None = None
    ) -> None:
        what = f"{submit.name} at {location} for {day}"
        query = query or _query(submit.name, f'day="{day}"', _at(location))
        with self.write_lock:
            self.overwriting(what)
            self.send(submit, self.if_late("emkt.market-closed", self._close(day)))
            self.acknowledged(what, _figures(submit.body), partial(self.stored, query))


class ResultsPoller(_GatewayUser):
    """Asks for tomorrow's awards until they post, and then for prices too."""

    abstract = True
    only_reads = True

    @task(2)
    def fetch_awards(self) -> None:
        self._poll("MarketResults", "Demand", None)

    @task(1)
    def fetch_prices(self) -> None:
        self._poll("MarketPrices", "Public", self.rng.choice(self.zones))

    def _poll(self, name: str, kind: str, node: int | None) -> None:
        now = self.now()
        today = calendar.day_of(now)
        early = now < calendar.at(today, self.world.emkt.results_post)
        query = _query(name, f'type="{kind}" day="{today + calendar.DAY}"', _at(node))
        text = self.send(
            query, ExpectedRefusal("emkt.market-not-cleared", "not yet", lambda: early)
        )
        # Results that have posted must never change.
        what = f"{name} at {node or 'its nodes'}"
        if what not in self.assigned_login.expected_writes:
            self.acknowledged(what, _figures(text), partial(self.stored, query))
