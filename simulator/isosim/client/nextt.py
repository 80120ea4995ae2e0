"""`iso.nextt`."""

from isosim.client.control import Facet


class Nextt(Facet):
    """Does what ISO New England's operators and markets do to a transaction."""
