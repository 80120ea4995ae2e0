"""InSchedule's contracts and deadlines."""

from isosim.world.section import Section


class InSchedule(Section, frozen=True, kw_only=True):
    """InSchedule's contracts and deadlines."""
