"""Years that the clock does not have, its own two ends, and long jumps."""

import re
from datetime import timedelta
from urllib.parse import urlencode

import pytest

from isosim.client.transport import SimulatorError
from tests.support import everything, nextt
from tests.support.everything import NOW, examples, play

_THIS_YEAR = r"(?<![0-9.])2025(?=-[01]|0[5-8]|\s|&|$)"


def in_year(text, year):
    return re.sub(_THIS_YEAR, year, text)


@pytest.mark.parametrize("year", ["0001", "1969", "2400", "9999"])
def test_every_example_moved_to_a_year_outside_the_clock(capped, year):
    answered = set()
    for (service, name), sample in examples().items():
        target, body = in_year(sample.target, year), in_year(sample.body.decode(), year).encode()
        if (target, body) != (sample.target, sample.body) and not target.startswith("/_isosim"):
            reply = capped.request(sample.method, target, body, user=sample.user)
            assert (reply.status < 500, bool(reply.rules)) == (True, True), name
            answered.add(service)
    assert answered >= {"emkt", "powermeter", "inschedule", "nextt", "nsi"}


@pytest.mark.parametrize("time", ["0001-01-01T00:00+14:00", "9999-12-31T24:00-12:00"])
def test_steering_in_a_year_outside_the_clock(server, capped, time):
    for method, path, body in (
        ("PUT", "/clock", {"now": time}),
        ("POST", "/faults", {"effect": {"type": "reset"}, "start": time}),
        ("PUT", "/tags/T", {"path": ["A", "B"], "profile": [], "at": time}),
        ("GET", f"/tags?day={time[:10]}", None),
        ("GET", f"/nsi/areas/DUK/intervals?{urlencode({'start': time})}", None),
        ("POST", "/nextt/prices", {"location": ".Z.MAINE", "price": 1, "start": time}),
    ):
        with pytest.raises(SimulatorError, match="1970 to 2399"):
            capped.control.call(method, path, body)
    with pytest.raises(SimulatorError, match="1970 to 2399"):
        server.sandbox(now=time)


@pytest.mark.parametrize("now", ["1970-01-01T00:00:00Z", "1970-01-09 09:00", "2399-12-29 09:00"])
def test_every_example_at_the_ends_of_the_clock(server, now):
    with server.sandbox(now=now) as box:
        assert box.clock.deadlines()
        play(box, [s for s in examples(now).values() if s.at.year < 2400])
        assert box.journal.entries(service="emkt", outcome="accepted")


def test_the_clock_stops_at_the_end_of_2399(server):
    with server.sandbox(now="2399-12-31 23:59:58") as box:
        box.clock.run(1_000_000)
        play(box, examples().values())
        assert f"{box.clock.freeze():%Y-%m-%d %H:%M:%S}" == "2399-12-31 23:59:59"
        with pytest.raises(SimulatorError, match="The clock stops"):
            box.clock.advance("1s")


def test_a_century_passes_over_data_of_every_service(capped):
    samples = [sample for sample in examples().values() if not sample.after]
    play(capped, samples)
    capped.nsi.agree("DUK")
    stored = {name.partition(".")[0] for name in capped.tables()}
    assert stored >= {"emkt", "powermeter", "inschedule", "nextt", "nsi"}
    assert capped.clock.advance(timedelta(days=36_525)).year == 2125
    play(capped, samples)


@pytest.mark.parametrize("standing", [False, True])
def test_a_season_of_hourly_curtailments(server, standing):
    tag = {"path": ["NBSO", "ISNE"], "daily": [{"mw": 100}]}
    world = {"extends": "demo", "etags": {"standing": {nextt.TAG: tag} if standing else {}}}
    with server.sandbox(now=NOW, world=world) as box:
        desk, hours = nextt.Desk(box), 120 * 24
        if not standing:
            desk.tag((0, hours, 100))
        desk.create(nextt.rt((0, hours, 40)))
        box.clock.advance("400d")
        assert [part.mw for part in box.tags.get(nextt.TAG, day="2025-10-15").profile] == [40]
        everything.assert_no_failure(box)
