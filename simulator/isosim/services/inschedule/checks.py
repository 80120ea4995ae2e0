"""Checks an upload against the world and the clock, before anything is stored."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime

from isosim.core import calendar, timetext
from isosim.core.rules import Basis, Finding, standing, stands
from isosim.http.findings import last_moment
from isosim.services.inschedule import deadlines, rules
from isosim.services.inschedule.messages.fields import format_day
from isosim.services.inschedule.messages.upload import Block, Kind
from isosim.services.inschedule.records import EXTRA_HOUR, SLOTS
from isosim.world.inschedule import Contract
from isosim.world.model import World

# Start hours: the one that the long day repeats, the one that the short day skips, and the last.
_REPEATED, _SKIPPED, _LAST = 1, 2, 23


def findings(world: World, now: datetime, account: str, blocks: Sequence[Block]) -> list[Finding]:
    """Errors and warnings alike. The days of one section share what is wrong with its contract."""
    found = [finding for block in blocks for finding in _of_block(world, now, account, block)]
    return standing(dict.fromkeys([*found, *_repeats(blocks)]))


def _of_block(world: World, now: datetime, account: str, block: Block) -> Iterator[Finding]:
    contract = world.inschedule.contracts.get(block.contract)
    if contract is None:
        yield rules.UNKNOWN_CONTRACT.finding(block.contract_line, contract=block.contract)
    elif (denied := _check_access(world, contract, account, block)) and stands(denied):
        yield denied
    else:
        yield from _dates(contract, block)
        yield from _timing(world, now, contract, block)
        yield from _values(world, block)
        yield from _oversize(world, contract, block)
        yield from _clock_changes(block)


def _check_access(world: World, contract: Contract, account: str, block: Block) -> Finding | None:
    line, who = block.contract_line, {"account": account, "contract": block.contract}
    if block.kind is Kind.SCHEDULE and contract.side_of(account) is None:
        return rules.NOT_A_PARTY.finding(line, seller=contract.seller, buyer=contract.buyer, **who)
    if block.kind is Kind.RECONCILIATION and account != contract.distribution_company:
        company = contract.distribution_company or "none"
        # PJM's document says only that the sender must be some distribution company.
        is_company = world.accounts[account].distribution_company
        basis = Basis.ASSUMED if is_company else Basis.SPECIFIED
        return rules.NOT_DISTRIBUTION_COMPANY.based_on(basis).finding(line, company=company, **who)
    return None


def _dates(contract: Contract, block: Block) -> Iterator[Finding]:
    if outside := next((day for day in block.days if not contract.covers(day)), None):
        yield rules.OUTSIDE_CONTRACT.finding(
            block.date_line,
            contract=block.contract,
            day=format_day(outside),
            start=format_day(contract.start),
            stop=format_day(contract.stop),
        )


def _timing(world: World, now: datetime, contract: Contract, block: Block) -> Iterator[Finding]:
    """No day of a block is due sooner than its first."""
    line, day = block.date_line, format_day(block.first)
    if block.kind is Kind.SCHEDULE:
        due = deadlines.for_schedule(world, block.first)
        late = rules.SCHEDULE_LATE.based_on(deadlines.schedule_basis(world, contract))
    else:
        due = deadlines.for_reconciliation(world, block.first)
        late = rules.RECONCILIATION_LATE.based_on(deadlines.reconciliation_basis(world))
        if now < calendar.end_of(block.first):
            yield rules.DAY_NOT_OVER.finding(line, day=day)
    if now >= due:
        yield late.finding(line, day=day, deadline=timetext.format_local(due))
    within = world.inschedule.last_moment_seconds
    yield from last_moment(rules.LAST_MOMENT, now, due, within, line, day=day)


def _values(world: World, block: Block) -> Iterator[Finding]:
    if not block.spans:
        yield rules.NO_HOURS.finding(block.date_line, contract=block.contract, days=block.dates)
    if block.kind is Kind.SCHEDULE and not world.inschedule.negative_schedules:
        for span in block.spans:
            if span.value < 0:
                yield rules.NEGATIVE_SCHEDULE.finding(span.line, value=span.value)


def _oversize(world: World, contract: Contract, block: Block) -> Iterator[Finding]:
    """Once for a block, since a wrong unit shows in every value."""
    size, factor = contract.max_mw, world.inschedule.oversize_factor
    if size is None or not factor:
        return
    unit, per_mwh = block.kind.unit, 1 if block.kind is Kind.SCHEDULE else 1000
    if span := next((s for s in block.spans if abs(s.value) > size * factor * per_mwh), None):
        yield rules.OVERSIZE.finding(
            span.line, value=span.value, unit=unit.name, size=size, contract=block.contract
        )


def _repeats(blocks: Sequence[Block]) -> Iterator[Finding]:
    lines: dict[tuple[Kind, int, date], int] = {}
    for block in blocks:
        keys = [(block.kind, block.contract, day) for day in block.days]
        if key := next((key for key in keys if key in lines), None):
            yield rules.REPEATED_DAY.finding(
                block.date_line,
                contract=block.contract,
                day=format_day(key[2]),
                other_line=lines[key],
            )
        lines.update(dict.fromkeys(keys, block.date_line))


def _clock_changes(block: Block) -> Iterator[Finding]:
    lengths = {day: len(calendar.hours_of(day)) for day in block.days}
    extra = block.span_at(EXTRA_HOUR)
    if extra is not None and 25 not in lengths.values():
        if extra.value:
            yield rules.NO_EXTRA_HOUR.finding(extra.line, days=block.dates)
        else:
            form = f"a zero for hour 24-25 on {block.dates}"
            remedy = "Send that hour only for the day on which clocks go back"
            yield rules.UNDOCUMENTED_FORM.finding(extra.line, form=form, remedy=remedy)
    for day, length in lengths.items():
        if length == 25:
            yield from _long_day(block, day)
        # A range's other days do have the skipped hour.
        if length == 23 and len(lengths) == 1:
            yield from _short_day(block, day)


def _long_day(block: Block, day: date) -> Iterator[Finding]:
    missing = [hour for hour in range(SLOTS) if not block.span_at(hour)]
    # A schedule for part of the day, such as an on-peak one, loses nothing unless 1 a.m. is in it.
    is_repeat_lost = EXTRA_HOUR in missing and (span := block.span_at(_REPEATED)) and span.value
    if is_repeat_lost or (len(missing) == 1 and any(span.value for span in block.spans)):
        hours = f"{missing[-1]}-{missing[-1] + 1}"
        which = "the extra one" if EXTRA_HOUR in missing else hours
        yield rules.EXTRA_HOUR_MISSING.finding(
            block.date_line, day=format_day(day), which=which, hours=hours
        )


def _short_day(block: Block, day: date) -> Iterator[Finding]:
    if (span := block.span_at(_SKIPPED)) is None:
        return
    counted_to_23 = all(map(block.span_at, range(_LAST))) and not block.span_at(_LAST)
    if span.value:
        # 0-24 is a fair way to say "all day".
        is_mistake = counted_to_23 or span.stop - span.start == 1
    else:
        # Of 23 values in a row, those after the skipped hour are each an hour early.
        is_shifted = any(later.value for later in block.spans if later.start > _SKIPPED)
        is_mistake = counted_to_23 and len(block.spans) == _LAST and is_shifted
    if is_mistake:
        yield rules.SKIPPED_HOUR_IGNORED.finding(span.line, day=format_day(day), value=span.value)
