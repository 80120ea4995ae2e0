"""Reference data for bids and transactions."""

from isosim.world.section import Section


class Bidding(Section, frozen=True, kw_only=True):
    """Reference data for bids and transactions."""
