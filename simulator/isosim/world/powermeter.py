"""Power Meter's accounts, zones and deadlines."""

from isosim.world.section import Section


class PowerMeter(Section, frozen=True, kw_only=True):
    """Power Meter's accounts, zones and deadlines."""
