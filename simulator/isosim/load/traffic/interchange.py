"""Neighbouring authorities that check out, and traders at ISO New England's borders."""

import re
from datetime import UTC, datetime, timedelta
from functools import partial
from xml.sax.saxutils import escape

from locust import task

from isosim.core import calendar
from isosim.load.traffic.participant import Participant, Request
from isosim.world.model import World

_QUARTER = timedelta(minutes=15)
_TRANSACTIONS = "/nextt/api/transactions"
_TRANSACTIONS_EACH = 3
_TAG_MW = 100
_NET = re.compile(r"<sinkBA>([^<]*)</sinkBA>\s*<mwNet>([^<]*)")
_BID = re.compile(r"<INTERVAL_BEGIN>([^<]*).*?<BID_MW>([^<]*)", re.DOTALL)
_SUCCESS = "<SUBMITTAL_STATUS>SUCCESS<.*</SUBMITTAL_RESULT>"


class Neighbour(Participant):
    """Asks for the net schedule of the coming quarter hours, and now and then of the day."""

    abstract = True
    by_certificate = True
    only_reads = True

    def candidates(self, world: World) -> list[str]:
        return [user for user in world.nsi.readers if world.nsi.areas_of(user)]

    @task(5)
    def check_out(self) -> None:
        start = calendar.floor(self.now(), _QUARTER) + _QUARTER
        self._ask("RT", start, start + _QUARTER * self.rng.choice((1, 4, 8)))

    @task(1)
    def check_the_day(self) -> None:
        today = calendar.day_of(self.now())
        self._ask("DAY", calendar.start_of(today), calendar.end_of(today))

    def _ask(self, kind: str, start: datetime, stop: datetime) -> None:
        start, stop = start.astimezone(UTC), stop.astimezone(UTC)
        target = (
            f"/NSI/rest/getnsi?start={start:%Y%m%d%H%M}&stop={stop:%Y%m%d%H%M}&type={kind}"
            f"&area={','.join(self.world.nsi.areas_of(self.username))}"
        )
        options = f"&tag={self.rng.choice('tff')}"
        text = self.send(Request(f"getnsi {kind}", "GET", target + options, "NsiCheckout>"))
        # No tag of PJM's changes during a run, so a figure that was given must not change.
        what = f"{kind} net from {start:%H:%M} to {stop:%H:%M} UTC"
        if what not in self.assigned_login.expected_writes:
            self.acknowledged(what, _NET.findall(text), partial(self._stored, target))

    def _stored(self, target: str) -> list[tuple[str, str]]:
        return _NET.findall(self.assigned_login.read("GET", target).text)


class BorderTrader(Participant):
    """Schedules a few imports twelve hours ahead, and changes the next hours to close."""

    abstract = True
    by_certificate = True

    def candidates(self, world: World) -> list[str]:
        firsts = (customer.users[:1] for customer in world.nextt.customers.values())
        return [user for first in firsts for user in first if not world.users[user].read_only]

    @task(4)
    def schedule(self) -> None:
        now, rng = self.now(), self.rng
        lead = timedelta(minutes=self.world.nextt.self_schedule_lead_minutes)
        first = calendar.floor(now + lead, calendar.HOUR).astimezone(UTC) + calendar.HOUR
        late = self.if_late("nextt.market-closed", first - lead)
        reference = f"LOAD-{rng.randrange(_TRANSACTIONS_EACH)}"
        with self.write_lock:
            isone_id, stored = self.assigned_login.transactions.get(reference, ("", {}))
            hours = rng.randint(1, 3) if isone_id else 12
            bids = {
                f"{first + calendar.HOUR * n:%Y-%m-%dT%H:%M:%SZ}": float(rng.randint(1, _TAG_MW))
                for n in range(hours)
            }
            body = self._transaction(isone_id, reference, bids)
            if not isone_id:
                profile = [(first, first + 2 * calendar.DAY, _TAG_MW)]
                self.sandbox.tags.create(self._tag(reference), ["NBSO", "ISNE"], profile)
                request = Request("submit", "POST", _TRANSACTIONS, _SUCCESS, body)
            else:
                request = Request("modify", "PUT", f"{_TRANSACTIONS}/{isone_id}", _SUCCESS, body)
                for start in bids:  # If no reply comes, either value may be stored.
                    stored.pop(start, None)
            (isone_id,) = re.findall("<ISONE_ID>([0-9]+)", self.send(request, late))
            stored |= bids
            self.assigned_login.transactions[reference] = isone_id, stored
            read = partial(self._stored, isone_id, stored)
            self.acknowledged(f"transaction {isone_id}", stored, read)

    @task(1)
    def review(self) -> None:
        today = f"{calendar.day_of(self.now()):%Y%m%d}"
        target = f"{_TRANSACTIONS}?startdate={today}&enddate={today}"
        self.send(Request("query", "GET", target, "TRANSACTIONS[^<]*>"))

    def _tag(self, reference: str) -> str:
        """A tag of its own, since each is curtailed to its bids as their hours close."""
        return f"NBSO_{self.world.nextt.customers_of(self.username)[0]}{reference}_ISNE"

    def _transaction(self, isone_id: str, reference: str, bids: dict[str, float]) -> str:
        nextt = self.world.nextt
        interface = next(
            name for name, i in nextt.interfaces.items() if not (i.cts or i.reservation_required)
        )
        intervals = "".join(
            f"<RT_INTERVAL><INTERVAL_BEGIN>{start}</INTERVAL_BEGIN><INTERVAL_END>"
            f"{(datetime.fromisoformat(start) + calendar.HOUR).isoformat()}</INTERVAL_END>"
            f"<BID_MW>{mw}</BID_MW></RT_INTERVAL>"
            for start, mw in bids.items()
        )
        return (
            '<TRANSACTION xmlns="http://www.iso-ne.com/2018/nextt">'
            f"{f'<ISONE_ID>{isone_id}</ISONE_ID>' if isone_id else ''}"
            f"<OUTSIDE_REFERENCE_ID>{reference}</OUTSIDE_REFERENCE_ID>"
            f"<RESPONSIBLE_CUSTOMER_ID>{nextt.customers_of(self.username)[0]}"
            "</RESPONSIBLE_CUSTOMER_ID><DIRECTION>IMPORT</DIRECTION>"
            f"<SOURCE_INTERFACE_PNODE_NAME>{escape(interface)}</SOURCE_INTERFACE_PNODE_NAME>"
            f"<ETAG_ID>{self._tag(reference)}</ETAG_ID>"
            "<RT_DETAIL><RT_TRANSACTION_TYPE>SELF_SCHEDULED</RT_TRANSACTION_TYPE>"
            f"<RT_INTERVALS>{intervals}</RT_INTERVALS></RT_DETAIL></TRANSACTION>"
        )

    def _stored(self, isone_id: str, wanted: dict[str, float]) -> dict[str, float]:
        text = self.assigned_login.read("GET", f"{_TRANSACTIONS}/{isone_id}").text
        return {start: float(mw) for start, mw in _BID.findall(text) if start in wanted}
