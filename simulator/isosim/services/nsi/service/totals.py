"""Nets the e-Tags between the neighbour and one area. Positive MW flow into the neighbour."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal
from itertools import pairwise

from isosim.core import calendar
from isosim.sandbox.sandbox import Sandbox
from isosim.services.etags import service as etags
from isosim.services.etags.records import Tag, profiles
from isosim.services.nsi.records import ADJUSTMENTS
from isosim.services.nsi.records.periods import QUARTER_HOUR, Period, Window
from isosim.world.etags import TagType
from isosim.world.nsi import Nsi

COUNTED_TYPES = (TagType.NORMAL, TagType.EMERGENCY)

_ROUNDINGS = {"half-up": ROUND_HALF_UP, "half-even": ROUND_HALF_EVEN, "down": ROUND_DOWN}
_TICK = timedelta(microseconds=1)


def whole_mw(settings: Nsi, mw: Decimal) -> int:
    """Rounds the size and keeps the sign, so that both ends of a flow get the same figure."""
    return int(mw.to_integral_value(_ROUNDINGS[settings.rounding]))


def sink_of(settings: Nsi, area: str, mw: int) -> str:
    inward = mw > 0 or (mw == 0 and settings.zero_sink == "creator")
    return settings.authority if inward else area


def flow_text(settings: Nsi, area: str, mw: int | None) -> str:
    return "nothing" if mw is None else f"{abs(mw)} MW into {sink_of(settings, area, mw)}"


class Totals:
    """The neighbour's own NSI with `area`, for the whole hours of a window.

    `mw` maps each period and start to its figure, and lacks the intervals that have no tags. An
    hour is the mean of its quarters as published, and a day the sum of its hours in the window.
    """

    def __init__(self, sandbox: Sandbox, area: str, window: Window) -> None:
        self._settings = sandbox.world.nsi
        self._area = area
        self._window = window.widened(Period.HOUR)
        on_path = etags.overlapping(sandbox, *self._window, through=area)
        self.tags = [tag for tag in on_path if self._counts(tag)]
        self.overridden: set[datetime] = set()
        by_quarter = self._net()
        self._adjust(sandbox, by_quarter)
        by_hour = {
            start: whole_mw(self._settings, Decimal(total) / 4)
            for start, total in _summed(by_quarter, Period.HOUR).items()
        }
        self.mw = {
            Period.QUARTER: by_quarter,
            Period.HOUR: by_hour,
            Period.DAY: _summed(by_hour, Period.DAY),
        }

    def _legs(self, tag: Tag) -> Iterator[int]:
        for leg in pairwise(tag.path):
            if leg == (self._area, self._settings.authority):
                yield 1
            elif leg == (self._settings.authority, self._area):
                yield -1

    def _counts(self, tag: Tag) -> bool:
        counted = tag.type in COUNTED_TYPES and tag.status in self._settings.counted_statuses
        return counted and any(self._legs(tag))

    def _net(self) -> dict[datetime, int]:
        """Sweeps over the segments' ends, so that each quarter hour is visited once for all."""
        steps: defaultdict[datetime, Decimal] = defaultdict(Decimal)
        openings: Counter[datetime] = Counter()
        first, last = self._window
        for tag in self.tags:
            direction = sum(self._legs(tag))
            for segment in profiles.within(tag.profile, first, last):
                for at, sign in ((max(segment.start, first), 1), (min(segment.end, last), -1)):
                    steps[at] += segment.mw * direction * sign
                    openings[at] += sign
        whole: dict[datetime, int] = {}
        # A quarter hour that a step falls inside gets the mean of its parts.
        energy: defaultdict[datetime, Decimal] = defaultdict(Decimal)
        mw, flowing = Decimal(0), 0
        for at, end in pairwise(sorted(steps)):
            mw, flowing = mw + steps[at], flowing + openings[at]
            if not flowing:
                continue
            quarters = Window(at, end).starts(Period.QUARTER)
            whole |= dict.fromkeys(quarters, whole_mw(self._settings, mw))
            for quarter in {quarters[0], quarters[-1]}:
                part = min(quarter + QUARTER_HOUR, end) - max(quarter, at)
                if part < QUARTER_HOUR:
                    energy[quarter] += mw * (part // _TICK)
        ticks = QUARTER_HOUR // _TICK
        return whole | {t: whole_mw(self._settings, total / ticks) for t, total in energy.items()}

    def _adjust(self, sandbox: Sandbox, by_quarter: dict[datetime, int]) -> None:
        for day in map(calendar.day_of, self._window.starts(Period.DAY)):
            for change in sandbox.store.rows(ADJUSTMENTS, (self._area, day)):
                if not self._window.start <= change.start < self._window.stop:
                    continue
                if change.override:
                    by_quarter[change.start] = change.mw
                    self.overridden.add(change.start)
                else:
                    by_quarter[change.start] = by_quarter.get(change.start, 0) + change.mw


def _summed(figures: dict[datetime, int], period: Period) -> dict[datetime, int]:
    sums: dict[datetime, int] = {}
    for whole, mw in zip(map(period.floor, figures), figures.values(), strict=True):
        sums[whole] = sums.get(whole, 0) + mw
    return sums
