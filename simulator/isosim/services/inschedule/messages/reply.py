"""The reply to an upload. Assumed: it is the `uploadResponse` of PJM's eSuite schema."""

from collections.abc import Iterable
from datetime import datetime

from isosim.core import timetext
from isosim.core.formats.safexml import escape
from isosim.core.rules import Finding
from isosim.services.inschedule.messages.fields import format_day
from isosim.services.inschedule.messages.upload import Kind
from isosim.services.inschedule.service import DayResult


def accepted(now: datetime, name: str | None, stored: Iterable[DayResult]) -> bytes:
    results = (_result("INFO", done.line, _describe(done)) for done in stored)
    return _response(now, name, "true", results)


def refused(now: datetime, name: str | None, findings: Iterable[Finding]) -> bytes:
    return _response(now, name, "false", (_result("ERROR", f.line, f.message) for f in findings))


def _describe(done: DayResult) -> str:
    what = "Schedule" if done.kind is Kind.SCHEDULE else "Reconciliation"
    turn = f", pending confirmation by {done.awaiting}" if done.awaiting else ""
    return f"{what} for contract {done.contract} on {format_day(done.day)} {done.action}{turn}"


def _result(kind: str, line: int | None, message: str) -> str:
    where = f"<lineNumber>{line}</lineNumber>" if line else ""
    return f"<result><type>{kind}</type>{where}<message>{escape(message)}</message></result>"


def _response(now: datetime, name: str | None, successful: str, results: Iterable[str]) -> bytes:
    lines = [
        '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>',
        '<ns2:uploadResponse xmlns:ns2="http://esuite.pjm.com/">',
        f"  <timestamp>{timetext.iso(now)}</timestamp>",
        *([f"  <filename>{escape(name)}</filename>"] if name else []),
        f"  <successful>{successful}</successful>",
        "  <results>",
        *(f"    {result}" for result in results),
        "  </results>",
        "</ns2:uploadResponse>\n",
    ]
    return "\n".join(lines).encode()
