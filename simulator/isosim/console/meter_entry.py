"""Values typed into Power Meter's grids: sent as an upload, and answered in its screens' words."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, time
from itertools import groupby
from typing import NamedTuple

from isosim.console import sending
from isosim.console.page_context import PageContext
from isosim.core import timetext
from isosim.core.formats import numbers, safexml
from isosim.core.journal import Outcome
from isosim.core.rules import Finding, Severity
from isosim.services.powermeter import examples, rules
from isosim.services.powermeter.messages import paths, wording
from isosim.services.powermeter.messages.xml_uploads import NAMESPACE
from isosim.services.sso.service import Caller
from isosim.world.model import World

_MAX_MESSAGES = 8


class Cell(NamedTuple):
    """`period` is an hour's start, or a month's first day."""

    meter: int
    period: datetime | date

    @property
    def name(self) -> str:
        return f"mw-{self.meter}-{self.period:%Y%m%d%H}"


class Receipt(NamedTuple):
    """`refused` holds what was typed in each cell that was not saved, by the cell's name."""

    saved: str = ""
    errors: Sequence[str] = ()
    warnings: Sequence[str] = ()
    refused: Mapping[str, str] = {}
    seq: int | None = None


def submit(context: PageContext, caller: Caller, typed: Mapping[Cell, str]) -> Receipt:
    if not typed:
        return Receipt(warnings=["Nothing has changed, so nothing was submitted."])
    hourly = isinstance(next(iter(typed)).period, datetime)
    body, by_line = _document(typed, hourly=hourly)
    path = paths.METER_VALUES if hourly else paths.CORRECTIONS
    wanted = examples.upload(path, caller.user, context.sandbox.now, body)
    entry = sending.send(context, wanted, caller.account)
    errors, warnings, failed = [], [], set()
    for finding in entry.findings:
        cell = by_line.get(finding.line or 0)
        if finding.severity is Severity.WARNING:
            warnings.append(finding.message)
            continue
        failed |= {cell} if cell else set(typed)
        value = typed[cell] if cell else ""
        errors.append(_on_screen(finding, value, context.sandbox.world, hourly=hourly))
    saved = ""
    if entry.outcome is Outcome.ACCEPTED:
        saved = f"Successfully Saved {'Meter Hourly Values' if hourly else 'Monthly Corrections'}"
    elif entry.outcome is Outcome.PARTIAL:
        warnings.append(f"{len(typed) - len(failed):,} of {len(typed):,} values were saved.")
    else:
        failed = set(typed)
        errors = errors or [f"A fault affected the request: {entry.fault}"]
    refused = {cell.name: typed[cell] for cell in failed}
    return Receipt(saved, _first_few(errors), _first_few(warnings), refused, entry.seq)


def _document(typed: Mapping[Cell, str], *, hourly: bool) -> tuple[bytes, dict[int, Cell]]:
    """One value a line, so that a finding's line names its cell."""
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<pm:SubmittedMeterValues xmlns:pm="{NAMESPACE}">',
    ]
    by_line = {}
    for meter, cells in groupby(sorted(typed), lambda cell: cell.meter):
        lines += ["  <meterAccount>", f"    <meterAccountID>{meter}</meterAccountID>"]
        lines += ["    <meterValues>"] * hourly
        for cell in cells:
            value = " ".join(typed[cell].split())
            # PJM's screen wants a decimal point (BR11). Beside one, a separator has one meaning.
            mw = f"<mw>{safexml.escape(numbers.plain(value) if '.' in value else value)}</mw>"
            if isinstance(cell.period, datetime):
                start = f"<startDate>{timetext.iso(cell.period)}</startDate>"
                lines.append(f"      <intervalValue>{start}{mw}</intervalValue>")
            else:
                month = f"<date>{cell.period:%Y-%m}</date>"
                lines.append(f"    <correctionValue>{month}{mw}</correctionValue>")
            by_line[len(lines)] = cell
        lines += ["    </meterValues>"] * hourly + ["  </meterAccount>"]
    return "\n".join([*lines, "</pm:SubmittedMeterValues>\n"]).encode(), by_line


def _on_screen(finding: Finding, typed: str, world: World, *, hourly: bool) -> str:
    """PJM words BR05, BR11 and BR13 for the screen. The rest keep the upload's words."""
    about = f"Input Value '{wording.quoted(typed)}':"
    if finding.rule == rules.NOT_A_NUMBER.id:
        return f"{about} Value could not be understood as a number. Example 123.4"
    if finding.rule == rules.MW_TOO_HIGH.id and hourly:
        return f"{about} Value must be less than 10,000."
    if finding.rule == rules.DEADLINE_PASSED.id:
        due = time.fromisoformat(world.powermeter.deadline)
        minutes = f":{due:%M}" if due.minute else ""
        return (
            f"Power Meter users can save hourly values before {due.hour % 12 or 12}{minutes} "
            f"{'am' if due.hour < 12 else 'pm'}. Please contact PJM for additional support."
        )
    return finding.message


def _first_few(messages: list[str]) -> list[str]:
    distinct = list(dict.fromkeys(messages))
    more = len(distinct) - _MAX_MESSAGES
    return distinct[:_MAX_MESSAGES] + [f"And {more:,} more."] * (more > 0)
