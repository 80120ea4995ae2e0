"""Warnings that depend on several messages, whose order in a request must not matter."""

from contextvars import ContextVar
from dataclasses import dataclass
from typing import NamedTuple

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.formats.safexml import Element
from isosim.core.rules import Finding
from isosim.services.emkt.engine.context import SubmitContext, periods
from isosim.services.emkt.engine.submittal import Check, Submittal
from isosim.services.emkt.messages.record import NAMESPACE, Node


class _Request(NamedTuple):
    payload: Element | None
    postponed: list[tuple[Check, SubmitContext]]


_TAGS: list[str] = []
_REQUEST: ContextVar[_Request] = ContextVar("request")


@dataclass(eq=False, kw_only=True)
class ResourceSubmittal(Submittal):
    """A message that bears on what a resource can sell. It may have `after_request` checks.

    The last such message of a request runs them all, once it is stored.
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        _TAGS.append(f"{{{NAMESPACE}}}{self.name}")

    def add_after_request(self, *checks: Check) -> None:
        """For checks that read this message back, and so are declared after it."""
        self.checks = [*self.checks, *map(after_request, checks)]

    def apply(self, context: SubmitContext) -> None:
        element = context._element
        request, payload = _REQUEST.get(None), element.getparent()
        first = next(element.itersiblings(*_TAGS, preceding=True), None) is None
        if first or request is None or request.payload is not payload:
            _REQUEST.set(request := _Request(payload, []))
        super().apply(context)
        if next(element.itersiblings(*_TAGS), None) is None:
            _REQUEST.set(_Request(None, []))
            context.findings += _run(request.postponed)


def after_request(check: Check) -> Check:
    """Postpones a check that only warns until the request's other messages are stored."""

    def postpone(context: SubmitContext) -> None:
        _REQUEST.get().postponed.append((check, context))

    return postpone


def _run(postponed: list[tuple[Check, SubmitContext]]) -> list[Finding]:
    """Two messages may find the same fault, which is reported once."""
    found: dict[str, Finding] = {}
    for check, context in postponed:
        if not context.refused:
            earlier = len(context.findings)
            check(context)
            for finding in context.findings[earlier:]:
                found.setdefault(finding.message, finding)
            del context.findings[earlier:]
    return list(found.values())


def hours_set(context: SubmitContext) -> list[tuple[Hour, Node]]:
    """The hours that an hourly message sets rather than deletes, each with its element."""
    if context.after is None:
        return []
    hours = calendar.hours_by_label(context.day)
    kept = {(p.hour, p.isDuplicateHour) for each in periods(context.after) for p in each}
    return [
        (hours[label], part)
        for each in periods(context.sent)
        for part in each
        if (label := (part.hour, part.isDuplicateHour)) in kept and label in hours
    ]
