"""What the neighbour refuses in a request, and what it finds wrong in a partner's payload."""

from isosim.core.listing import declared_in
from isosim.core.rules import Rule
from isosim.services.nsi.rules import payloads, requests

RULES = declared_in(Rule, requests, payloads)
