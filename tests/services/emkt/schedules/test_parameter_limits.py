from decimal import Decimal

import pytest

from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.world.loading import load
from tests.support.schedules import FUELS, STEAM, fired, hourly, message, schedule_list, tags
from tests.support.units import exception

REFUSED, WARNED = ["emkt.parameter-limit"], ["emkt.typical-parameter-limit"]
# Each element, the world's name for its limit, and the smallest step beyond that limit.
PARAMETERS = [
    ("MinimumRuntime", "minimum_runtime", "0.01"),
    ("MinimumDowntime", "minimum_downtime", "0.01"),
    ("MaximumRuntime", "maximum_runtime", "-0.01"),
    ("MaximumDailyStarts", "maximum_daily_starts", "-1"),
    ("MaximumWeeklyStarts", "maximum_weekly_starts", "-1"),
    *(
        (f"{state}{what}Time", f"{state}_{what}_time".lower(), "0.01")
        for state in ("Cold", "Intermediate", "Hot")
        for what in ("Startup", "Notification")
    ),
]


def detail(schedule=1, day="2025-07-16", **values):
    content = tags(Runtimes=tags(**values)) + FUELS
    return message("ScheduleDetail", content, schedule=schedule, day=day)


def set_limits(box, **limits):
    box.world.patch(generation={"units": {STEAM: {"parameter_limits": limits}}})


@pytest.mark.parametrize(("element", "setting", "step"), PARAMETERS)
def test_a_value_may_reach_the_worlds_limit_but_not_pass_it(box, gateway, element, setting, step):
    set_limits(box, **{setting: 5})
    assert fired(gateway, detail(**{element: 5 - Decimal(step)})) == []
    assert fired(gateway, detail(**{element: 5})) == []
    assert fired(gateway, detail(**{element: 5 + Decimal(step)})) == REFUSED
    assert gateway.query(message("QueryScheduleDetail")).all(f"//{element}")[0] in ("5", "5.00")


def test_an_invented_limit_only_warns(gateway):
    shown = f'<QueryUnitParameterLimit day="2025-07-16">{tags(LocationName=STEAM)}'
    (limit,) = gateway.query(f"{shown}</QueryUnitParameterLimit>").all("//MinimumRuntimeLimit")
    assert fired(gateway, detail(MinimumRuntime=limit)) == []
    assert fired(gateway, detail(MinimumRuntime=Decimal(limit) + 1)) == WARNED


def test_only_parameter_limited_schedules_are_bound(box, gateway):
    set_limits(box, minimum_runtime=5)
    gateway.submit(schedule_list({79: "PLS", 99: "PRICE"}))
    update = hourly("ScheduleDetailUpdate", {9: tags(MinimumRuntime=6)}, schedule=99)
    assert fired(gateway, detail(79, MinimumRuntime=6)) == REFUSED
    assert fired(gateway, detail(99, MinimumRuntime=6), update) == []


@pytest.mark.parametrize(
    ("element", "setting"),
    [("MinimumRuntime", "minimum_runtime"), ("NotificationTime", "hot_notification_time")],
)
def test_an_hours_values_are_bound_too(box, gateway, element, setting):
    set_limits(box, **{setting: 5})
    assert fired(gateway, hourly("ScheduleDetailUpdate", {9: tags(**{element: 5})})) == []
    assert fired(gateway, hourly("ScheduleDetailUpdate", {9: tags(**{element: 5.01})})) == REFUSED


def test_an_exception_counts_once_approved_and_on_its_own_days(box, gateway):
    set_limits(box, minimum_runtime=5)
    box.world.patch(generation={"exception_outcome": "Approved"})
    gateway.submit(exception(MinimumRuntimeLimit=12, EndDate="2025-07-16"))
    assert fired(gateway, detail(MinimumRuntime=12)) == REFUSED
    box.clock.advance("1h")
    assert fired(gateway, detail(MinimumRuntime=12)) == []
    assert fired(gateway, detail(MinimumRuntime=12.01)) == REFUSED
    assert fired(gateway, detail(MinimumRuntime=12, day="2025-07-17")) == REFUSED


def test_a_stored_value_blocks_no_other_change_once_the_limit_is_tighter(box, gateway):
    gateway.submit(detail(MinimumRuntime=6))
    set_limits(box, minimum_runtime=5)
    assert fired(gateway, detail(MinimumDowntime=1)) == []


@pytest.mark.parametrize("name", ["ScheduleDetail", "ScheduleDetailUpdate"])
def test_the_examples_keep_to_a_worlds_limits(boxes, tmp_path, name):
    path, now = tmp_path / "tight.yaml", "2025-07-15 09:00"
    path.write_text(
        f"extends: demo\ngeneration: {{units: {{{STEAM}: {{parameter_limits: {{minimum_runtime: 1, "
        "cold_startup_time: 1, hot_notification_time: 0.5, maximum_daily_starts: 20}}}}"
    )
    sample = CATALOG.services["emkt"].examples[name](
        ExampleParams(world=load(path), now=parse_time(now))
    )
    with boxes.sandbox(world=path, now=now) as box:
        box.request(sample.method, sample.target, sample.body, user=sample.user)
        box.journal.assert_clean()
