"""Neighbouring authorities check out in a burst before each quarter hour."""

from isosim.load import Profile
from isosim.load.traffic import interchange


class NsiCheckout(Profile):
    curve = {f"13:{minute:02d}": 1 if minute % 15 == 10 else 0.25 for minute in range(0, 60, 5)} | {
        "14:00": 0.25
    }


class Neighbour(interchange.Neighbour):
    pass
