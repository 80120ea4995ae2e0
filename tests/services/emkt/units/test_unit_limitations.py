import pytest

from tests.support.units import STEAM, limitation, limitations_query, tags

FIRST = 100001
GAS = tags(Primary="Gas", Sub="Natural Gas")


def delete(number):
    return tags(UnitLimitationsDelete=tags(LimitationId=number))


def listed(gateway, *terms, **named):
    return gateway.query(limitations_query(*terms, **named)).all("//LimitationId")


@pytest.mark.parametrize(
    ("changes", "rules"),
    [
        ({"LimitationType": "Natural Gas Supply"}, []),
        ({"LimitationType": "Natural Gas Supply", "UnitFuelTypes": GAS}, []),
        ({"LimitationType": "Emissions", "UnitFuelTypes": GAS}, []),
        ({"LimitationType": "Emissions"}, ["emkt.limitation-type"]),
        ({"LimitationType": "cooling water"}, ["emkt.limitation-type"]),
        ({"UnitFuelTypes": tags(Primary="Coal", Sub="Natural Gas")}, ["emkt.limitation-fuel"]),
        ({"EndHour": "2025-07-16T01:00:00-04:00"}, []),
        ({"EndHour": "2025-07-16T04:00:00Z"}, ["emkt.limitation-times"]),
        ({"StartHour": "2025-07-16T00:30:00-04:00"}, ["emkt.limitation-times"]),
        ({"StartHour": "2025-07-14T00:00:00", "EndHour": "2025-07-15T10:00:00"}, []),
        (
            {"StartHour": "2025-07-14T00:00:00", "EndHour": "2025-07-15T09:00:00"},
            ["emkt.limitation-times"],
        ),
        ({"EndHour": "9999-12-31T23:00:00Z"}, ["emkt.no-such-market"]),
        ({"HrsRemainAtFullLoad": 1}, []),
        ({"HrsRemainAtFullLoad": 0}, ["emkt.schema"]),
    ],
)
def test_what_a_new_limitation_may_say(gateway, changes, rules):
    assert gateway.try_submit(limitation(**changes)).rules == rules


@pytest.mark.parametrize(
    "change",
    [{"Location": 90000002}, {"UnitFuelTypes": GAS}, {"LimitationType": "Other Consumables"}],
)
def test_the_location_fuel_and_type_never_change(gateway, change):
    gateway.submit(limitation())
    refused = gateway.try_submit(limitation(LimitationId=FIRST, **change))
    assert refused.rules == ["emkt.limitation-field-fixed"]


@pytest.mark.parametrize(
    ("now", "change", "rules"),
    [
        ("2025-07-15 23:59:59", {"StartHour": "2025-07-16T05:00:00"}, []),
        ("2025-07-16 00:00", {"StartHour": "2025-07-16T05:00:00"}, ["emkt.limitation-field-fixed"]),
        ("2025-07-17 23:59:59", {"EndHour": "2025-07-20T00:00:00"}, []),
        ("2025-07-18 00:00", {"EndHour": "2025-07-20T00:00:00"}, ["emkt.limitation-ended"]),
    ],
)
def test_the_past_cannot_be_updated(box, gateway, now, change, rules):
    gateway.submit(limitation())
    box.clock.set(now)
    assert gateway.try_submit(limitation(LimitationId=FIRST, **change)).rules == rules


def test_only_its_owner_deletes_a_limitation_and_only_once(gateway):
    gateway.submit(limitation(), limitation())
    assert gateway.of("bolt").try_submit(delete(FIRST)).rules == ["emkt.access-denied"]
    gateway.submit(delete(FIRST))
    assert gateway.try_submit(delete(FIRST)).rules == ["emkt.unknown-limitation"]
    assert listed(gateway) == ["100002"]


def test_another_accounts_id_makes_a_new_limitation(gateway):
    gateway.submit(limitation())
    gateway.of("bolt").submit(limitation(LimitationId=FIRST, Location=90000101))
    assert (listed(gateway), listed(gateway.of("bolt"))) == (["100001"], ["100002"])


def test_the_query_selects_by_day_and_unit(gateway):
    gateway.submit(limitation(), limitation(Location=90000002))
    assert listed(gateway, "2025-07-01", "2025-07-15") == []
    assert listed(gateway, "2025-07-18", "2025-07-31") == []
    assert listed(gateway, "2025-07-17", "2025-07-17") == ["100001", "100002"]
    assert listed(gateway, selector=tags(LocationName=STEAM)) == ["100001"]
    reversed_days = gateway.try_query(limitations_query("2025-07-17", "2025-07-16"))
    assert reversed_days.rules == ["emkt.unit-dates-reversed"]
