"""The standing e-Tags."""

from isosim.world.section import Section


class ETags(Section, frozen=True, kw_only=True):
    """The standing e-Tags."""
