"""Tells the constraints of our XSD that the overview states from those that we guessed."""

import re

from isosim.core.rules import Basis
from isosim.services.nextt.messages.layout import CHILDREN

# The elements whose spelling and order the overview's samples show.
_SHOWN = {name for names in CHILDREN.values() for name in names}
_MISPLACED = re.compile(r"Element '(?:\{[^}]*\})?(\w+)': This element is not expected")
_STATED = re.compile(
    # The customer and the direction are in every context.
    r"Element 'TRANSACTION': Missing child"
    r"|Element '(RESPONSIBLE_CUSTOMER_ID|DIRECTION)': .*('nillable'|'' is not)"
    # Time Format Options.
    r"|Element 'INTERVAL_(BEGIN|END)': .* is not a valid value"
    # Null Versus Empty.
    r"|Element '(BID_PRICE|ISONE_ID)': '' is not a valid value"
)


def of(cause: str) -> Basis:
    """`cause` is libxml2's message, without NEXTT's namespace."""
    misplaced = _MISPLACED.match(cause)
    stated = misplaced[1].upper() in _SHOWN if misplaced else _STATED.match(cause)
    return Basis.SPECIFIED if stated else Basis.ASSUMED
