"""What the pages show, and how they take bad input."""

import io

import pytest
from click.testing import CliRunner

import isosim
from isosim.cli.main import main
from tests.support import emkt, inschedule, nextt, prices
from tests.support.console import PAGES, Shown, send_example, submit, trade

MARKUP = '"><script>alert(1)</script>'


@pytest.mark.parametrize(
    "options",
    [
        {"now": "2025-11-02 01:30-05:00"},
        {"now": "1970-01-01 00:00"},
        {"now": "2399-12-31 23:59:59"},
        {"now": "2025-03-09 12:00", "world": {}},
    ],
    ids=str,
)
def test_every_page_shows_on_odd_days_and_in_an_empty_world(app, options):
    with isosim.connect(app).sandbox(**options) as box:
        for path in PAGES:
            response = app.test_client().get(f"/console/{box.id}{path}")
            assert response.status_code == 200, path
            assert (
                "default-src 'none'; script-src 'self'"
                in response.headers["Content-Security-Policy"]
            )


@pytest.mark.parametrize(
    ("path", "query", "cause"),
    [
        ("/gateway", {"day": "9999-01-01"}, "outside the years"),
        ("/gateway", {"account": "ACNE"}, "Did you mean 'ACME'?"),
        ("/gateway/results", {"node": "AECOO"}, "Did you mean 'AECO'?"),
        ("/journal", {"entry": "1e999999"}, "entry must be a whole number"),
        ("/journal", {"page": "٣"}, "page must be a whole number"),
        ("/journal", {"rule": MARKUP}, "There is no rule"),
        ("/powermeter", {"user": "miso"}, "There is no user 'miso'"),
        ("/powermeter/corrections", {"month": "2025-13"}, "is not a month"),
        ("/inschedule", {"from": "\0"}, "is not a day"),
        ("/nsi", {"period": "week"}, "Choose from: quarter, hour, day"),
    ],
)
def test_a_bad_parameter_is_named(console, path, query, cause):
    shown = console.get(path, **query)
    assert (shown.status, shown.all("//main//script")) == (400, [])
    assert cause in shown.text


def test_a_sandbox_that_is_gone_is_named(console):
    console.box.delete()
    shown = console.get("/journal")
    assert (shown.status, f"There is no sandbox '{console.box.id}'" in shown.text) == (404, True)
    assert console.client.get(f"{console.root}/stamp").json == {"gone": True}


def test_a_base_url_opens_its_own_sandbox(console):
    assert Shown(console.client.get(f"/s/{console.box.id}")).all("//a[@class='current']") == [
        console.box.id
    ]
    assert Shown(console.client.get("/")).all("//a[@class='current']") == ["default"]


def test_the_stamp_changes_only_with_the_sandbox(console):
    def stamp():
        return console.client.get(f"{console.root}/stamp").json["stamp"]

    stamps = [stamp()]
    assert console.get("/nsi").all("//body/@data-stamp") == stamps
    for change in (lambda: console.box.login("acme"), lambda: console.box.faults.clear()):
        change()
        stamps.append(stamp())
    assert len(set(stamps)) == 3


def test_another_site_cannot_post_to_the_console(console):
    headers = {"Origin": "http://elsewhere.test", "Sec-Fetch-Site": "cross-site"}
    response = console.client.post(
        f"{console.root}/powermeter", data={"mw-1308-2025071404": "1"}, headers=headers
    )
    assert (response.status_code, console.box.journal.entries()) == (403, [])


@pytest.mark.iso(world={"extends": "demo", "users": {"acme": {"password": "hunter2"}}})
def test_secrets_are_never_shown(console):
    token = console.box.login("acme")
    submit(console.box, emkt.demand_bid())
    console.box.request("POST", "/access/authenticate?password=hunter2", "password=hunter2")
    paths = [
        f"/journal{rest}"
        for n in (1, 2, 3)
        for rest in (f"?entry={n}", f"/{n}/request", f"/{n}/reply")
    ]
    replies = [console.client.get(console.root + path) for path in ("", *paths)]
    for reply in replies:
        assert reply.status_code == 200
        assert "hunter2" not in reply.text
        assert token not in reply.text
    assert "No entry matches" in console.get("/journal", q="hunter2").text


def test_the_timeline_has_the_days_deadlines(console):
    titles = console.get().all("//*[@id='timeline']//title")
    assert "11:00 Day-ahead market closes for 2025-07-16" in titles
    assert "16:00 Meter and load values for 2025-07-14 are due" in titles
    assert sum("Real-time transactions close" in title for title in titles) == 24
    assert console.get().all("//line[@class='now-line']/@x1") == ["37.5%"]


def test_just_before_is_a_minute_and_then_a_second(console):
    def before():
        return console.get().all(
            "//option[starts-with(@value, 'Gateway Day-ahead market closes')]/@data-before"
        )

    assert before() == ["2025-07-15T10:59:00-04:00"]
    console.box.clock.set("2025-07-15 10:59")
    assert before() == ["2025-07-15T10:59:59-04:00"]


@pytest.mark.iso(world={"extends": "demo", "limits": {"journal_entries": 130}})
def test_the_journal_is_paged_and_says_what_it_dropped(console):
    for _ in range(150):
        console.box.request("GET", "/nowhere")
    assert "150 requests (20 dropped)" in console.get("/journal").text
    assert console.get("/journal", page=2).all("//input[@name='seq']/@value") == [
        str(n) for n in range(50, 20, -1)
    ]
    assert "There is no entry 20" in console.get("/journal", entry=20).text
    assert console.get("/journal/20/request").status == 404


def test_what_changed_is_shown_field_by_field(console):
    submit(console.box, emkt.demand_bid(mw=100))
    submit(console.box, emkt.demand_bid(mw=80, hours=[17]))
    assert console.get("/journal").rows("//*[@id='changes']//tbody") == [
        ["data.DemandBidHourly[HE 17].FixedDemand", "100", "80"]
    ]


def test_bid_blocks_are_stacked_in_the_order_they_clear(console):
    blocks = '<BidSegment id="1"><MW>10</MW><Price>20</Price></BidSegment><BidSegment id="2"><MW>5</MW><Price>60</Price></BidSegment>'
    hours = "".join(
        f'<VirtualBidHourly hour="{n:02}">{blocks}</VirtualBidHourly>' for n in (7, 8, 10)
    )
    submit(
        console.box,
        f'<VirtualBid location="51288" day="2025-07-16"><Increment>{hours}</Increment><Decrement>{hours}</Decrement></VirtualBid>',
    )
    assert console.get("/gateway").all("(//figure)[2]//title") == [
        "Increment HE 07-08, 10: 10 MW at $20.00",
        "Increment HE 07-08, 10: 15 MW at $60.00",
        "Decrement HE 07-08, 10: 5 MW at $60.00",
        "Decrement HE 07-08, 10: 15 MW at $20.00",
    ]


def test_every_kind_of_message_has_a_card(console):
    from isosim.services.emkt.catalog import SUBMITS
    from isosim.services.emkt.engine.submittal import Submittal

    for name, kind in SUBMITS.items():
        if isinstance(kind, Submittal) and kind.dated:
            with console.box.fork() as box:
                send_example(box, name)
                shown = Shown(console.client.get(f"/console/{box.id}/gateway?message={name}"))
                assert name in shown.all("//article/header/span"), name


def test_prices_and_awards_show_once_they_post(console):
    submit(console.box, emkt.demand_bid(mw=100))
    console.box.clock.set("2025-07-15 13:29:59")
    assert (
        "post at 2025-07-15 13:30:00 EDT" in console.get("/gateway/results", day="2025-07-16").text
    )
    console.box.clock.advance("1s")
    rows = console.get("/gateway/results", node="aeco").rows()
    assert ["AECO ACME demand", *["100.0"] * 24] in rows
    query = '<QueryMarketPrices type="Public" day="2025-07-16"><LocationName>51291</LocationName></QueryMarketPrices>'
    answer = emkt.Answer(
        console.box.request("POST", emkt.QUERY, emkt.envelope("QueryRequest", query), user="acme")
    )
    assert rows[1] == ["Day-ahead LMP, $/MWh", *answer.all("//LMP")]


def test_the_price_chart_says_where_its_prices_came_from(console, tmp_path):
    def source(node, day="2025-07-16"):
        shown = console.get("/gateway/results", node=node, day=day)
        return shown.all("//section[@id='prices']/header/span")

    (tmp_path / "a&b.csv").write_text(prices.as_csv(prices.counting("2025-07-16 04:00", 24)))
    console.box.market.load_prices(tmp_path / "a&b.csv")
    console.box.clock.set("2025-07-15 13:30")
    assert source("EASTERN HUB") == ["From a&b.csv"]
    assert source("AECO") == ["Simulated, at the energy price of a&b.csv"]
    assert source("EASTERN HUB", "2025-07-15") == ["Simulated, not PJM's own prices"]
    console.box.clock.set("2025-07-16 01:00")
    assert source("EASTERN HUB") == ["From a&b.csv, in 24 of 26 hours"]


def test_the_transaction_log_tells_web_submits_from_xml_ones(console):
    sent = emkt.envelope("SubmitRequest", emkt.demand_bid(node=51292))
    (number,) = emkt.Answer(submit(console.box, emkt.demand_bid())).all("//TransactionID")
    console.upload(sent, user="bolt")
    shown = console.get("/gateway/transactions")
    assert [row[:6] for row in shown.rows()[1:]] == [
        [
            str(int(number) + 1),
            "BOLT",
            "bolt",
            "2025-07-15 09:00:00 EDT",
            "Web Submit",
            "DemandBid",
        ],
        [number, "ACME", "acme", "2025-07-15 09:00:00 EDT", "XML Submit", "DemandBid"],
    ]
    file = console.client.get(shown.all("//tbody//a/@href")[0])
    assert (file.text, file.mimetype) == (sent, "application/octet-stream")


def test_an_upload_goes_to_the_service_it_is_written_for(console):
    console.upload(inschedule.intsch("7-23 50").encode("utf-16"), "peak.txt")
    console.upload(nextt.transaction(nextt.da((6, 9, 50))))
    console.upload(emkt.envelope("SubmitRequest", emkt.demand_bid()), user="acme-ro")
    entries = console.box.journal.entries()
    assert [(e.service, e.user) for e in entries] == [
        ("inschedule", "acme"),
        ("nextt", "acme"),
        ("emkt", "acme-ro"),
    ]
    assert [e.outcome for e in entries[1:]] == ["accepted", "rejected"]


@pytest.mark.parametrize(
    ("data", "user", "cause"),
    [
        (b"", "", "This file is empty"),
        (b"\x89PNG\0\1", "", "This is not a file for any of"),
        (inschedule.intsch("7-23 50"), "acne", "Did you mean 'acme'?"),
    ],
)
def test_an_upload_that_cannot_be_sent_says_why(console, data, user, cause):
    shown = console.upload(data, user=user)
    assert (shown.status, cause in shown.text, console.box.journal.entries()) == (400, True, [])


def test_schedules_say_whose_confirmation_is_awaited(console):
    def send(user, hours):
        console.box.request(
            "POST",
            inschedule.UPLOAD,
            inschedule.intsch(hours),
            user=user,
            content_type="text/plain",
        )

    def states():
        return [(row[3], row[-1]) for row in console.get("/inschedule").rows()[1:]]

    send("acme", "7-23 50")
    assert states() == [("Awaiting BOLT", "800")]
    send("bolt", "7-23 50")
    assert states() == [("Confirmed", "800")]
    send("bolt", "7-23 40")
    assert states() == [("Awaiting ACME", "640"), ("Confirmed", "800")]
    console.box.clock.set("2025-07-18 16:00")
    assert states()[0] == ("ACME never confirmed", "640")


def test_real_time_hours_are_coloured_by_status_beside_their_tag(console):
    trade(console.box)
    shown = console.get("/nextt")
    assert shown.all("//td[contains(@class, 'good')]/@title") == [
        f"HE {n:02}: 50 MW, APPROVED" for n in range(7, 15)
    ]
    assert shown.all("//td[contains(@class, 'warn')]/@title") == [
        f"HE {n}: 50 MW, PENDING ACTION" for n in range(15, 19)
    ]
    assert shown.rows()[-1] == ["e-Tag", *[""] * 6, *["50"] * 8, *[""] * 10]


def test_names_from_clients_and_tests_stay_text(console):
    profile = [{"start": "2025-07-15 06:00", "end": "2025-07-17 14:00", "mw": 50}]
    console.box.tags.create(MARKUP, path=["DUK", "PJM"], profile=profile)
    console.box.request(
        "POST", nextt.PATH, nextt.transaction(nextt.da((6, 9, 50)), name=MARKUP), user="acme"
    )
    for path in ("/tags", "/nsi", "/nextt"):
        shown = console.get(path, area="DUK")
        assert (MARKUP in shown.text, shown.all("//main//script")) == (True, []), path


def test_nsi_shows_both_sides_figures_and_flags(console):
    console.box.control.call("POST", "/nsi/areas/CPLW/agree", {"stop": "2025-07-15 00:15"})
    console.box.control.call(
        "POST",
        "/nsi/areas/CPLW/differ",
        {"start": "2025-07-15 00:15", "stop": "2025-07-15 00:30", "mw": 5},
    )
    rows = console.get("/nsi", area="CPLW").rows("//*[@class='thirds']//tbody")
    assert [
        [row[n] for n in (0, 1, 4, 7)] + [row[3] == "✓", row[6] == "✓"] for row in rows[:3]
    ] == [
        ["00:00", "50", "50", "checked out", True, True],
        ["00:15", "55", "50", "differs", False, False],
        ["00:30", "50", "", "not reported", False, False],
    ]


def test_rules_are_found_by_their_code_and_by_having_fired(console):
    assert "emkt.market-closed" in console.get("/rules", q="ora-20034").all("//tbody/tr/td[1]")
    submit(console.box, emkt.demand_bid(mw=-1, hours=[1, 2]))
    assert [(row[0], row[-1]) for row in console.get("/rules", fired="yes").rows()[1:]] == [
        ("emkt.negative-mw", "2")
    ]


@pytest.mark.parametrize(
    "path", ["/journal", "/gateway", "/inschedule", "/inschedule/reconciliations", "/nextt"]
)
def test_an_empty_page_suggests_a_file_that_is_accepted(console, path):
    (suggested,) = console.get(path).all("//*[@class='empty']/pre")
    _, *arguments, _, name = suggested.split()
    console.upload(CliRunner().invoke(main, arguments).stdout, name)
    assert console.box.journal.last().outcome == "accepted"


@pytest.mark.iso(world={"extends": "demo", "users": {"acme": {"accounts": ["ACME", "BOLT"]}}})
def test_a_user_of_two_accounts_chooses_one(console):
    file = io.BytesIO(inschedule.intsch("7-23 50").encode())
    shown = console.post(
        "/upload", {"file": (file, "on peak é.txt"), "user": "acme", "account": "BOLT"}
    )
    assert console.box.journal.last().account == "BOLT"
    assert "/upload/file/on peak é.txt" in shown.text
    assert (
        console.get("/powermeter", user="acme", account="BOLT")
        .all("//main//h2")[-1]
        .startswith("BOLT,")
    )


def test_the_tags_page_lists_only_the_tags_of_its_day(console):
    console.box.tags.create("ONEDAY", ["DUK", "PJM"], [("2025-07-15 06:00", "2025-07-16", 50)])
    listed = ["ONEDAY" in console.get("/tags", day=f"2025-07-{day}").text for day in (14, 15, 16)]
    assert listed == [False, True, False]
