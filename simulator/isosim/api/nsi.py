"""The control API's types for NSI checkout."""

from dataclasses import dataclass
from datetime import datetime

from isosim.core.journal import Outcome
from isosim.core.rules import Finding


@dataclass(frozen=True)
class Interval:
    """The own side is the simulated one. MW and sink are None for a side that has no figure."""

    start: datetime
    stop: datetime
    own_mw: int | None
    own_sink: str | None
    partner_mw: int | None
    partner_sink: str | None
    own_verified: bool
    partner_verified: bool
    overridden: bool
    checked_out: bool


@dataclass(frozen=True)
class Receipt:
    """The result of checking a payload. The counts add up quarter hours, hours and days."""

    outcome: Outcome
    findings: list[Finding]
    area: str | None = None
    matched: int = 0
    differing: int = 0

    @property
    def rules(self) -> list[str]:
        return [finding.rule for finding in self.findings]
