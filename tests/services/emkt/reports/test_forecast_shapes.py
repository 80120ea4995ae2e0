"""The daily and seasonal shape of forecasts. Its figures are invented, so these tests state them."""

from math import cos, pi, sin
from statistics import mean

import pytest
from pytest import approx  # noqa: PT013

from isosim.services.emkt.families.reference_reports.forecasts import DISCLAIMER
from tests.support.ancillary import fields, query
from tests.support.emkt import Gateway
from tests.support.reports import world

MIDSUMMER, MIDWINTER = "2025-06-21", "2025-12-21"
SIZE = 10_000


def shares(boxes, kind, count, *days):
    """For each day, each unit's hourly forecast as a share of its size."""
    unit = {"account": "ACME", "kind": kind, "node": 51291, "min_mw": 0, "max_mw": SIZE}
    units = {n: unit | {"name": f"UNIT {n}"} for n in range(1, count + 1)}
    terms = fields(DisclaimerAcceptance=DISCLAIMER) * (kind == "solar")
    with boxes.sandbox(world=world(units=units)) as box:
        for day in days:
            answer = Gateway(box).query(query(f"{kind.title()}Forecast", f"<All/>{terms}", day))
            yield [
                [float(mw) / SIZE for mw in answer.all(f"*/*[@location={n}]/*/MW")] for n in units
            ]


@pytest.mark.parametrize(
    ("day", "daylight", "noon", "clear_sky"),
    [(MIDSUMMER, 15, 13.2, 0.95), (MIDWINTER, 9.4, 12.2, 0.61)],
)
def test_solar_output_is_an_arc_about_noon_that_clouds_lower(boxes, day, daylight, noon, clear_sky):
    (units,) = shares(boxes, "solar", 30, day)
    from_noon = [abs(hour + 0.5 - noon) for hour in range(24)]
    arc = [cos(pi * hours / daylight) if hours < daylight / 2 else 0 for hours in from_noon]
    clear = [unit[12] / arc[12] / clear_sky for unit in units]
    assert 0.55 <= min(clear) < 0.62 < 0.93 < max(clear) <= 1
    assert units[0] == approx([clear[0] * clear_sky * height for height in arc], abs=0.001)


@pytest.mark.parametrize(("day", "typical"), [(MIDSUMMER, 0.24), (MIDWINTER, 0.48)])
def test_wind_is_stronger_in_winter_and_at_night(boxes, day, typical):
    (units,) = shares(boxes, "wind", 60, day)
    levels = [mean(unit) / typical for unit in units]
    # A day is 0.4 to 1.6 times the typical one, and a front adds or takes up to a fifth.
    assert mean(levels) == approx(1, abs=0.15)
    assert 0.3 < min(levels) < 0.6 < 1.4 < max(levels) < 2
    assert max(map(max, units)) <= 1
    # Over many units the fronts cancel, which leaves a fifth more at midnight and less at noon.
    shape = [mean(unit[hour - 1] / mean(unit) for unit in units) for hour in (6, 12, 18, 24)]
    assert shape == approx([1, 0.8, 1, 1.2], abs=0.07)


def test_wind_follows_one_front_a_day_with_gusts_of_up_to_five_percent(boxes):
    (units,) = shares(boxes, "wind", 30, MIDSUMMER)
    angles = [2 * pi * hour / 24 for hour in range(1, 25)]

    def gusts(unit, front):
        """The ratio of the highest to the lowest, once the night and the front are taken out."""
        shape = [1 + 0.2 * cos(angle) + 0.3 * sin(angle / 2 + front) for angle in angles]
        levels = [share / typical for share, typical in zip(unit, shape, strict=True)]
        return max(levels) / min(levels)

    fits = [min((gusts(unit, n * pi / 90), n * 2) for n in range(180)) for unit in units]
    assert 1.08 < max(ratio for ratio, _ in fits) < 1.05 / 0.95 + 0.005
    assert {degrees // 90 for _, degrees in fits} == {0, 1, 2, 3}
