"""`iso.faults`."""

from isosim.client.control import Facet


class Faults(Facet):
    """Makes the network and the ISO fail on demand."""
