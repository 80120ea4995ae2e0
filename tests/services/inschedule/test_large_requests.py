"""When a request leaves the server's event loop."""

import pytest

import isosim
from tests.support.blocking import is_inline
from tests.support.inschedule import InSchedule, intsch


@pytest.mark.parametrize(("stop", "inline"), [("04/10/2026", True), ("04/11/2026", False)])
def test_up_to_100_days_are_saved_and_read_inline(stop, inline):
    with isosim.connect(isosim.create_app()).sandbox(now="2025-07-15 09:00") as box:
        desk, file = InSchedule(box), intsch("7-23 1", day="01/01/2026", stop=stop)
        desk.upload(file)
        assert is_inline(lambda: desk.upload(file)) == inline
        assert is_inline(lambda: desk.schedules("01-01-2026", stop="12-31-2026")) == inline
