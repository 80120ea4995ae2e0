"""What NEXTT refuses, holds back or warns of. The wording is ours unless a comment says not."""

from isosim.core.listing import declared_in
from isosim.core.rules import Rule
from isosim.services.nextt.rules import approval, files, header, hours, requests, warnings

RULES = declared_in(Rule, approval, files, header, hours, requests, warnings)
