"""Everybody polls for day-ahead results around 13:30, and then fetches prices."""

from isosim.client.sandbox import Sandbox
from isosim.core import calendar
from isosim.load import Profile
from isosim.load.traffic import gateway
from isosim.world.model import World


class ResultsStorm(Profile):
    curve = {"13:24": 0.3, "13:29": 1, "13:34": 1, "13:38": 0.2}

    def prepare(self, sandbox: Sandbox, world: World) -> None:
        gateway.place_bids(sandbox, world, self.day + calendar.DAY)


class ResultsPoller(gateway.ResultsPoller):
    pass
