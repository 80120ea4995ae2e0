"""Bids and offers pile up in the last hour before the 11:00 day-ahead close."""

from isosim.load import Profile
from isosim.load.traffic import gateway


class DayAheadRush(Profile):
    curve = {"10:00": 0.2, "10:30": 0.4, "10:50": 1, "10:59:30": 1}


class Bidder(gateway.Bidder):
    pass
