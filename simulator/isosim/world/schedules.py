"""Reference data for offer schedules."""

from isosim.world.section import Section


class Schedules(Section, frozen=True, kw_only=True):
    """Reference data for offer schedules."""
