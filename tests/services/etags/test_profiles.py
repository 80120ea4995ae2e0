"""Curtailment against the same thing worked out hour by hour."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from isosim.services.etags.records import Segment, profiles

HOURS = 12
LIMITS = st.lists(st.tuples(st.integers(0, HOURS - 1), st.integers(1, HOURS), st.integers(0, 4)))


def at(hour):
    return datetime(2025, 7, 15, tzinfo=UTC) + timedelta(hours=hour)


def segment(start, length, mw):
    return Segment(at(start), at(start + length), Decimal(mw))


def by_hour(profile):
    assert profiles.checked(profile) == profile
    return [next((s.mw for s in profile if s.start <= at(h) < s.end), None) for h in range(HOURS)]


def limits_at(hour, limits):
    return [mw for start, length, mw in limits if start <= hour < start + length]


@given(st.lists(st.none() | st.integers(0, 4), min_size=4, max_size=4), LIMITS)
def test_each_hour_is_left_with_the_least_of_its_mw_and_its_limits(blocks, limits):
    profile = tuple(segment(3 * n, 3, mw) for n, mw in enumerate(blocks) if mw is not None)
    for limit in limits:
        profile = profiles.curtailed(profile, segment(*limit))
    tagged = [blocks[hour // 3] for hour in range(HOURS)]
    expected = [mw and min([mw, *limits_at(hour, limits)]) for hour, mw in enumerate(tagged)]
    assert by_hour(profile) == expected


@given(LIMITS)
def test_a_standing_tag_keeps_the_lowest_limit_of_each_hour(limits):
    kept = ()
    for limit in limits:
        kept = profiles.with_limit(kept, segment(*limit))
    assert by_hour(kept) == [min(limits_at(hour, limits), default=None) for hour in range(HOURS)]


def test_curtailing_hour_after_hour_does_not_lengthen_the_profile():
    profile, kept = (segment(0, 100, 50),), ()
    for hour in range(60):
        profile = profiles.curtailed(profile, segment(hour, 1, 20))
        kept = profiles.with_limit(kept, segment(hour, 1, 20))
    assert profile == (segment(0, 60, 20), segment(60, 40, 50))
    assert kept == (segment(0, 60, 20),)


@given(
    st.lists(st.none() | st.integers(0, 4), min_size=4, max_size=4), st.integers(0, 11), st.data()
)
def test_the_least_and_the_mean_count_a_gap_as_zero(blocks, start, data):
    end = data.draw(st.integers(start + 1, HOURS))
    profile = tuple(segment(3 * n, 3, mw) for n, mw in enumerate(blocks) if mw is not None)
    hourly = [blocks[hour // 3] or 0 for hour in range(start, end)]
    assert profiles.min_mw(profile, at(start), at(end)) == min(hourly)
    assert profiles.average_mw(profile, at(start), at(end)) == Decimal(sum(hourly)) / len(hourly)


def test_an_empty_period_holds_nothing():
    assert profiles.within((segment(0, 2, 5),), at(1), at(1)) == ()


def test_a_limit_does_not_split_or_join_what_it_does_not_lower():
    profile = (segment(0, 2, 20), segment(2, 2, 20), segment(4, 2, 50))
    lowered = (*profile[:2], segment(4, 1, 20), segment(5, 1, 50))
    assert profiles.curtailed(profile, segment(1, 4, 20)) == lowered
    assert profiles.curtailed(profile, segment(2, 3, 20)) == lowered
