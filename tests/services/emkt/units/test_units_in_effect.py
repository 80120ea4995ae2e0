from datetime import date

import pytest

import isosim
from isosim.app import registry_of
from isosim.services.emkt.families.units.in_effect import demand_resource_hours, unit_hours
from tests.support.emkt import Gateway
from tests.support.units import CURTAILMENT, STEAM, STORAGE, detail, hourly, span, tags

DAY = date(2025, 7, 16)


@pytest.fixture(scope="module")
def app():
    return isosim.create_app()


@pytest.fixture
def box(app):
    with isosim.connect(app).sandbox(now="2025-07-15 09:00") as sandbox:
        yield sandbox


@pytest.fixture
def hours(app, box):
    """What is in effect, by hour ending."""

    def by_ending(read, number):
        with registry_of(app).get(box.id) as sandbox:
            return {hour.ending: held for hour, held in read(sandbox, number, DAY).items()}

    return by_ending


def summary(held):
    limits = (held.economic_min, held.economic_max, held.emergency_max)
    return (held.commit_status, *limits)


def test_the_world_gives_the_limits_until_something_is_submitted(hours):
    assert {summary(h) for h in hours(unit_hours, STEAM).values()} == {("Economic", 100, 400, 400)}
    assert summary(hours(unit_hours, STORAGE)[1]) == ("Unavailable", 0, 50, 50)


def test_an_update_overrides_the_detail_but_does_not_inherit_its_status(box, hours):
    reserves = span("Regulation", 150, 380) + '<Synchronized maxMW="390"/>'
    derate = span("EconomicLimits", None, 300) + tags(FixedGen="true")
    Gateway(box).submit(
        detail(status="MustRun", limits=reserves),
        hourly("UnitUpdate", STEAM, {7: derate + '<SynchronizedLimits maxMW="290"/>'}),
    )
    usual, updated = (hours(unit_hours, STEAM)[ending] for ending in (6, 7))
    assert summary(usual) == ("MustRun", 100, 400, 420)
    assert summary(updated) == ("Economic", 100, 300, 420)
    assert (usual.fixed_gen, usual.synchronized_max, usual.secondary_max) == (False, 390, None)
    assert (updated.fixed_gen, updated.synchronized_max) == (True, 290)
    assert updated.regulation == (150, 380)


def test_limits_stay_in_order_when_a_later_detail_undercuts_an_update(box, hours):
    update = hourly("UnitUpdate", STEAM, {7: span("EconomicLimits", 350, 400)})
    Gateway(box).submit(update, detail(mw=(90, 100, 200, 210)))
    assert summary(hours(unit_hours, STEAM)[7]) == ("Economic", 210, 210, 210)


def test_a_demand_resource_is_economic_up_to_its_size_unless_updated(box, hours):
    changes = {7: span("EconomicLimits", 5, None), 8: tags(CommitStatus="Unavailable")}
    Gateway(box).submit(hourly("DSRUpdate", CURTAILMENT, changes))
    held = hours(demand_resource_hours, CURTAILMENT)
    assert [summary(held[ending]) for ending in (6, 7, 8)] == [
        ("Economic", 0, 25, 25),
        ("Economic", 5, 25, 25),
        ("Unavailable", 0, 25, 25),
    ]
