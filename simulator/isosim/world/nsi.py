"""The balancing authority that answers NSI requests."""

from isosim.world.section import Section


class Nsi(Section, frozen=True, kw_only=True):
    """The balancing authority that answers NSI requests."""
