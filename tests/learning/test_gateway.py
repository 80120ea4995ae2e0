"""What the Markets Gateway's messages teach."""

import pytest

from isosim.services.emkt.families.reference_reports.forecasts import DISCLAIMER
from tests.support.emkt import DAY, demand_bid
from tests.support.learning import offer

UNIT = "<LocationName>7001</LocationName>"
WIND = f'<QueryWindForecast day="{DAY}">{UNIT}</QueryWindForecast>'
SOLAR = (
    f'<QuerySolarForecast day="{DAY}">{UNIT}'
    f"<DisclaimerAcceptance>{DISCLAIMER}</DisclaimerAcceptance></QuerySolarForecast>"
)


def update(content):
    hour = f'<UnitUpdateHourly hour="12">{content}</UnitUpdateHourly>'
    return f'<UnitUpdate location="7001" day="{DAY}">{hour}</UnitUpdate>'


def schedules(*entries):
    listed = "".join(f'<UnitSchedule schedule="{n}">{text}</UnitSchedule>' for n, text in entries)
    return f'<UnitSchedules location="7001">{listed}</UnitSchedules>'


def fuel(primary, sub):
    named = f"<Primary>{primary}</Primary><Sub>{sub}</Sub>"
    fuels = (
        f"<EnergyFuelTypes>{named}</EnergyFuelTypes><StartupFuelTypes>{named}</StartupFuelTypes>"
    )
    return f'<ScheduleDetail location="7001" schedule="1" day="{DAY}">{fuels}</ScheduleDetail>'


PUMPING = update(
    '<EconomicLimits minMW="-80" maxMW="90"/><EmergencyLimits minMW="-80" maxMW="90"/>'
)
CHARGING = update('<CommitStatus>Charge</CommitStatus><ChargeEconomicLimits minMW="0" maxMW="20"/>')


@pytest.mark.parametrize(
    ("messages", "kind"),
    [
        ([offer()], "steam"),
        ([offer(), WIND], "wind"),
        ([SOLAR, offer()], "solar"),
        ([offer(), CHARGING], "storage"),
        ([SOLAR, CHARGING], "hybrid"),
        ([CHARGING, SOLAR], "hybrid"),
        ([update("<CommitStatus>Intermittent</CommitStatus>")], "hybrid"),
        ([offer(7001, -20, 20)], "storage"),
        ([fuel("Hydro", "Run of River"), offer()], "hydro"),
        ([fuel("Hydro", "Run of River"), PUMPING], "pumped_storage"),
        ([fuel("Hydro", "Run of River"), offer(7001, -20, 20)], "pumped_storage"),
        ([fuel("Hydro", "Pumped Storage")], "pumped_storage"),
    ],
)
def test_a_units_kind_follows_from_its_messages(learning, messages, kind):
    for message in messages:
        (learning.query if message.startswith("<Query") else learning.submit)(message)
        assert learning.box.journal.last().outcome == "accepted"
    assert learning.world.units[7001].kind == kind
    assert f"kind={kind}" in learning.text


def test_the_report_names_what_a_list_has_gained(learning):
    learning.submit(fuel("Hydro", "Tidal"))
    assert "schedules.fuel_types: Hydro (Tidal)" in learning.learner.report()


def test_the_first_forecast_of_a_new_wind_unit_has_its_hours(learning):
    learning.query(WIND)
    assert learning.box.journal.last().reply["body"].count("<WindForecastHourly") == 24


def test_a_size_is_the_largest_figure_and_replaces_the_default(learning):
    sizes = []
    learning.query(WIND)
    for message in (offer(7001, 10, 40), offer(7001, "450.50"), offer(7001, 30)):
        assert learning.submit(message) == []
        sizes.append(float(learning.world.units[7001].max_mw))
    assert sizes == [40, 450.5, 450.5]


@pytest.mark.parametrize(
    ("message", "rule"),
    [
        (offer(day="2025-07-14"), "emkt.market-closed"),
        (offer(7001, 50, 40), "emkt.offer-not-rising"),
        (offer(7001, -5), "emkt.offer-mw-not-positive"),
        (offer(7001, "many"), "emkt.schema"),
        (offer() + demand_bid(node=999, day="2025-07-14"), "emkt.market-closed"),
        (demand_bid(node=51288), "emkt.node-not-biddable"),
        (demand_bid(node="PECO"), "emkt.unknown-location"),
    ],
)
def test_a_refused_request_teaches_nothing(learning, message, rule):
    assert learning.submit(message) == [rule]
    assert learning.learner.report() == ["users: zephyr"]
    assert learning.box.world.get()["units"] == {}


def test_a_refused_request_revises_nothing(learning):
    learning.submit(offer(7001, 50))
    before = learning.text
    assert learning.submit(offer(7001, 900, schedule=2, day="2025-07-14")) == ["emkt.market-closed"]
    assert learning.text == before


def test_a_schedule_is_adopted_beside_a_submitted_list_but_a_deleted_one_is_not(learning):
    learning.submit(offer(schedule=1))
    assert learning.submit(schedules((1, "<ScheduleName>A: #1</ScheduleName>"))) == []
    assert learning.submit(offer(schedule=2)) == []
    named = {n: each.name for n, each in learning.world.units[7001].schedules.items()}
    assert named == {1: "A: #1", 2: "SCHED2"}
    assert learning.replay() == []
    learning.submit(schedules((2, "")))
    assert learning.submit(offer(schedule=2)) == ["emkt.unknown-schedule"]


def test_a_node_learnt_today_has_prices_for_a_day_that_has_cleared(learning):
    learning.submit(demand_bid(node=999))
    learning.box.world.patch(description="A patch keeps the world as it was before")
    learning.box.clock.set("2025-07-17 09:00")
    asked = "<LocationName>998</LocationName>"
    assert (
        learning.query(f'<QueryMarketPrices day="{DAY}" type="Public">{asked}</QueryMarketPrices>')
        == []
    )
    assert learning.box.journal.last().reply["body"].count("<LMP>") == 24
    assert [learning.world.nodes[n].takes_demand("ZEPH") for n in (999, 998)] == [True, False]


def test_a_portfolio_that_the_client_never_made_selects_all(learning):
    query = f'<QueryDemandBid day="{DAY}"><PortfolioName>East: "A"</PortfolioName></QueryDemandBid>'
    learning.submit(demand_bid(), account="ZEPH")
    assert learning.query(query) == []
    assert 'location="51291"' in learning.box.journal.last().reply["body"]
    assert learning.world.bidding.portfolios == {"ZEPH": ('East: "A"',)}
    assert learning.replay() == []


def test_a_new_portfolio_teaches_its_members_only(learning):
    members = '<Location name="7001" type="Generator"/><Location name="7002" type="Generator"/>'
    assert (
        learning.submit(f'<Portfolios><Portfolio name="Fleet">{members}</Portfolio></Portfolios>')
        == []
    )
    assert (list(learning.world.units), learning.world.bidding.portfolios) == ([7001, 7002], {})


def test_a_request_that_a_fault_stops_teaches_nothing(learning):
    learning.box.faults.status(503, service="emkt", times=1)
    learning.submit(offer(7001))
    assert learning.submit(offer(7002)) == []
    assert list(learning.world.units) == [7002]
    assert list(learning.box.world.get()["units"]) == ["7002"]


def test_learning_can_be_switched_off_for_a_request(learning):
    learning.submit(offer(7001))
    learning.learner.enabled = False
    assert learning.submit(offer(7001)) == []
    assert learning.submit(offer(7002)) == ["emkt.unknown-location"]
    assert "--learn" in learning.box.journal.last().findings[0].fix


def test_other_sandboxes_and_a_reset_one_know_what_was_learnt(learning):
    learning.submit(offer(7001))
    learning.learner.enabled = False
    learning.box.reset()
    assert learning.submit(offer(7001)) == []
    learning.box = learning.server.sandbox(now="2025-07-15 08:00")
    assert learning.submit(offer(7001)) == []


def test_learning_is_bounded(learning, monkeypatch):
    monkeypatch.setattr("isosim.world.learning.draft.MAX_NAMES", 5)
    assert learning.submit(offer(7001)) == []  # A user, an account, their link, a unit, a schedule.
    assert learning.submit(offer(7002)) == ["emkt.unknown-location", "http.not-learnt"]
    assert list(learning.world.units) == [7001]
