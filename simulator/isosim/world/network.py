"""Extra host names, and the certificates that are trusted."""

from isosim.world.section import Section


class Network(Section, frozen=True, kw_only=True):
    """Extra host names, and the certificates that are trusted."""
