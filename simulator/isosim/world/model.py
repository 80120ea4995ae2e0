"""A whole world."""

from typing import Literal

from msgspec import field

from isosim.world.ancillary import Ancillary
from isosim.world.bidding import Bidding
from isosim.world.business_days import BusinessDays
from isosim.world.emkt import Gateway
from isosim.world.etags import ETags
from isosim.world.generation import Generation
from isosim.world.grid import DemandResource, Node, Unit
from isosim.world.inschedule import InSchedule
from isosim.world.limits import Limits
from isosim.world.market import Market
from isosim.world.network import Network
from isosim.world.nextt import Nextt
from isosim.world.nsi import Nsi
from isosim.world.participants import Account, SignOn, User
from isosim.world.powermeter import PowerMeter
from isosim.world.reports import Reports
from isosim.world.schedules import Schedules
from isosim.world.section import Id, Name, Problems, Section, must_exist

FORMAT = 1


class World(Section, frozen=True, kw_only=True):
    """Never changed in place, so any number of sandboxes can share one."""

    format: Literal[1] = 1
    description: str = ""
    seed: Id = 0
    accounts: dict[Name, Account] = {}
    users: dict[Name, User] = {}
    nodes: dict[Id, Node] = {}
    units: dict[Id, Unit] = {}
    demand_resources: dict[Id, DemandResource] = {}
    business_days: BusinessDays = field(default_factory=BusinessDays)
    limits: Limits = field(default_factory=Limits)
    network: Network = field(default_factory=Network)
    sso: SignOn = field(default_factory=SignOn)
    emkt: Gateway = field(default_factory=Gateway)
    bidding: Bidding = field(default_factory=Bidding)
    generation: Generation = field(default_factory=Generation)
    schedules: Schedules = field(default_factory=Schedules)
    ancillary: Ancillary = field(default_factory=Ancillary)
    market: Market = field(default_factory=Market)
    reports: Reports = field(default_factory=Reports)
    powermeter: PowerMeter = field(default_factory=PowerMeter)
    inschedule: InSchedule = field(default_factory=InSchedule)
    etags: ETags = field(default_factory=ETags)
    nextt: Nextt = field(default_factory=Nextt)
    nsi: Nsi = field(default_factory=Nsi)

    def problems(self) -> Problems:
        """References that lead nowhere, and whatever else the sections object to."""
        for name, user in self.users.items():
            for account in user.accounts:
                yield from must_exist(
                    ("users", name, "accounts"), account, self.accounts, "account"
                )
        for number, node in self.nodes.items():
            path = ("nodes", str(number))
            yield from must_exist((*path, "zone"), node.zone, self.nodes, "node")
            for right, setting in (("demand", node.demand), ("virtuals", node.virtuals)):
                for account in setting if isinstance(setting, tuple) else ():
                    yield from must_exist((*path, right), account, self.accounts, "account")
        for kind in ("units", "demand_resources"):
            for number, resource in getattr(self, kind).items():
                path = (kind, str(number))
                yield from must_exist(
                    (*path, "account"), resource.account, self.accounts, "account"
                )
                yield from must_exist((*path, "node"), resource.node, self.nodes, "node")
        for name in self.__struct_fields__:
            if check := getattr(getattr(self, name), "problems", None):
                yield from check(self)
