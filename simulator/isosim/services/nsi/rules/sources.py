"""What NSI's rules have in common."""

from functools import partial

from isosim.core.rules import Rule, Severity

SPEC = "PJM NSI Automated Checkout Data Specification"

warning = partial(Rule, severity=Severity.WARNING)
