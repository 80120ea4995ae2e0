"""ISO New England's customers, interfaces and deadlines."""

from isosim.world.section import Section


class Nextt(Section, frozen=True, kw_only=True):
    """ISO New England's customers, interfaces and deadlines."""
