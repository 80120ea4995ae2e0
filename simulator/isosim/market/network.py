"""Where a world's regions and pricing nodes sit on the network."""

from zlib import crc32

from isosim.market.case import Site
from isosim.world.model import World

_LOSS_STEP = 0.002


class Network:
    """Prices are relative to the load as a whole, so its congestion and loss are about zero."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._regions = regions = world.market.regions
        self._listed = {zone: name for name, region in regions.items() for zone in region.zones}
        self._sites: dict[int, Site] = {}
        total = sum(region.peak_load_mw for region in regions.values())
        weights = {n: r.peak_load_mw / total if total else 0 for n, r in regions.items()}
        self._shifts = [
            (each.shifts, sum(weights[name] * shift for name, shift in each.shifts.items()))
            for each in world.market.interfaces.values()
        ]

    def of_region(self, name: str, extra_loss: float = 0) -> Site:
        region = self._regions[name]
        loss = region.loss + extra_loss
        # A shift applies to what arrives after losses, which keeps flows free of the reference.
        shifts = tuple((by.get(name, 0) - mean) * (1 + loss) for by, mean in self._shifts)
        return Site(loss, shifts, region.in_subzone)

    def of_node(self, number: int) -> Site:
        """A node is priced as its zone. An aggregate that lies in no zone is the whole load."""
        node = self._world.nodes[number]
        zone = number if number in self._listed or node.zone is None else node.zone
        if (site := self._sites.get(zone)) is None:
            site = self._sites[zone] = self._of_zone(zone)
        return site

    def _of_zone(self, zone: int) -> Site:
        name = self._listed.get(zone)
        if name is None and self._world.nodes[zone].type == "Aggregate":
            return Site(0, (0,) * len(self._shifts))
        digest = crc32(f"{self._world.seed} {zone}".encode())
        name = name or list(self._regions)[digest % len(self._regions)]
        return self.of_region(
            name, (digest // 1000 % 7 - 3) * _LOSS_STEP * self._world.market.variation
        )
