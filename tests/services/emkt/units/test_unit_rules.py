import pytest

from tests.support.units import (
    CHARGING,
    CURTAILMENT,
    HYBRID,
    PUMPED,
    STEAM,
    STORAGE,
    daily,
    detail,
    hourly,
    query,
    ramp_curve,
    span,
    startup_costs,
    tags,
    weather,
)

CLOSED_LOOP = {"extends": "demo", "generation": {"units": {HYBRID: {"closed_loop": True}}}}
GENERATOR = {"Unavailable", "Economic", "Emergency", "MustRun"}
BATTERY = {"Unavailable", "Charge", "Discharge", "Continuous"}
STATUSES = sorted(GENERATOR | BATTERY | {"Intermittent"})


def update(content, unit=STEAM):
    return hourly("UnitUpdate", unit, {7: content})


def charging(low, high, unit):
    return update(tags(CommitStatus="Charge") + span("ChargeEconomicLimits", low, high), unit)


def curtail(content):
    return hourly("DSRUpdate", CURTAILMENT, {7: content})


def charged(unit, mw=10):
    return hourly("StorageUpdate", unit, {7: "" if mw is None else tags(StateOfChargeMW=mw)})


def pond(low, high):
    return detail(PUMPED, rest=tags(PumpStorageParameters=tags(MaxMWH=high, MinMWH=low)))


def either(build, good, bad):
    return build(good), build(bad)


# Each rule, with a message just inside its boundary and one just outside.
BOUNDARIES = [
    ("limit-order", detail(mw=(100, 100, 400, 420)), detail(mw=(100.1, 100, 400, 420))),
    ("limit-order", detail(mw=(90, 400, 400, 420)), detail(mw=(90, 400.1, 400, 420))),
    ("limit-order", detail(mw=(90, 100, 420, 420)), detail(mw=(90, 100, 420.1, 420))),
    ("limit-order", *either(lambda mw: update(span("EconomicLimits", None, mw)), 400, 400.1)),
    ("limit-order", *either(lambda mw: update(span("EconomicLimits", None, mw)), 100, 99.9)),
    ("limit-order", *either(lambda mw: update(span("EmergencyLimits", mw, None)), 100, 100.1)),
    ("limit-order", *either(lambda mw: curtail(span("EconomicLimits", mw, None)), 25, 25.1)),
    ("minimum-above-maximum", *either(lambda mw: detail(limits=span("Regulation", mw, 9)), 9, 9.1)),
    ("minimum-above-maximum", pond(50, 50), pond(50.1, 50)),
    (
        "minimum-above-maximum",
        *either(lambda ends: charging(*ends, STORAGE), (0, -9), (9, 0)),
    ),
    ("startup-cost-order", *either(lambda c: detail(costs=startup_costs(cold=c)), 600, 599.99)),
    ("startup-cost-order", *either(lambda c: detail(costs=startup_costs(hot=c)), 600, 600.01)),
    (
        "repeated-element",
        *either(lambda n: detail(costs=startup_costs() + startup_costs(interval=n)), 2, 1),
    ),
    ("ramp-curve-order", *either(lambda mw: detail(rest=ramp_curve(200, mw)), 200.1, 200)),
    (
        "ramp-curve-order",
        *either(lambda mw: hourly("UnitRampRates", STEAM, {7: ramp_curve(9, mw)}), 9.1, 9),
    ),
    ("negative-mw", detail(mw=(0, 0, 400, 420)), detail(mw=(-0.1, 0, 400, 420))),
    ("negative-mw", *either(lambda unit: detail(unit, mw=(-50, 0, 90, 90)), PUMPED, STEAM)),
    ("negative-mw", charged(STORAGE, 0), charged(STORAGE, -0.1)),
    ("negative-mw", *either(lambda mw: curtail(span("EconomicLimits", mw, 5)), 0, -0.1)),
    ("negative-unit-parameter", *either(lambda r: detail(rest=ramp_curve(9, rate=r)), 0, -0.01)),
    ("negative-unit-parameter", *either(lambda c: detail(costs=startup_costs(hot=c)), 0, -0.01)),
    ("negative-unit-parameter", *either(lambda h: curtail(tags(NotificationTime=h)), 0, -0.01)),
    *[
        (
            "dsr-detail-negative-time",
            *(daily("DSRDetail", CURTAILMENT, tags(**{field: hours})) for hours in (0, -0.01)),
        )
        for field in ("MinimumDownTime", "NotificationTime")
    ],
    ("wrong-unit-kind", charged(HYBRID), charged(STEAM)),
    ("wrong-unit-kind", detail(), detail(limits=span("StateOfCharge", 0, 9))),
    ("wrong-unit-kind", *either(lambda flag: detail(rest=tags(Flexible=flag)), "false", "true")),
    ("wrong-unit-kind", *either(lambda f: update(tags(AncillaryOnly=f, Flexible=0)), 0, 1)),
    (
        "wrong-unit-kind",
        *either(
            lambda u: update(tags(CommitStatus="Charge", AncillaryOnly="true"), u), STORAGE, HYBRID
        ),
    ),
    ("wrong-unit-kind", charging(0, 9, HYBRID), update(span("ChargeEconomicLimits", 0, 9))),
    (
        "charge-limits-missing",
        detail(STORAGE, "Charge", (0, 0, 50, 50), CHARGING),
        detail(STORAGE, "Charge", limits=span("ChargeEconomic", 0, 40)),
    ),
    ("cannot-delete", weather({"PHL": tags(DaytimeTemperature=0)}), weather({})),
    ("unknown-location", *either(lambda n: weather({n: tags(DaytimeTemperature=0)}), "EWR", "ewr")),
    ("schema", *either(lambda t: weather({"PHL": tags(DaytimeTemperature=t)}), 150, 150.1)),
    ("schema", *either(lambda t: weather({"PHL": tags(NighttimeTemperature=t)}), -100, -100.1)),
    ("schema", *either(lambda n: detail(rest=ramp_curve(*range(n))), 20, 21)),
    ("schema", *either(lambda n: detail(rest=tags(ReducedRampRatePct=n)), 100, 101)),
    ("schema", *either(lambda s: curtail(tags(CommitStatus=s)), "Economic", "SelfScheduled")),
    ("schema", detail(), detail(rest=tags(CondenseHourlyCost=1))),
    ("schema", detail(), daily("UnitDetail", STEAM)),
]


@pytest.mark.parametrize(
    ("rule", "inside", "outside"), BOUNDARIES, ids=[rule for rule, *_ in BOUNDARIES]
)
def test_a_rule_holds_at_its_boundary(box, gateway, rule, inside, outside):
    assert gateway.try_submit(outside).rules == [f"emkt.{rule}"]
    gateway.submit(inside)
    assert box.journal.entries()[-1].findings == []


def statuses_taken(gateway, unit):
    answers = {s: gateway.try_submit(update(tags(CommitStatus=s), unit)).rules for s in STATUSES}
    assert {rule for fired in answers.values() for rule in fired} == {
        "emkt.commit-status-not-for-unit"
    }
    return {status for status, fired in answers.items() if not fired}


@pytest.mark.parametrize(
    ("unit", "taken"),
    [(STEAM, GENERATOR), (STORAGE, BATTERY), (HYBRID, BATTERY | {"Intermittent"})],
)
def test_each_kind_of_unit_has_its_own_commit_statuses(gateway, unit, taken):
    assert statuses_taken(gateway, unit) == taken


def test_the_default_commit_status_must_suit_the_unit_too(gateway):
    assert gateway.try_submit(detail(status="Charge")).rules == ["emkt.commit-status-not-for-unit"]


@pytest.mark.iso(world=CLOSED_LOOP)
def test_a_closed_loop_hybrid_does_not_charge(gateway):
    assert statuses_taken(gateway, HYBRID) == {"Unavailable", "Discharge", "Intermittent"}
    refused = gateway.try_submit(detail(HYBRID, "Intermittent", limits=CHARGING))
    assert set(refused.rules) == {"emkt.wrong-unit-kind"}
    gateway.submit(detail(HYBRID, "Intermittent"), charged(HYBRID))


def test_a_refusal_names_the_limits_that_clash(gateway):
    assert gateway.try_submit(update(span("EconomicLimits", None, 410))).one("Error/Text") == (
        "Limit order is violated: Economic MaxMW 410 is above Emergency MaxMW 400.0"
    )


def test_an_update_is_judged_against_the_unit_detail_in_effect(gateway):
    gateway.submit(detail(mw=(90, 100, 400, 420)), update(span("EconomicLimits", None, 420)))
    refused = gateway.try_submit(update(span("EconomicLimits", None, 420.1)))
    assert refused.rules == ["emkt.limit-order"]


def test_a_unit_detail_stays_in_effect_until_the_next(gateway):
    gateway.submit(detail(status="MustRun"), detail(status="Emergency", day="2025-07-19"))
    shown = {
        day: gateway.query(query("UnitDetail", day=f"2025-07-{day}")).all("//DefaultCommitStatus")
        for day in (15, 18, 19)
    }
    assert shown == {15: [], 18: ["MustRun"], 19: ["Emergency"]}


def test_the_world_sets_the_interconnection_right(box, gateway):
    box.world.patch(generation={"units": {STEAM: {"cir_mw": 372.5}}})
    gateway.submit(detail())
    assert gateway.query(query("UnitDetail")).one("//Cir") == "372.5"


def test_a_queried_update_can_be_submitted_again(gateway):
    gateway.submit(update(tags(CommitStatus="MustRun")))
    first = gateway.query(query("UnitUpdate")).text
    gateway.submit(first.split("<UnitUpdateSet>")[1].split("</UnitUpdateSet>")[0])
    assert gateway.query(query("UnitUpdate")).text == first


def test_later_hours_stay_open_once_the_day_has_begun(box, gateway):
    box.clock.set("2025-07-16 06:30")
    gateway.submit(hourly("UnitUpdate", STEAM, {8: tags(FixedGen="true")}))
    assert gateway.try_submit(update("")).rules == ["emkt.market-closed"]


def test_an_update_without_hours_deletes_nothing(box, gateway):
    gateway.submit(update(tags(FixedGen="true")))
    gateway.submit(daily("UnitUpdate", STEAM))
    assert [f.rule for f in box.journal.last().findings] == ["emkt.empty-element-ignored"]
    assert gateway.query(query("UnitUpdate")).all("//@hour") == ["07"]


@pytest.mark.parametrize(
    ("full", "empty", "asked"),
    [
        (charged(STORAGE), charged(STORAGE, None), query("StorageUpdate")),
        (charged(STORAGE), daily("StorageUpdate", STORAGE), query("StorageUpdate")),
        (
            weather({"PHL": tags(DaytimeTemperature=10)}),
            weather({"PHL": ""}),
            query("WeatherForecast", tags(WeatherPointName="PHL")),
        ),
    ],
)
def test_optional_values_may_be_left_out_but_not_deleted(box, gateway, full, empty, asked):
    gateway.submit(empty)
    assert box.journal.last().rules == []
    gateway.submit(full, empty)
    assert box.journal.last().rules == ["emkt.empty-element-ignored"]
    assert gateway.query(asked).all("//StateOfChargeMW | //DaytimeTemperature") == ["10.0"]


def test_a_demand_resource_shows_its_area_only_while_it_offers_reserve(box, gateway):
    gateway.submit(hourly("DSRUpdate", CURTAILMENT, dict.fromkeys((7, 8), tags(ShutdownCost=5))))
    gateway.submit(hourly("DSRSynchronizedReserveUpdate", CURTAILMENT, {8: tags(OfferMW=2)}))
    answer = gateway.query(query("DSRUpdate"))
    assert answer.all("//*[AreaName]/@hour | //AreaName") == ["08", "MAD"]
    box.world.patch(market={"regions": {"EAST": {"in_subzone": False}}})
    assert gateway.query(query("DSRUpdate")).all("//AreaName") == ["RTO"]


def test_a_weather_query_needs_a_defined_point(gateway):
    assert len(gateway.query(query("WeatherForecast", tags(WeatherPointName="EWR"))).xml) == 0
    refused = gateway.try_query(query("WeatherForecast", tags(WeatherPointName="LAX")))
    assert refused.one("Error/Text") == "Weather point is not valid: LAX"


def test_a_forecast_keeps_the_points_it_does_not_name(gateway):
    gateway.submit(*(weather({name: tags(DaytimeTemperature=80)}) for name in ("PHL", "EWR")))
    answer = gateway.query(query("WeatherForecast", tags(WeatherPointName="PHL")))
    assert answer.all("//DaytimeTemperature") == ["80.0"]
