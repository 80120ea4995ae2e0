"""Traders change their real-time imports to New England before each hour's deadline."""

from isosim.load import Profile
from isosim.load.traffic import interchange


class NexttHourly(Profile):
    curve = {
        f"{hour}:{minute}": share
        for hour in ("09", "10", "11")
        for minute, share in (("00", 0.3), ("30", 0.4), ("50", 1), ("59", 1))
    }


class BorderTrader(interchange.BorderTrader):
    pass
