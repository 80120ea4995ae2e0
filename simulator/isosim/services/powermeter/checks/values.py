"""The checks that intervals and monthly corrections share."""

import re
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from isosim.core.rules import Basis, Finding, stands
from isosim.services.powermeter import rules
from isosim.services.powermeter.messages import wording
from isosim.services.powermeter.messages.results import UploadResult
from isosim.services.powermeter.messages.uploads import Block, Unreadable, V
from isosim.services.powermeter.service.accounts import company
from isosim.services.powermeter.service.series import rounded
from isosim.world.model import World


class Bounds(NamedTuple):
    """A value must be under `limit`, and either over its negative or at least zero.

    `basis` is the evidence for that limit, and `decimals_basis` for the limit of three decimals.
    """

    limit: Decimal
    signed: bool
    basis: Basis = Basis.OBSERVED
    decimals_basis: Basis = Basis.OBSERVED


METER = Bounds(Decimal(10_000), signed=True)
LOAD = Bounds(Decimal(33_000), signed=False)
CORRECTION = Bounds(Decimal(10_000_000), signed=True, decimals_basis=Basis.SPECIFIED)
# PJM's rules and samples give no limits for these two.
FIVE_MINUTE = METER._replace(basis=Basis.ASSUMED, decimals_basis=Basis.SPECIFIED)
OVERRIDE = LOAD._replace(basis=Basis.ASSUMED, decimals_basis=Basis.SPECIFIED)
# Even where a world relaxes the limits, so that sums stay exact.
_MAX_STORED = Decimal(10) ** 12


def begin_result(block: Block[V], kind: str) -> UploadResult:
    """A meter's result. It has already failed if the block has no usable id or no values."""
    result = UploadResult(meter=block.id if isinstance(block.id, int) else None)
    if result.meter is None:
        # The limit on the number of digits is ours.
        is_too_long = re.fullmatch(r"\+?[0-9]{19,}(\.\.\.)?", str(block.id))
        rule = rules.BAD_ID.based_on(Basis.ASSUMED) if is_too_long else rules.BAD_ID
        result.report(rule.finding(block.line, text=block.id))
    elif not block.values and stands(empty := rules.NO_METER_VALUES.finding(block.line, kind=kind)):
        result.report(empty)
    return result


def meter_access(
    world: World, account: str, number: int, days: tuple[date, date], period: str, line: int | None
) -> Finding | None:
    """Why `account` may not send values for this meter, from the first of `days` to the last."""
    meter = world.powermeter.meters.get(number)
    if meter is None or not meter.is_effective(*days):
        return rules.UNKNOWN_METER.finding(line, id=number, period=period)
    if meter.submitter != account:
        name = company(world, account)
        denied = rules.NOT_SUBMITTER.finding(
            line, company=name, id=number, period=period, submitter=meter.submitter
        )
        return denied if stands(denied) else None
    return None


def checked_mw(
    mw: Decimal | Unreadable, bounds: Bounds, period: str, line: int | None
) -> Decimal | Finding:
    if isinstance(mw, Unreadable):
        return mw.rule.finding(line, mw=mw.text, period=period)
    if mw >= bounds.limit:
        rule = rules.MW_TOO_HIGH
    elif mw < 0 and not bounds.signed:
        rule = rules.NEGATIVE_LOAD
    elif mw <= -bounds.limit:
        rule = rules.MW_TOO_LOW
    elif mw != (value := rounded(mw)):
        rule = rules.TOO_MANY_DECIMALS
    else:
        return value
    rule = rule.based_on(bounds.decimals_basis if rule is rules.TOO_MANY_DECIMALS else bounds.basis)
    limit = wording.amount(bounds.limit.copy_sign(mw))
    finding = rule.finding(line, limit=limit, mw=wording.submitted(mw), period=period)
    return finding if abs(mw) >= _MAX_STORED or stands(finding) else rounded(mw)


def max_plausible_mw(world: World, size: Decimal | None) -> Decimal | None:
    """A value that is larger than this, in either direction, draws a warning."""
    factor = world.powermeter.oversize_factor
    return size * factor if size is not None and factor > 0 else None
