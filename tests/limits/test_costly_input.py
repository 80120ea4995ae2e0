"""Input that is small, or within every limit, and that a careless reader would choke on."""

import re
from datetime import date, timedelta

import pytest

from isosim.client.transport import SimulatorError
from tests.support import emkt, everything, nextt, powermeter
from tests.support.programs import ISOSIM, run

ROOM = 32 * 1024 * 1024 - 2000
METER = "/powermeter/rest/secure/upload"
XML_PATHS = [
    emkt.SUBMIT,
    emkt.QUERY,
    emkt.BY_TRANSACTION,
    f"{METER}/xml/dailysubmission",
    f"{METER}/xml/loadsubmission",
    f"{METER}/xml/monthlycorrection",
    nextt.PATH,
    "/nsi/payloads",
]
LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))


def filled(text):
    return text * (ROOM // len(text))


def complaint(box, path, body):
    """Why the body was refused, which it must be."""
    if path == "/nsi/payloads":
        box.nsi.push(body)
    else:
        assert box.request("POST", path, body, user="acme").status < 500
    (entry,) = box.control.call("GET", "/journal", query={"limit": 1, "bodies": False})["entries"]
    assert (entry["outcome"], box.tables()) == ("rejected", {})
    return entry["findings"][0]["message"]


@pytest.mark.parametrize("path", XML_PATHS)
def test_entities_are_never_expanded(capped, path):
    bomb = f'<!DOCTYPE a [<!ENTITY e0 "ha">{LAUGHS}]><a>&e12;</a>'
    for encoding in ("utf-8", "utf-16"):
        assert "DOCTYPE" in complaint(capped, path, bomb.encode(encoding))


@pytest.mark.parametrize("path", XML_PATHS)
def test_nesting_past_64_levels(capped, path):
    for levels in (65, 100_000):
        assert "limits.xml_levels" in complaint(capped, path, "<a>" * levels + "</a>" * levels)


@pytest.mark.parametrize("path", [emkt.SUBMIT, XML_PATHS[3], nextt.PATH, "/nsi/payloads"])
def test_a_full_body_of_the_shortest_elements(capped, path):
    assert "more elements" in complaint(capped, path, f"<a>{filled('<a/>')}</a>")


def test_a_schema_error_in_every_row(capped):
    bids = emkt.envelope("SubmitRequest", '<DemandBid location="x" day="y"/>' * 200_000)
    assert "'y'" in complaint(capped, emkt.SUBMIT, bids)
    transaction = nextt.transaction(nextt.rt(*[(0, 1, "x")] * 50_000))
    assert "'x'" in complaint(capped, nextt.PATH, transaction)


@pytest.mark.parametrize("filler", ["1\n", "\n", ",", "x", "* INTSCH *\n"])
def test_a_full_body_of_the_shortest_rows(capped, filler):
    rows = powermeter.five_minute_csv("07/14/2025") + filled(filler)
    assert complaint(capped, f"{METER}/csv/fiveminutesubmission", rows)
    assert complaint(capped, "/inschedule/rest/secure/upload/file", filled(filler))


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (lambda: f"[{filled('[],')}[]]", "more lists and objects"),
        (lambda: "[" * 100_000 + "]" * 100_000, "not JSON|deeper"),
        (lambda: '{"seed": 1e999999}', "not JSON"),
        (lambda: '{"seed": %s}' % ("9" * 1_000_000), "not JSON|seed"),
        (lambda: '{"emkt": {"offer_price_cap": "1e999999"}}', "too large"),
    ],
    ids=["lists", "nesting", "exponent", "digits", "decimal"],
)
def test_control_bodies(capped, body, cause):
    with pytest.raises(SimulatorError, match=cause) as refusal:
        capped.control.send("PATCH", "/world", body().encode())
    assert refusal.value.status == 400


@pytest.mark.parametrize("number", ["1e999999", "-1e-999999", "NaN", "9" * 5000, "\u0663"])
def test_numbers_that_arithmetic_cannot_bear(capped, number):
    """The last number of every example gives way to it. Some are only names, and pass."""
    refused = set()
    for (service, name), sample in everything.examples().items():
        found = list(re.finditer(rb"(?<=>)[0-9.]+(?=<)|(?<=[, ])[0-9.]+(?=\r?\n)", sample.body))
        if found and not sample.target.startswith("/_isosim"):
            start, end = found[-1].span()
            body = sample.body[:start] + number.encode() + sample.body[end:]
            reply = capped.request(sample.method, sample.target, body, user=sample.user)
            assert reply.status < 500, name
            refused |= {service} if reply.rules else set()
    assert refused >= {"emkt", "powermeter", "inschedule", "nextt"}


def test_a_transaction_with_many_unknown_reservations(capped):
    upload = nextt.transaction(nextt.rt((0, 9000, 5), oasis=range(100_000)))
    assert (
        "nextt.reservation-invalid" in capped.request("POST", nextt.PATH, upload, user="acme").rules
    )


def test_a_duration_of_millions_of_parts(capped):
    with pytest.raises(SimulatorError) as refusal:
        capped.clock.advance("1s" * 4_000_000)
    assert refusal.value.status == 400


def test_a_certificate_subject_of_spaces(capped):
    for spaces in (1900, 200_000):
        with pytest.raises(SimulatorError, match=r"network\.subjects"):
            capped.world.patch(network={"subjects": {f"CN={' ' * spaces}\\": "acme"}})


def test_deadlines_are_found_among_the_most_holidays_that_a_world_can_have(capped):
    days = [date(year, 1, 1) + timedelta(n) for year in range(2000, 2050) for n in range(100)]
    capped.world.patch(business_days={"holidays": days}, powermeter={"deadline_business_days": 250})
    assert "powermeter" in {deadline.service for deadline in capped.clock.deadlines()}
    with pytest.raises(SimulatorError, match="5000"):
        capped.world.patch(business_days={"holidays": [*days, date(2050, 1, 1)]})


def test_many_long_tags_are_netted_for_400_days(capped):
    for n in range(300):
        capped.tags.create(f"T{n}", ["MISO", "PJM"], [("1970-01-01", "2399-12-31", 1)])
    target = "/NSI/rest/getnsi?start=202501010500&stop=202602050500&type=RT&area=MISO"
    assert capped.request("GET", target, user="miso").body.count(b">300</mwNet>") == 400 * 96


@pytest.mark.parametrize("command", [("world", "show"), ("run",)])
def test_a_yaml_alias_bomb(tmp_path, command):
    resource = pytest.importorskip("resource")
    levels = [f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]" for n in range(12)]
    (tmp_path / "bomb.yaml").write_text("\n".join(["a0: &a0 [ha]", *levels]))

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (1024**3,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    result = run(*ISOSIM, *command, "bomb.yaml", cwd=tmp_path, preexec_fn=cap)
    assert result.returncode == 2
    assert re.search(r"bomb.yaml:\d+: aliases expand", result.stderr + result.stdout)
