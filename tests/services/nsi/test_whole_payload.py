"""What is wrong with a payload by itself, whatever the neighbour's figures are."""

import itertools

import pytest
from lxml import etree

from tests.support.nsi import HOUR, create_four_tags, getnsi, hourly, interval, payload, target

GOOD = payload()
TOTAL = GOOD[GOOD.index("<NsiTotal>") : GOOD.index("</n:NsiTotals>")]
DAY = ("15T04:00", "16T04:00")


def tag(mw, start="17:00:00Z", end="18:00:00Z", *, name=None, index=None, updated="12:00:00Z"):
    return (
        f"<RealTimeEnergyTransaction><tagIndex>{abs(mw) if index is None else index}</tagIndex>"
        f"<tagName>{f'T{mw}' if name is None else name}</tagName>"
        "<tagTransactionType>Normal</tagTransactionType>"
        f"<tagUpdateTimestamp>2025-07-15T{updated}</tagUpdateTimestamp><n:Profiles><Profile>"
        f"<startTime>2025-07-15T{start}</startTime><endTime>2025-07-15T{end}</endTime>"
        f"<mwEnergy>{mw}</mwEnergy></Profile></n:Profiles></RealTimeEnergyTransaction>"
    )


def tagged(*tags, text=GOOD):
    listed = f"<RealTimeEnergyTransactions>{''.join(tags)}</RealTimeEnergyTransactions>"
    return text.replace("Tag>false", "Tag>true").replace("</n:NsiCh", f"{listed}</n:NsiCh")


def daily(mw, *hours, day=DAY):
    listed = "".join(
        interval("IntegratedInterval", "mwNetIntegrated", f"15T{17 + n}:00", f"15T{18 + n}:00", m)
        for n, m in enumerate(hours)
    )
    totals = (
        "<n:DailyNsiTotals><DailyNsiTotal><checkoutBA>PJM</checkoutBA><n:DailyNsiIntervals>"
        f"{interval('DailyNsiInterval', 'mwDaily', *day, mw)}</n:DailyNsiIntervals>"
        f"<n:IntegratedIntervals>{listed}</n:IntegratedIntervals>"
        "</DailyNsiTotal></n:DailyNsiTotals></n:NsiCheckout>"
    )
    head = GOOD.partition("<n:NsiTotals>")[0].replace(">RT<", ">DAY<")
    return head.replace("Integrated>false", f"Integrated>{str(bool(hours)).lower()}") + totals


def requestor(name):
    listed = f"<RequestorBAs><requestorBA>{name}</requestorBA></RequestorBAs>"
    return GOOD.replace("</creatorBA>", f"</creatorBA>{listed}")


def with_total(total):
    return GOOD.replace("</n:NsiTotals>", f"{total}</n:NsiTotals>")


OVERRIDDEN = GOOD.replace("</NsiInterval>", "<overriddenFlag>true</overriddenFlag></NsiInterval>")
CUT = payload(quarters=1).replace("14:00:", "13:15:")
LATE = tag(40, "17:30:00Z")
CASES = {
    "requestor": (requestor("PJM"), None),
    "creator as requestor": (requestor("MISO"), "requestor specified"),
    "timestamp without offset": (GOOD.replace("09:00:00-04:00", "09:00:00"), "time specified"),
    "timestamp never set": (GOOD.replace("2025-07-15T09", "0001-01-01T09"), "time assumed"),
    "doctype": (f"<!DOCTYPE a>{GOOD}", "malformed assumed"),
    "cut short": (GOOD[:-1], "malformed specified"),
    "negative": (payload(-1), "mw specified"),
    "13 digits": (payload(10**12), "mw assumed"),
    "zero into nowhere": (payload(0, ""), "zero-sink assumed"),
    "zero": (payload(0, "MISO"), None),
    "two totals": (
        with_total("<NsiTotal><checkoutBA>PJM</checkoutBA><n:NsiIntervals/></NsiTotal>"),
        "extra-total specified",
    ),
    "another's total": (with_total(TOTAL.replace("PJM", "TVA")), None),
    "another's sink": (with_total(TOTAL.replace("PJM", "TVA", 1)), "sink specified"),
    "hour": (hourly(GOOD, 100), None),
    "hour 1 MW over": (hourly(GOOD, 101), "sum assumed"),
    "hour as a sum": (hourly(GOOD, 400), "sum assumed"),
    "hour the other way": (hourly(GOOD, 100, "MISO"), "sum assumed"),
    "hour rounded up": (hourly(payload(99, quarters=3), 75), None),
    "hour rounded down": (hourly(payload(99, quarters=3), 74), None),
    "quarter left out": (hourly(payload(quarters=3), 100), "sum assumed"),
    "hour cut by the window": (hourly(payload(quarters=1), 7).replace("14:00:", "13:15:"), None),
    "no hours": (GOOD.replace("Integrated>false", "Integrated>true"), "part-missing specified"),
    "no hours at 0": (payload(0).replace("Integrated>false", "Integrated>true"), None),
    "unasked hours": (
        hourly(GOOD, 100).replace("Integrated>true", "Integrated>false"),
        "not-requested specified",
    ),
    "day": (daily(151, 100, 50), None),
    "day 2 MW over": (daily(152, 100, 50), "sum assumed"),
    "UTC day": (daily(1, day=("15T00:00", "16T00:00")), "interval assumed"),
    "tags add": (tagged(tag(60), tag(40)), None),
    "tags subtract": (tagged(tag(130), tag(30)), None),
    "tags rounded": (tagged(tag(60), tag(41)), None),
    "tags 2 MW over": (tagged(tag(60), tag(42)), "tag-sum assumed"),
    "tag uncounted": (tagged(tag(100), tag(40)), "tag-sum assumed"),
    "tag that returns": (tagged(tag(100), tag(40, name="MISO_A_MISO")), None),
    "tag ends early": (tagged(tag(100, end="17:45:00Z")), "tag-sum assumed"),
    "tag without a figure": (tagged(tag(100), text=payload(quarters=3)), "tag-sum assumed"),
    "tag overridden": (tagged(tag(7), text=OVERRIDDEN), None),
    "nine tags": (tagged(*map(tag, range(8, 17))), None),
    "nine small tags": (tagged(*map(tag, range(1, 10))), "tag-sum assumed"),
    "tags of a cut hour": (tagged(tag(100), LATE, text=hourly(CUT, 120)), None),
    "tag of a cut hour left out": (tagged(tag(100), text=hourly(CUT, 120)), "tag-sum assumed"),
    "type in capitals": (tagged(tag(100).replace("Normal", "NORMAL")), "tag-type-form assumed"),
    "tags of a day": (tagged(tag(100, end="20:00:00Z"), text=daily(300)), None),
    "a day in MW": (tagged(tag(100, end="20:00:00Z"), text=daily(100)), "tag-sum assumed"),
    "no tags": (tagged(), "part-missing specified"),
    "unasked tags": (tagged(tag(100)).replace("Tag>true", "Tag>false"), "not-requested specified"),
    "tag name twice": (tagged(tag(60, name="A"), tag(40, name="A")), "tag assumed"),
    "tag index twice": (tagged(tag(60, index=1), tag(40, index=1)), "tag assumed"),
    "tag without name": (tagged(tag(100, name="")), "tag assumed"),
    "tag negative": (tagged(tag(-100)), "tag assumed"),
    "tag backwards": (tagged(tag(100, end="16:00:00Z")), "tag assumed"),
    "tag updated at once": (tagged(tag(100, updated="13:00:00Z")), None),
    "tag updated later": (tagged(tag(100, updated="13:00:01Z")), "tag assumed"),
    "tag in local time": (tagged(tag(100, start="13:00:00")), "time specified"),
}


@pytest.mark.parametrize("case", CASES)
def test_a_payload_is_checked_without_comparing_figures(box, case):
    text, expected = CASES[case]
    findings = box.nsi.push(text, compare=False).findings
    found = {f"{f.rule.removeprefix('nsi.payload-')} {f.basis}" for f in findings}
    assert found == ({expected} if expected else set())


@pytest.mark.parametrize(
    ("kind", "rounding"), list(itertools.product(["RT", "DAY"], ["half-up", "half-even", "down"]))
)
def test_the_simulators_own_payload_is_clean(boxes, box, kind, rounding):
    nsi = {"authority": "MISO", "readers": {"acme": ["PJM"]}, "rounding": rounding}
    with boxes.sandbox(world={"extends": "demo", "nsi": nsi}) as miso:
        create_four_tags(miso)
        for n, mw in enumerate(["10.5", "20.9", "300.9"]):
            miso.tags.create(f"B{n}", ["PJM", "MISO"], [("2019-08-11T13:07Z", "2019-08-12", mw)])
        window = {"start": "201908111245", "stop": "201908111615"}
        root = getnsi(miso, "acme", area="PJM", type=kind, tag="t", integrated="t", **window)
    assert box.nsi.push(etree.tostring(root), compare=False).findings == []


@pytest.mark.parametrize(
    ("text", "kind", "rules"),
    [
        (GOOD, "Application/XML; charset=utf-8", []),
        (GOOD, "text/html", ["nsi.poll-content-type"]),
        (with_total(TOTAL.replace("PJM", "TVA")), "text/xml", ["nsi.payload-extra-total"]),
    ],
    ids=range(3),
)
def test_a_polls_reply_is_xml_for_the_neighbour_alone(box, endpoint, text, kind, rules):
    box.tags.create("T", ["MISO", "PJM"], [(*HOUR, 100)])
    endpoint.answer = lambda request: request.reply(text, **{"Content-Type": kind})
    box.nsi.connect("MISO", endpoint.url, integrated=False)
    assert box.nsi.poll("MISO", *HOUR).rules == rules


@pytest.mark.parametrize(
    ("change", "basis"),
    [
        ({"start": "2025-07-15"}, "specified"),
        ({"start": "202513151700"}, "specified"),
        ({"start": "196912311700"}, "assumed"),
        ({"type": "HOUR"}, "specified"),
        ({"type": "rt"}, "assumed"),
        ({"tag": "yes"}, "specified"),
        ({"tag": "true"}, "assumed"),
        ({"area": ""}, "specified"),
        ({"area": "MI SO"}, "assumed"),
    ],
)
def test_a_bad_parameter_is_specified_only_if_section_4_rules_it_out(box, change, basis):
    box.request("GET", target(**change), user="miso")
    assert [(f.rule, f.basis) for f in box.journal.last().findings] == [
        ("nsi.bad-parameter", basis)
    ]
