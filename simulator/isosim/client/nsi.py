"""`iso.nsi`."""

from isosim.client.control import Facet


class Nsi(Facet):
    """Steers the neighbour that checks out net scheduled interchange."""
