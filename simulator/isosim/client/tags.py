"""`iso.tags`."""

from isosim.client.control import Facet


class Tags(Facet):
    """Plays the tagging authority."""
