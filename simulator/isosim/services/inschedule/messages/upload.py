"""Reads an upload file into blocks of hours, and says on which lines it is wrong."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from isosim.core import calendar
from isosim.core.errors import InputError
from isosim.core.formats.text import decode
from isosim.core.rules import Finding, Refusal, standing, stands
from isosim.services.inschedule import rules
from isosim.services.inschedule.messages.fields import KWH, MWH, Fields, Unit, format_day
from isosim.services.inschedule.records import SLOTS, Hours, start_hours
from isosim.world.limits import Limits

MAX_ERRORS = 100


class Kind(StrEnum):
    SCHEDULE = "INTSCH"
    RECONCILIATION = "ENGREC"

    @property
    def unit(self) -> Unit:
        return MWH if self is Kind.SCHEDULE else KWH


class Span(Struct, frozen=True, gc=False):
    """One value for each hour from `start` up to, but not including, `stop`."""

    start: int
    stop: int
    value: Decimal
    line: int

    @property
    def hours(self) -> str:
        return f"{self.start}-{self.stop}"


class Block(NamedTuple):
    """The same hours on each of some days: an INTSCH section, or one day of an ENGREC section."""

    kind: Kind
    contract: int
    first: date
    last: date
    spans: tuple[Span, ...]
    contract_line: int
    date_line: int

    @property
    def days(self) -> list[date]:
        return calendar.days(self.first, self.last)

    @property
    def dates(self) -> str:
        through = f" through {format_day(self.last)}" if self.last != self.first else ""
        return format_day(self.first) + through

    def span_at(self, hour: int) -> Span | None:
        return next((span for span in self.spans if span.start <= hour < span.stop), None)

    def hours_on(self, day: date) -> Hours:
        """Its values on a day of 23, 24 or 25 hours. An hour that was not given is zero."""
        zero, present = 0 * self.kind.unit.step, set(start_hours(day))
        given = {hour: span.value for span in self.spans for hour in range(span.start, span.stop)}
        return tuple(given.get(hour, zero) if hour in present else None for hour in range(SLOTS))


@dataclass
class Upload:
    """`kinds` lists the headers that were met, even those of sections that could not be read."""

    kinds: list[Kind] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)


def parse(data: bytes, name: str | None, limits: Limits, charset: str | None = None) -> Upload:
    """Never raises: what is wrong with the file is in the result's `errors`."""
    upload = Upload()
    if name is not None and not name.lower().endswith((".txt", ".dat")):
        upload.errors += standing([rules.FILE_NAME.finding(name=name)])
    try:
        text, encoding = decode(data, charset)
    except InputError as error:
        upload.errors.append(rules.NOT_TEXT.finding(cause=f" {error}."))
        return upload
    fields = Fields(text)
    if encoding != "utf-8":
        form = "a byte-order mark" if encoding == "utf-8-sig" else f"the encoding {encoding}"
        fields.warnings.add(1, form, "Save it as plain ASCII text")
    if text[:1].isspace():
        fields.warnings.add(
            1, "white space before the first header", "Start the file with its header"
        )
    _Reader(fields, upload, limits).read()
    upload.warnings = fields.warnings.findings
    return upload


class _Reader:
    def __init__(self, fields: Fields, upload: Upload, limits: Limits) -> None:
        self._fields = fields
        self._upload = upload
        self._limits = limits
        self._intervals = 0

    def read(self) -> None:
        """After an error that leaves the next field's meaning unknown, go on at the next header."""
        while True:
            try:
                self._section()
            except Refusal as refusal:
                self._upload.errors += refusal.findings
                if self._intervals > self._limits.intervals or self._has_too_many_errors():
                    return
                self._fields.skip_section()
            if not self._fields.next.text or self._has_too_many_errors():
                return

    def _has_too_many_errors(self) -> bool:
        return len(self._upload.errors) > MAX_ERRORS

    def _section(self) -> None:
        fields = self._fields
        kind = self._header()
        line = fields.next.line
        contract = fields.contract()
        self._block(kind, contract, line)
        while not fields.next.ends_section and not self._has_too_many_errors():
            self._block(kind, contract, line)

    def _header(self) -> Kind:
        found = self._fields.take()
        try:
            kind = Kind((found.header or "").upper())
        except ValueError:
            raise rules.HEADER.refusal(found.line, found=found) from None
        if found.header != kind:
            self._fields.warnings.add(found.line, "a header in lower case", f"Write * {kind} *")
        if kind not in self._upload.kinds:
            self._upload.kinds.append(kind)
        return kind

    def _block(self, kind: Kind, contract: int, contract_line: int) -> None:
        fields = self._fields
        line = fields.next.line
        first = last = fields.day("start")
        if kind is Kind.SCHEDULE:
            stop_line = fields.next.line
            last = fields.day("stop")
            if last < first:
                dates = {"start": format_day(first), "stop": format_day(last)}
                rules.REVERSED_DATES.enforce(stop_line, **dates)
                self._spans(kind.unit)
                return
        self._count(first, last, line)
        spans = self._spans(kind.unit)
        if kind is Kind.RECONCILIATION and not self._has_too_many_errors():
            if fields.next.text != "-":
                found = fields.next
                raise rules.END_INDICATOR.refusal(found.line, day=format_day(first), found=found)
            fields.take()
        self._upload.blocks.append(Block(kind, contract, first, last, spans, contract_line, line))

    def _count(self, first: date, last: date, line: int) -> None:
        limits = self._limits
        if (last - first).days >= limits.days:
            raise rules.TOO_MUCH.refusal(line, limit=limits.days, unit="days")
        self._intervals += (calendar.end_of(last) - calendar.start_of(first)) // calendar.HOUR
        if self._intervals > limits.intervals:
            raise rules.TOO_MUCH.refusal(line, limit=limits.intervals, unit="intervals")

    def _spans(self, unit: Unit) -> tuple[Span, ...]:
        fields, errors = self._fields, self._upload.errors
        spans: list[Span] = []
        while not fields.next.ends_section and not self._has_too_many_errors():
            hours = fields.next
            if unit is KWH and (hours.text == "-" or hours.is_date):
                break
            start, stop = fields.hours()
            try:
                span = Span(start, stop, fields.value(unit, hours), hours.line)
            except Refusal as refusal:
                errors += refusal.findings
                after = fields.next
                is_missing = after.is_hours or (after.text == "-" and after.line > hours.line)
                if not is_missing and not after.ends_section:
                    fields.take()
                continue
            if not (error := _check_hours(span, spans)):
                spans.append(span)
            elif stands(error):
                errors.append(error)
            elif start < stop:
                spans = [*_outside(span, spans), span]
        return tuple(spans)


def _outside(span: Span, earlier: list[Span]) -> list[Span]:
    """What is left of `earlier` once `span` has taken the hours that it overlaps."""
    before = [replace(other, stop=min(other.stop, span.start)) for other in earlier]
    after = [replace(other, start=max(other.start, span.stop)) for other in earlier]
    return [part for part in (*before, *after) if part.start < part.stop]


def _check_hours(span: Span, earlier: list[Span]) -> Finding | None:
    if span.stop <= span.start:
        return rules.REVERSED_HOURS.finding(span.line, hours=span.hours)
    for other in earlier:
        if span.start < other.stop and other.start < span.stop:
            return rules.OVERLAPPING_HOURS.finding(
                span.line, hours=span.hours, other=other.hours, other_line=other.line
            )
    return None
