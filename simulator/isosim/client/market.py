"""`iso.market`."""

from isosim.client.control import Facet


class Market(Facet):
    """Steers PJM's market clearing."""
