"""Reference data that only reports show."""

from isosim.world.section import Section


class Reports(Section, frozen=True, kw_only=True):
    """Reference data that only reports show."""
