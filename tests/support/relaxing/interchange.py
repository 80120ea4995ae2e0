"""The cases of NEXTT and NSI."""

from tests.support import nextt, nsi
from tests.support.nextt import Desk, da, rt
from tests.support.relaxing.case import Case, at
from tests.support.relaxing.gateway import tags

FIRST = 4000001
HOUR, PRICED_HOUR = (8, 9, 17), (8, 9, 17, 30)


def first_transaction(user="acme"):
    return lambda box: Desk(box, user).query("20250701", "20250801").text


def tagged(*parts, **options):
    return lambda box: Desk(box).tag(*parts, **options)


def post(*details, shows=">17<", before=None, world=None, user="acme", **header):
    return Case(
        lambda box: Desk(box, user).post(*details, **header),
        shows,
        lambda box: Desk(box).get(FIRST).text,
        before or tagged(),
        world or {},
    )


def put(first, *details, shows=">17<", then=lambda box: None, world=None, **header):
    return Case(
        lambda box: Desk(box).put(FIRST, *details, **header),
        shows,
        first_transaction(),
        lambda box: (Desk(box).tag(), Desk(box).create(first), then(box)),
        world or {},
    )


def edited(old, new):
    body = nextt.transaction(da(HOUR)).replace(old, new)
    return Case(lambda box: Desk(box).send("POST", "", body), ">17<", first_transaction())


NEXTT = {
    "tag-not-found": post(rt(HOUR), shows="APPROVED", tag="NBSO_ABCDE099999_ISNE"),
    "tag-not-confirmed": post(rt(HOUR), shows="APPROVED", before=tagged(status="Pending")),
    "tag-mw-short": post(rt(HOUR), shows="APPROVED", before=tagged((0, 24, 5))),
    "reservation-invalid": post(rt(HOUR, oasis=[7]), shows="APPROVED"),
    "reservation-mw-short": post(
        rt(HOUR, oasis=[7]), shows="APPROVED", world={"nextt": {"reservations": {7: {"mw": 5}}}}
    ),
    "hours-not-approved": Case(
        lambda box: Desk(box).put(FIRST).text,
        "SUCCESS",
        before=lambda box: (Desk(box).tag(), box.nextt.withdraw(Desk(box).create(rt(HOUR)))),
    ),
    "schema": edited("<DA_DETAIL>", "<NOTE>Any</NOTE><DA_DETAIL>"),
    "download-only": edited("</BID_MW>", "</BID_MW><CLEARED_MW>5</CLEARED_MW>"),
    "overlapping-intervals": post(da((8, 10, 5), HOUR)),
    "bad-time": post(da((8.25, 8.5, 5), (8.5, 8.75, 17))),
    "empty-interval": post(da(HOUR, (8, 8, 5))),
    "id-not-null": post(da(HOUR), id=7),
    "id-mismatch": put(da((8, 9, 5)), da(HOUR), id=7),
    "must-be-null": post(da(HOUR), shows="NRTHPORT", sink=nextt.NORTHPORT),
    "not-applicable": post(da(HOUR), shows="12345", resource=12345, **nextt.EXPORT),
    "same-interface": post(da(HOUR), direction="THROUGH", sink=nextt.NEW_BRUNSWICK),
    "no-intervals": post(shows="IMPORT"),
    "cannot-change": put(
        da(HOUR),
        shows="50052",
        customer=50052,
        world={"nextt": {"customers": {50052: {"users": ["acme"]}}}},
    ),
    "type-changed": put(da((8, 9, 5)), da(PRICED_HOUR, kind="PRICED"), shows="PRICED"),
    "tag-required": post(rt(HOUR), shows="APPROVED", tag=None),
    "reservation-required": post(rt(HOUR), shows="APPROVED", source=nextt.QUEBEC),
    "cts-not-queryable": post(rt(HOUR), source=".I.ROSETON 345 1"),
    "resource-month": post(rt(HOUR), resource=7),
    "header-closed": put(rt(HOUR), shows="Renamed", name="Renamed", then=at("2025-07-16 07:30")),
    "too-far-ahead": post(rt((360, 361, 17)), before=tagged((360, 361, 50))),
    "market-closed": post(
        da(HOUR), rt(HOUR), shows="CLEARED_MW>17<", before=at("2025-07-16 12:00", tagged())
    ),
    "price-not-null": post(rt(PRICED_HOUR), shows="PRICE>30<"),
    "price-required": post(da(HOUR, kind="PRICED")),
    "obligation-exceeded": post(
        rt(HOUR),
        resource=12345,
        world={"nextt": {"import_resources": {12345: {"obligation_mw": 5}}}},
    ),
    "read-only": post(da(HOUR), user="acme-ro"),
    "too-many-transactions": Case(
        first_transaction(),
        str(FIRST + 1),
        before=lambda box: [Desk(box).create(da((8, 9, mw))) for mw in (1, 2)],
        world={"nextt": {"query_limit": 1, "over_query_limit": "reject"}},
    ),
}


def get(target, user="miso"):
    return Case(lambda box: box.request("GET", target, user=user).text, "<creatorBA>PJM")


def reported(box):
    return str([record["mw"] for record in box.data("nsi.reports")])


def push(old, new, shows):
    return Case(lambda box: box.nsi.push(nsi.payload(17).replace(old, new)), shows, reported)


def poll_with_status_203(box):
    with nsi.serving() as partner:
        partner.answer = lambda request: request.reply(nsi.payload(17), 203)
        box.nsi.connect("MISO", partner.url)
        box.nsi.poll("MISO", *nsi.HOUR, type="RT")


REPEAT = nsi.interval("NsiInterval", "mwNet", "15T17:00", "15T17:15", 5)
NAMELESS_TAG = tags(
    RealTimeEnergyTransactions=tags(
        RealTimeEnergyTransaction=tags(
            tagIndex=1,
            tagName="",
            tagTransactionType="Normal",
            tagUpdateTimestamp="2025-07-15T09:00:00Z",
        )
        + "<n:Profiles/>"
    )
)
NSI = {
    "not-identified": get(nsi.target(), user=None),
    "area-forbidden": get(nsi.target(area="DUK")),
    "repeated-parameter": get(nsi.target() + "&type=RT"),
    "poll-status": Case(poll_with_status_203, "[17, 17, 17, 17]", reported),
    "payload-repeats": push("</n:NsiIntervals>", f"{REPEAT}</n:NsiIntervals>", "[5, 17, 17, 17]"),
    "payload-tag": Case(
        lambda box: (
            box.nsi.push(
                nsi.payload().replace("</n:NsiCheckout>", f"{NAMELESS_TAG}</n:NsiCheckout>")
            ).outcome
        ),
        "accepted",
    ),
}
