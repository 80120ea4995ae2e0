"""Reference data for regulation and reserve offers."""

from isosim.world.section import Section


class Ancillary(Section, frozen=True, kw_only=True):
    """Reference data for regulation and reserve offers."""
