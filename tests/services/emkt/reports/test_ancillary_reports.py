"""Results and awards in a market without background reserve, so that each figure is ours."""

from decimal import Decimal

import pytest

from tests.support.ancillary import DSR, UNIT, fields, message, one_hour, query
from tests.support.emkt import DAY, Gateway
from tests.support.reports import NOT_CLEARED, fired, row, rows, world

# ACME's resources lie in the subzone, and BOLT's unit outside it.
TURBINE, OFFLINE, WESTERN = 90000002, 90000006, 90000101
RESERVES = {
    "fleet_share": 0,
    "rto": {"synchronized_mw": 500, "primary_mw": 600, "thirty_minute_mw": 700},
    "subzone": {"synchronized_mw": 200, "primary_mw": 250},
    "transfer_mw": 10,
    "regulation_mw": 100,
    "regulation_mileage": 4,
}
SHORT = world(
    market={"reserves": RESERVES},
    units={str(OFFLINE): {"node": 92000002}},
    ancillary={"performance_scores": {str(DSR): "0.68"}},
    reports={"pivotal": [DSR]},
)
RESULTS = [f"{kind}ReserveResults" for kind in ("Synchronized", "Primary", "30Minute")]
TWO_MARKETS = ["SynchronizedReserveAward", "SecondaryReserveAward"]
DA_AWARDS = [f"{dsr}DA{name}" for dsr in ("", "DSR") for name in TWO_MARKETS]
RT_AWARDS = [name.replace("DA", "RT") for name in DA_AWARDS]
DA_AWARDS += ["DANonSynchronizedReserveAward"]
RT_AWARDS += ["RegulationAward", "DSRRegulationAward"]
AVAILABLE = {"Unavailable": "false"}


def sell(gateway):
    own = fields(OfferMW=7, OfferPrice=0, **AVAILABLE, SelfScheduled="true")
    self_scheduled = fields(RegAvailability="Self Scheduled")
    gateway.submit(
        message("SynchronizedReserveOffer", UNIT, fields(OfferMW=40, OfferPrice=2)),
        one_hour("SynchronizedReserveUpdate", TURBINE, own),
        message("DSRSynchronizedReserveOffer", DSR, fields(OfferMW=15, OfferPrice=1, **AVAILABLE)),
        message("NonSynchronizedReserveOffer", OFFLINE, fields(OfferMW=30)),
        message("SecondaryReserveOffer", UNIT, fields(OfferMW=12)),
        message("DSRSecondaryReserveOffer", DSR, fields(OfferMW=4, **AVAILABLE)),
        message("RegulationOffer", UNIT, fields(OfferMW=20, OfferPrice=12, MileageOfferPrice=0.5)),
        one_hour("RegulationAvailabilityUpdate", UNIT, self_scheduled, minute=30),
        message("DSRRegulationOffer", DSR, fields(OfferMW=2, OfferPrice=9)),
    )
    offer = message("SynchronizedReserveOffer", WESTERN, fields(OfferMW=60, OfferPrice=5))
    gateway.of("bolt").submit(offer)


@pytest.fixture(scope="module")
def cleared(boxes):
    """Short of everything, so every offer clears in full. Hour ending 08 has just posted."""
    with boxes.sandbox(now="2025-07-15 09:00", world=SHORT) as box:
        sell(gateway := Gateway(box))
        box.clock.set(f"{DAY} 07:00")
        yield gateway


def ask(gateway, name, selector="<All/>", day=DAY):
    return gateway.try_query(query(name, "" if name == "RegulationResults" else selector, day))


def as_text(**values):
    """MW have one decimal and prices two."""
    return {name: f"{value:.{2 if 'MCP' in name else 1}f}" for name, value in values.items()}


# A MW of reserve earns the $850 penalty of each requirement that it counts towards.
HOUR_8 = {
    "SynchronizedReserveResults": {
        "RTO": as_text(RequirementMW=500, SRMCP=2550, AvailableTransferMW=0, SelfScheduledMW=7)
        | as_text(AssignedMW=115, TotalMW=122, DeficiencyMW=378),
        "MAD": as_text(RequirementMW=200, SRMCP=4250, AvailableTransferMW=10, SelfScheduledMW=7)
        | as_text(AssignedMW=55, TotalMW=72, DeficiencyMW=128),
    },
    "PrimaryReserveResults": {
        "RTO": as_text(RequirementMW=600, SRMCP=2550, PRMCP=1700, AvailableTransferMW=0)
        | as_text(SRSelfScheduledMW=7, SRAssignedMW=115, NSRAssignedMW=30)
        | as_text(TotalMW=152, DeficiencyMW=448),
        "MAD": as_text(RequirementMW=250, SRMCP=4250, PRMCP=2550, AvailableTransferMW=10)
        | as_text(SRSelfScheduledMW=7, SRAssignedMW=55, NSRAssignedMW=30)
        | as_text(TotalMW=102, DeficiencyMW=148),
    },
    "30MinuteReserveResults": {
        "RTO": as_text(RequirementMW=700, SRMCP=2550, PRMCP=1700, ThirtyMinuteMCP=850)
        | as_text(AvailableTransferMW=0, SRSelfScheduledMW=7, SRAssignedMW=115, NSRAssignedMW=30)
        | as_text(SecondaryAssignedMW=16, TotalMW=168, DeficiencyMW=532),
    },
}


def preliminary(figures):
    """Real time has no prices, and only requirements and self-schedules are final."""
    final = ("Requirement", "SelfScheduled", "SRSelfScheduled")
    return {
        name if name.startswith(final) else name.replace("MW", "PreliminaryMW"): value
        for name, value in figures.items()
        if "MCP" not in name
    }


@pytest.mark.parametrize("name", RESULTS)
@pytest.mark.parametrize(("market", "hours", "shown"), [("DA", 24, dict), ("RT", 8, preliminary)])
def test_reserve_results(cleared, name, market, hours, shown):
    root = market + name
    answer = ask(cleared.of("bolt"), root)
    assert len(answer.all(f"{root}[@day='{DAY}']/{root}Hourly")) == hours
    expected = [{"AreaName": area} | shown(figures) for area, figures in HOUR_8[name].items()]
    assert rows(answer, f"*/*[@hour='08']/{root}ByArea") == expected


def test_results_select_by_area(cleared):
    name = "RTPrimaryReserveResults"
    assert ask(cleared, name, fields(AreaName="MAD")).all(".//AreaName") == ["MAD"] * 8
    unknown = ask(cleared, name, fields(AreaName="mad"))
    assert unknown.all("Error/Text") == ["Area is not valid: mad"]


def test_regulation_results_come_by_the_half_hour(cleared):
    answer = ask(cleared.of("bolt"), "RegulationResults")
    assert answer.all("RegulationResults/RegulationResultsHourly/@minute") == ["00", "30"] * 8
    common = as_text(TotalMW=22, RequiredMW=100, DeficiencyMW=78, RegMileage=4)
    common |= {"PerformanceScore": "0.880000", "AreaName": "RTO"}  # (20 * 0.9 + 2 * 0.68) / 22
    assert rows(answer, "*/*[@hour='08']/RegulationResultsByArea") == [
        common | as_text(SelfScheduledMW=0, ProcuredMW=22),
        common | as_text(SelfScheduledMW=20, ProcuredMW=2),
    ]


def test_regulation_awards(cleared):
    common = {"hour": "08", "TPSResult": "PASS", "RegOfferMW": "20.0"}
    common |= {"RegOfferPriceUsed": "14.00", "PerformanceScore": "0.900000"}  # 12 + 0.5 * 4
    path = "*/RegulationAward[@location={}]/RegulationAwardHourly[@hour='08']"
    assert rows(ask(cleared, "RegulationAward"), path.format(UNIT)) == [
        common | {"minute": "00"} | as_text(SelfScheduledMW=0, RegAwardedMW=20),
        common | {"minute": "30"} | as_text(SelfScheduledMW=20, RegAwardedMW=0),
    ]
    assert row(ask(cleared, "DSRRegulationAward"), path.format(DSR) + "[@minute=30]") == {
        "hour": "08",
        "minute": "30",
        "TPSResult": "FAIL",
        "RegOfferPriceUsed": "9.00",
        "PerformanceScore": "0.680000",
    } | as_text(RegOfferMW=2, SelfScheduledMW=0, RegAwardedMW=2)


AWARDS = {
    "{}SynchronizedReserveAward": {
        UNIT: as_text(OfferMW=40, SelfScheduledMW=0, AwardedMW=40),
        TURBINE: as_text(OfferMW=7, SelfScheduledMW=7, AwardedMW=0),
    },
    "{}NonSynchronizedReserveAward": {OFFLINE: as_text(OfferMW=30, AwardedMW=30)},
    "{}SecondaryReserveAward": {UNIT: as_text(OfferMW=12, AwardedMW=12)},
    "DSR{}SynchronizedReserveAward": {DSR: as_text(OfferMW=15, SelfScheduledMW=0, AwardedMW=15)},
    "DSR{}SecondaryReserveAward": {DSR: as_text(OfferMW=4, AwardedMW=4)},
}


@pytest.mark.parametrize("name", [n for n in DA_AWARDS + RT_AWARDS if "Reserve" in n])
def test_reserve_awards(cleared, name):
    pattern = name.replace("DA", "{}").replace("RT", "{}")
    element, expected = pattern.partition("{}")[2], AWARDS[pattern]
    answer = ask(cleared, name, "<All/><Hour>8</Hour>")
    assert answer.all(f"{name}Set/{element}/@location") == [str(number) for number in expected]
    assert rows(answer, f"*/*/{element}Hourly") == [
        {"hour": "08", "AreaName": "MAD"} | figures for figures in expected.values()
    ]


@pytest.mark.parametrize("market", ["DA", "RT"])
def test_awards_add_up_to_the_results_in_every_hour(cleared, market):
    def total(element, field, hour):
        found = (mw for a in awards for mw in a.all(f"*/{element}/*[@hour='{hour}']/{field}"))
        return sum(map(Decimal, found))

    names = DA_AWARDS if market == "DA" else RT_AWARDS
    awards = [ask(client, name) for client in (cleared, cleared.of("bolt")) for name in names]
    results, regulation = ask(cleared, market + RESULTS[2]), ask(cleared, "RegulationResults")
    suffix = "MW" if market == "DA" else "PreliminaryMW"
    columns = [
        (results, "SRSelfScheduledMW", "SynchronizedReserveAward", "SelfScheduledMW"),
        (results, f"SRAssigned{suffix}", "SynchronizedReserveAward", "AwardedMW"),
        (results, f"SecondaryAssigned{suffix}", "SecondaryReserveAward", "AwardedMW"),
    ]
    if market == "DA":
        columns += [(results, "NSRAssignedMW", "NonSynchronizedReserveAward", "AwardedMW")]
    else:
        columns += [(regulation, "ProcuredMW", "RegulationAward", "RegAwardedMW")]
        columns += [(regulation, "SelfScheduledMW", "RegulationAward", "SelfScheduledMW")]
    hours = results.all("*/*/@hour")
    assert len(hours) >= 8
    for hour in hours:
        for public, column, element, field in columns:
            posted = sum(map(Decimal, public.all(f"*/*[@hour='{hour}']/*/{column}")))
            assert posted == total(element, field, hour), (hour, column)


def test_awards_agree_with_the_dispatch(cleared):
    dispatch = cleared.query(
        f"<QueryDispatchLambda>{fields(LocationName=UNIT)}</QueryDispatchLambda>"
    )
    held = dispatch.all(".//RegMWAssignment | .//SRAssignedMW | .//SecRAssignedMW")
    assert list(map(Decimal, held)) == [20, 40, 12]


@pytest.mark.parametrize("name", DA_AWARDS + RT_AWARDS)
def test_awards_are_private(cleared, name):
    theirs = {WESTERN} if name[2:] == "SynchronizedReserveAward" else set()
    assert set(map(int, ask(cleared.of("bolt"), name).all("*/*/@location"))) == theirs
    named = fields(LocationName=DSR if name.startswith("DSR") else UNIT)
    assert fired(ask(cleared.of("bolt"), name, named)) == ["emkt.access-denied"]


def test_awards_select_by_location_and_hour(cleared):
    name = "RTSynchronizedReserveAward"
    assert ask(cleared, name, fields(LocationName=TURBINE)).all("*/*/*/@hour") == ["08"]
    assert len(ask(cleared, name, fields(LocationName=UNIT)).all("*/*/*/@hour")) == 8
    assert fired(ask(cleared, name, "<All/><Hour>9</Hour>")) == [NOT_CLEARED]
    assert fired(ask(cleared, name, fields(LocationName=DSR))) == ["emkt.unknown-location"]
    assert fired(ask(cleared, name, fields(PortfolioName="none"))) == ["emkt.unknown-portfolio"]
    missing = ask(cleared, "DASecondaryReserveAward", "<All/><Hour>3</Hour>", "2025-03-09")
    assert fired(missing) == ["emkt.no-such-hour"]


@pytest.mark.parametrize(
    ("names", "before", "posts"),
    [
        (DA_AWARDS + [f"DA{n}" for n in RESULTS], "2025-07-15 13:29:59", "2025-07-15 13:30"),
        (
            [*RT_AWARDS, *(f"RT{n}" for n in RESULTS), "RegulationResults"],
            "2025-07-15 23:59:59",
            "2025-07-16 00:00",
        ),
    ],
    ids=["day-ahead", "real-time"],
)
def test_reports_are_refused_until_they_post(box, gateway, names, before, posts):
    for now, rules in ((before, [NOT_CLEARED]), (posts, [])):
        box.clock.set(now)
        assert {name: fired(ask(gateway, name)) for name in names} == dict.fromkeys(names, rules)


NONE = {"synchronized_mw": 0, "primary_mw": 0, "thirty_minute_mw": 0}
ENOUGH = {"rto": NONE | {"synchronized_mw": 50}, "subzone": NONE}


@pytest.mark.iso(world=world(market={"reserves": {"fleet_share": 0} | ENOUGH}))
def test_the_marginal_offer_clears_in_part_and_sets_the_price(box, gateway):
    sell(gateway)
    box.clock.set("2025-07-15 13:30")
    first = "<All/><Hour>1</Hour>"
    # The demand resource's 15 MW at $1, then 35 of the 40 MW at $2, and none of those at $5.
    assert ask(gateway, "DASynchronizedReserveAward", first).all("*/*/*/*") == [
        "MAD",
        "40.0",
        "0.0",
        "35.0",
    ]
    passed_over = ask(gateway.of("bolt"), "DASynchronizedReserveAward", first)
    assert passed_over.all("*/*/*/*") == ["RTO", "60.0", "0.0", "0.0"]
    assert ask(gateway, "DASynchronizedReserveResults").one("*/*[@hour='01']/*/SRMCP") == "2.00"


@pytest.mark.iso(now="2025-11-03 09:00")
@pytest.mark.parametrize(("day", "hours"), [("2025-03-09", 23), ("2025-11-02", 25)])
def test_a_past_day_has_public_results_that_meet_their_requirements(gateway, day, hours):
    for name in (market + kind for market in ("DA", "RT") for kind in RESULTS):
        areas = rows(ask(gateway, name, fields(AreaName="RTO"), day), "*/*/*")
        assert len(areas) == hours
        for area in areas:
            total = area.get("TotalMW") or area["TotalPreliminaryMW"]
            # Each of the parts is rounded to a tenth.
            assert Decimal(total) >= Decimal(area["RequirementMW"]) - Decimal("0.2") > 0
    assert len(ask(gateway, "RegulationResults", day=day).all("*/*/*/TotalMW")) == 2 * hours
