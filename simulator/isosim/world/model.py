"""A whole world."""

from itertools import chain

from msgspec import field

from isosim.core.overrides import Level, Override
from isosim.world import overrides, references
from isosim.world.ancillary import Ancillary
from isosim.world.bidding import Bidding
from isosim.world.business_days import BusinessDays
from isosim.world.emkt import Gateway
from isosim.world.entities import Entities
from isosim.world.etags import ETags
from isosim.world.generation import Generation
from isosim.world.inschedule import InSchedule
from isosim.world.limits import Limits
from isosim.world.market import Condition, Market
from isosim.world.network import Network
from isosim.world.nextt import Nextt
from isosim.world.nsi import Nsi
from isosim.world.participants import SignOn
from isosim.world.powermeter import PowerMeter
from isosim.world.reports import Reports
from isosim.world.schedules import Schedules
from isosim.world.section import Name, Problems

FORMAT = 1


class World(Entities, frozen=True, kw_only=True):
    """Never changed in place, so any number of sandboxes can share one."""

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
    rules: dict[str, Level | Override] = {}
    # The level of each rule about a form that the ISO's documents lack, unless `rules` gives one.
    undocumented_forms: Level = "warn"
    stubs: dict[Name, overrides.Stub] = {}

    def problems(self) -> Problems:
        """What is wrong with this world although every value has the right type."""
        yield from references.problems(self, self)
        yield from self.section_problems()

    def section_problems(self) -> Problems:
        """The problems other than references to entities that do not exist."""
        return chain(
            self.business_days.problems(),
            self.network.problems(),
            self.bidding.problems(),
            self.generation.problems(self),
            self.schedules.problems(self),
            self.ancillary.problems(),
            self.market.problems(),
            self.reports.problems(self),
            self.powermeter.problems(),
            self.inschedule.problems(self),
            self.etags.problems(),
            self.nextt.problems(),
            overrides.rule_problems(self.rules),
            overrides.stub_problems(self.stubs, self.users),
        )


def condition_problems(condition: Condition, world: World) -> Problems:
    """For a condition that a test sets, which is no part of the world."""
    yield from references.problems(condition, world)
    yield from world.market.condition_problems(condition)
