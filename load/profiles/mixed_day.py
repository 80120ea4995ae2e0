"""All five services from 09:00 to 17:00, with peaks at 11:00, 13:30 and 16:00."""

from isosim.client.sandbox import Sandbox
from isosim.core import calendar
from isosim.load import Profile
from isosim.load.traffic import gateway, interchange, settlement
from isosim.world.model import World


class MixedDay(Profile):
    curve = {
        "09:00": 0.5,
        "10:55": 1,
        "11:15": 0.4,
        "13:15": 0.5,
        "13:30": 1,
        "14:15": 0.5,
        "15:55": 0.9,
        "17:00": 0.3,
    }

    def prepare(self, sandbox: Sandbox, world: World) -> None:
        gateway.place_bids(sandbox, world, self.day + calendar.DAY)


class Bidder(gateway.Bidder):
    weight = 3


class ResultsPoller(gateway.ResultsPoller):
    weight = 2


class MeterSubmitter(settlement.MeterSubmitter):
    weight = 2


class BilateralScheduler(settlement.BilateralScheduler):
    weight = 1


class BorderTrader(interchange.BorderTrader):
    weight = 1


class Neighbour(interchange.Neighbour):
    weight = 1
