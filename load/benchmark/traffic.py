"""Each service's usual write and usual read in the demo world, and what a right reply holds."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import isosim
from isosim.client.transport import Response
from isosim.core import calendar
from load.benchmark import bids
from load.benchmark.report import WrongReplyError

_BODIES = 100
_YESTERDAY, _TOMORROW = date(2025, 7, 14), date(2025, 7, 16)
_FIVE_MINUTES = timedelta(minutes=5)
_METERS, _SCHEDULES = "/powermeter/rest/secure", "/inschedule/rest/secure"
_TRANSACTIONS = "/nextt/api/transactions"


@dataclass(frozen=True, kw_only=True)
class Traffic:
    """Requests of one kind. A right reply holds `marker` exactly `count` times.

    `pattern` is WireMock's matcher for the body, and `schema` is a path below `schemas/`.
    A read finds what the requests of `stored` left. With `certificate_of`, nobody logs in.
    """

    name: str
    method: str = "GET"
    target: str
    bodies: Sequence[bytes] = (b"",)
    content_type: str = "text/xml"
    certificate_of: str | None = None
    marker: str
    count: int = 1
    pattern: dict[str, str] | None = None
    schema: str | None = None
    stored: tuple["Traffic", int] | None = None

    def headers(self, token: str) -> dict[str, str]:
        user = self.certificate_of
        caller = {"X-Isosim-User": user} if user else {"Cookie": f"pjmauth={token}"}
        return caller | ({"Content-Type": self.content_type} if self.bodies[0] else {})

    def send(self, box: isosim.Sandbox, body: bytes, user: str = "acme") -> Response:
        user = self.certificate_of or user
        reply = box.request(
            self.method, self.target, body, user=user, content_type=self.content_type
        )
        found = reply.body.count(self.marker.encode())
        if reply.status >= 300 or reply.rules or found != self.count:
            raise WrongReplyError(
                f"{self.name}: status {reply.status}, refused by {reply.rules or 'no rule'}, "
                f"and {self.marker} {found:,} times, where {self.count:,} is right"
            )
        return reply

    def prepare(self, box: isosim.Sandbox) -> Response:
        """Stores what a read needs, and returns the reply to the first request."""
        if self.stored:
            write, count = self.stored
            for body in write.bodies[:count]:
                write.send(box, body)
        return self.send(box, self.bodies[0])


def meter_values(spans_by_meter: dict[int, str]) -> bytes:
    accounts = "".join(
        f"<meterAccount><meterAccountID>{meter}</meterAccountID>"
        f"<meterValues>{spans}</meterValues></meterAccount>"
        for meter, spans in spans_by_meter.items()
    )
    return (
        '<pm:SubmittedMeterValues xmlns:pm="http://www.pjm.com/soa/schemas/external/pm/v1">'
        f"{accounts}</pm:SubmittedMeterValues>"
    ).encode()


def meter_spans(rng: random.Random, step: timedelta) -> str:
    """Yesterday, with a value for each `step`."""
    return "".join(
        f"<intervalValue><startDate>{start}</startDate><endDate>{end}</endDate>"
        f"<mw>{rng.uniform(10, 90):.3f}</mw></intervalValue>"
        for start, end in _periods(_YESTERDAY, step)
    )


def _periods(day: date, step: timedelta) -> Iterator[tuple[str, str]]:
    first = calendar.start_of(day)
    for n in range(calendar.DAY // step):
        yield (first + step * n).isoformat(), (first + step * (n + 1)).isoformat()


def _schedule(rng: random.Random) -> bytes:
    hours = "".join(f"{hour}-{hour + 1} {rng.uniform(5, 99):.2f}\n" for hour in range(24))
    return f"* INTSCH *\n123456789\n07/16/2025\n07/16/2025\n{hours}".encode()


def _import(rng: random.Random, number: int) -> bytes:
    def detail(market: str, kind: str) -> str:
        intervals = "".join(
            f"<{market}_INTERVAL><INTERVAL_BEGIN>{start}</INTERVAL_BEGIN><INTERVAL_END>{end}"
            f"</INTERVAL_END><BID_MW>{rng.randint(1, 50)}</BID_MW></{market}_INTERVAL>"
            for start, end in _periods(_TOMORROW, calendar.HOUR)
        )
        return (
            f"<{market}_DETAIL><{market}_TRANSACTION_TYPE>{kind}</{market}_TRANSACTION_TYPE>"
            f"<{market}_INTERVALS>{intervals}</{market}_INTERVALS></{market}_DETAIL>"
        )

    return (
        '<TRANSACTION xmlns="http://www.iso-ne.com/2018/nextt">'
        f"<OUTSIDE_REFERENCE_ID>IMPORT-{number}</OUTSIDE_REFERENCE_ID>"
        "<RESPONSIBLE_CUSTOMER_ID>50051</RESPONSIBLE_CUSTOMER_ID><DIRECTION>IMPORT</DIRECTION>"
        "<SOURCE_INTERFACE_PNODE_NAME>.I.SALBRYNB345 1</SOURCE_INTERFACE_PNODE_NAME>"
        "<ETAG_ID>NBSO_ACME01IMPORT1_ISNE</ETAG_ID>"
        f"{detail('DA', 'FIXED')}{detail('RT', 'SELF_SCHEDULED')}</TRANSACTION>"
    ).encode()


_rng = random.Random(3)

BID = Traffic(
    name="A demand bid",
    method="POST",
    target=bids.SUBMIT,
    bodies=bids.varied(),
    marker="<Success>",
    pattern={"matchesXPath": "//DemandBid[@day='2025-07-16']"},
    schema="emkt/emkt.xsd",
)
METER_DAY = Traffic(
    name="A day of a five-minute meter",
    method="POST",
    target=f"{_METERS}/upload/xml/dailysubmission",
    bodies=[meter_values({1309: meter_spans(_rng, _FIVE_MINUTES)}) for _ in range(_BODIES)],
    marker="Saved the value",
    count=288,
    pattern={"matchesXPath": "//meterAccount[meterAccountID='1309']"},
    schema="powermeter/powermeter.xsd",
)
SCHEDULE = Traffic(
    name="An InSchedule day",
    method="POST",
    target=f"{_SCHEDULES}/upload/file/schedule.txt",
    bodies=[_schedule(_rng) for _ in range(_BODIES)],
    content_type="text/plain",
    marker="<successful>true<",
    pattern={"contains": "123456789"},
)
IMPORT = Traffic(
    name="A NEXTT import",
    method="POST",
    target=_TRANSACTIONS,
    bodies=[_import(_rng, number) for number in range(1000)],
    certificate_of="acme",
    marker="<SUBMITTAL_STATUS>SUCCESS<",
    pattern={"matchesXPath": "//TRANSACTION[DIRECTION='IMPORT']"},
    schema="nextt/nextt.xsd",
)
WRITES = {"bid": BID, "meter": METER_DAY, "schedule": SCHEDULE, "import": IMPORT}
READS = {
    "bids": Traffic(
        name="A query for four demand bids",
        method="POST",
        target=bids.QUERY,
        bodies=[bids.query('QueryDemandBid day="2025-07-16"')],
        marker="<FixedDemand>",
        count=4 * 24,
        pattern={"matchesXPath": "//QueryDemandBid[@day='2025-07-16']"},
        stored=(BID, 4),
    ),
    "readings": Traffic(
        name="A download of that meter's day",
        target=f"{_METERS}/download/xml/fiveminutesubmission?id=1309&start=07-14-2025"
        "&stop=07-14-2025",
        marker="<mw>",
        count=288,
        stored=(METER_DAY, 1),
    ),
    "schedules": Traffic(
        name="A download of that schedule",
        target=f"{_SCHEDULES}/download/csv/schedules?start=07-16-2025&stop=07-16-2025",
        marker="123456789,",
        stored=(SCHEDULE, 1),
    ),
    "transactions": Traffic(
        name="A query for three NEXTT imports",
        target=f"{_TRANSACTIONS}?startdate=20250716&enddate=20250716",
        certificate_of="acme",
        marker="<BID_MW>",
        count=3 * 48,
        stored=(IMPORT, 3),
    ),
    "nsi": Traffic(
        name="A day of NSI with tags",
        target="/NSI/rest/getnsi?start=202507150400&stop=202507160400&type=DAY&tag=t"
        "&integrated=t&area=DUK,CPLE,CPLW",
        certificate_of="duk",
        marker="<tagName>",
        count=5,  # The demo world's tags for those areas, less the dynamic one.
    ),
}
