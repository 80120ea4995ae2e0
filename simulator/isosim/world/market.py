"""The network, fleet and load that the market clears on."""

from isosim.world.section import Section


class Market(Section, frozen=True, kw_only=True):
    """The network, fleet and load that the market clears on."""
