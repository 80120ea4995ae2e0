"""Data built for 24-hour days, sent for the days of 25 and 23 hours (4.9.3)."""

import pytest

from tests.support.ancillary import fields

pytestmark = pytest.mark.iso(now="2025-11-01 09:00")

LONG, SHORT, UNIT = "2025-11-02", "2025-03-09", 90000001
DUPLICATE = 'hour="02" isDuplicateHour="true"'
ORDINARY = [f'hour="{hour:02d}"' for hour in range(1, 25)]
AUTUMN = [*ORDINARY[:2], DUPLICATE, *ORDINARY[2:]]
SPRING = [*ORDINARY[:2], *ORDINARY[3:]]
INCOMPLETE = ["emkt.long-day-incomplete"]


def hours(name, labels, content):
    return "".join(f"<{name}Hourly {label}>{content}</{name}Hourly>" for label in labels)


def message(name, labels, content, day=LONG, key=f'location="{UNIT}"'):
    return f'<{name} {key} day="{day}">{hours(name, labels, content)}</{name}>'


def bid(labels, day=LONG, node=51291):
    return message("DemandBid", labels, fields(FixedDemand=60), day, f'location="{node}"')


def without(label, labels=AUTUMN):
    return [each for each in labels if each != label]


@pytest.fixture
def warnings(box, gateway):
    def submit(*messages):
        gateway.submit(*messages)
        return box.journal.last().rules

    return submit


@pytest.mark.parametrize("missing", [AUTUMN[0], AUTUMN[1], DUPLICATE, AUTUMN[3], AUTUMN[-1]])
def test_the_warning_names_whichever_hour_is_missing(box, warnings, missing):
    assert warnings(bid(without(missing))) == INCOMPLETE
    named = missing.replace(" is", " with is")
    assert box.journal.last().findings[0].fix.startswith(f"Also send {named},")


@pytest.mark.parametrize("count", [23, 25])
def test_a_whole_day_or_a_plain_part_of_one_is_clean(warnings, count):
    assert warnings(bid(AUTUMN[:count])) == []


@pytest.mark.parametrize(("count", "expected"), [(24, INCOMPLETE), (25, [])])
def test_the_messages_of_a_request_count_together(warnings, count, expected):
    labels = [*ORDINARY, DUPLICATE] if count == 25 else AUTUMN[:24]
    assert warnings(*(bid([label]) for label in labels)) == expected


def test_another_nodes_hour_does_not_complete_the_day(warnings):
    assert warnings(bid(AUTUMN[:24]), bid(AUTUMN[24:], node=51292)) == INCOMPLETE


def test_hours_may_come_in_several_requests(warnings):
    assert [warnings(bid(part)) for part in (AUTUMN[:12], AUTUMN[12:24], AUTUMN[24:])] == [[]] * 3
    assert [warnings(bid(part, node=51292)) for part in ([DUPLICATE], ORDINARY)] == [[], []]


def test_several_requests_that_pass_over_the_duplicate_hour(warnings):
    assert [warnings(bid(part)) for part in (ORDINARY[:12], ORDINARY[12:])] == [[], INCOMPLETE]


def test_24_hours_over_a_whole_stored_day_leave_an_old_value(warnings):
    assert [warnings(bid(part)) for part in (AUTUMN, ORDINARY)] == [[], INCOMPLETE]


def test_each_side_of_a_virtual_bid_is_judged(warnings):
    segment = f'<BidSegment id="1">{fields(MW=5, Price=30)}</BidSegment>'
    sides = fields(
        Increment=hours("VirtualBid", AUTUMN, segment),
        Decrement=hours("VirtualBid", AUTUMN[:24], segment),
    )
    assert warnings(f'<VirtualBid location="51291" day="{LONG}">{sides}</VirtualBid>') == INCOMPLETE


@pytest.mark.parametrize(("count", "expected"), [(48, INCOMPLETE), (50, [])])
def test_half_hours(warnings, count, expected):
    halves = [f'{label} minute="{minute}"' for label in AUTUMN for minute in ("00", "30")]
    content = fields(RegAvailability="Not Available")
    assert warnings(message("RegulationAvailabilityUpdate", halves[:count], content)) == expected


@pytest.mark.parametrize(
    ("now", "expected"), [("2025-11-01 23:30", INCOMPLETE), ("2025-11-02 00:30", [])]
)
def test_a_forecast_may_leave_out_only_an_hour_that_has_closed(box, warnings, now, expected):
    box.clock.set(now)
    forecast = message("IFPAreaForecast", AUTUMN[1:], fields(MW=900), key='areaName="ACME SOUTH"')
    assert warnings(forecast) == expected


@pytest.mark.iso(now="2025-03-08 09:00")
@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        (SPRING, []),
        (SPRING[:21], []),
        (SPRING[:22], ["emkt.short-day-incomplete"]),
        (without('hour="02"', SPRING), ["emkt.short-day-incomplete"]),
    ],
)
def test_the_short_day(warnings, labels, expected):
    assert warnings(bid(labels, SHORT)) == expected


def limitation(start, end):
    values = fields(
        Location=UNIT,
        LimitationType="Cooling Water",
        StartHour=start,
        EndHour=end,
        HrsRemainAtFullLoad=5,
        ReplenishedHrsAtLimitEnd=5,
        UnlimitedAtReducedOutput="false",
    )
    return f"<UnitLimitationsUpdate>{values}</UnitLimitationsUpdate>"


def fuel_price(start, end):
    name = "FuelPriceExceptionsUpdate"
    values = fields(EndHour=end, SourceOfFuelPrice="ICE", FuelHubName="M3", FuelPrice=4)
    return f'<{name} location="{UNIT}" schedule="1" startHour="{start}">{values}</{name}>'


@pytest.mark.parametrize("make", [limitation, fuel_price])
@pytest.mark.parametrize(
    ("start", "end", "is_clean"),
    [
        ("2025-11-02T00:00:00-04:00", "2025-11-03T00:00:00-05:00", True),
        ("2025-11-02T00:00:00-04:00", "2025-11-03T00:00:00-04:00", False),
        ("2025-11-02T00:00:00-05:00", "2025-11-03T00:00:00-05:00", False),
        ("2025-11-03T00:00:00-05:00", "2025-11-04T00:00:00-05:00", True),
        ("2026-03-08T00:00:00-05:00", "2026-03-09T00:00:00-04:00", True),
        ("2026-03-08T00:00:00-05:00", "2026-03-09T00:00:00-05:00", False),
    ],
)
def test_a_range_of_hours(warnings, make, start, end, is_clean):
    assert warnings(make(start, end)) == ([] if is_clean else ["emkt.range-ignores-clock-change"])
