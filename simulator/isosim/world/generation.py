"""Reference data for generators' offers."""

from isosim.world.section import Section


class Generation(Section, frozen=True, kw_only=True):
    """Reference data for generators' offers."""
