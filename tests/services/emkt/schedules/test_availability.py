import pytest

from tests.support.schedules import fired, hourly, message, schedule_list, selection, switch, tags


def test_only_cost_based_schedules_change_by_the_hour(box, gateway):
    def update(number):
        hours = {15: tags(Available="false")}
        return fired(gateway, hourly("ScheduleAvailabilityUpdate", hours, schedule=number))

    box.world.patch(schedules={"cost_based": [1, 12, 13], "price_based": [2]})
    gateway.submit(schedule_list({2: "B", 12: "L", 13: "M"}))
    assert update(12) == []
    assert update(13) == ["emkt.schema"]
    assert update(2) == ["emkt.schedule-not-cost-based"]


def test_an_empty_selection_deletes_nothing(gateway):
    gateway.submit(selection("false"))
    assert fired(gateway, message("ScheduleSelection")) == ["emkt.empty-element-ignored"]
    assert gateway.query(message("QueryScheduleSelection")).one("//Available") == "false"


def test_a_switch_that_has_begun_cannot_be_changed(box, gateway):
    gateway.submit(switch(15))
    box.clock.set("2025-07-16 13:59")
    assert fired(gateway, switch(20, "false"), switch(15)) == []
    box.clock.set("2025-07-16 14:00")
    assert fired(gateway, switch(20, "false")) == ["emkt.market-closed"]
    box.clock.set("2025-07-17 00:00")
    assert gateway.try_submit(switch(20)).all("Error/Code") == ["ORA-20034"]


@pytest.mark.iso(now="2025-11-02T01:30-04:00")
def test_the_duplicate_hour_starts_after_the_first(gateway):
    assert fired(gateway, switch(2, day="2025-11-02")) == ["emkt.market-closed"]
    assert fired(gateway, switch(3, day="2025-11-02", isDuplicate=1)) == ["emkt.no-such-hour"]
    assert fired(gateway, switch(2, day="2025-11-02", isDuplicate=1)) == []
