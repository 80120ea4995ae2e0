"""The results of `isosim check`, and their wording for people and for tools."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from msgspec.structs import asdict

from isosim.api.journal import Entry
from isosim.cli.saved_files import Unsent
from isosim.core import timetext
from isosim.core.formats.text import counted
from isosim.core.rules import Finding

# Beyond these, a report gives counts.
_MAX_MESSAGES_OF_A_RULE = 5
_MAX_FILES = 50
_MAX_NAMES = 3


@dataclass
class Result:
    """One file that was sent. `unchecked` is what its outcome does not show."""

    file: str
    user: str
    entry: Entry
    picked_time: bool
    unchecked: str | None

    @property
    def is_accepted(self) -> bool:
        return self.entry.outcome == "accepted"

    @property
    def is_refused(self) -> bool:
        return self.entry.outcome not in ("accepted", "stubbed")


@dataclass
class Report:
    """`undone` holds the warnings that no one file draws."""

    results: list[Result]
    unsent: Sequence[Unsent]
    undone: Sequence[Finding]

    def status(self, strict: bool) -> int:
        if not self.results or not all(each.skipped for each in self.unsent):
            return 2
        is_clean = all(each.is_accepted and not each.entry.findings for each in self.results)
        if strict and (self.undone or self.unsent or not is_clean):
            return 1
        return int(any(each.is_refused for each in self.results))

    def as_json(self) -> list[dict[str, object]]:
        """What is left undone is among the last file's findings."""
        sent = [
            _as_json(each, self.undone if each is self.results[-1] else ()) for each in self.results
        ]
        return sent + [
            {"file": each.name, "outcome": _outcome(each), "error": each.reason}
            for each in self.unsent
        ]

    def lines(self, *, list_accepted: bool, verbose: bool) -> Iterator[str]:
        """`verbose` groups nothing, and adds the replies."""
        repeats, listed, unlisted = _Repeats(verbose), 0, 0
        for result in self.results:
            findings = result.entry.findings
            new = [finding for finding in findings if repeats.is_new(finding, result.file)]
            if not (result.is_refused or new or list_accepted or verbose):
                continue
            if listed >= _MAX_FILES and not (new or verbose):
                unlisted += 1
                continue
            listed += 1
            yield _heading(result, Counter(f.rule for f in findings) - Counter(f.rule for f in new))
            for finding in new:
                yield from _describe(finding, result.file)
            if verbose:
                yield from result.entry.reply["body"].splitlines()
        if unlisted:
            yield f"{counted(unlisted, 'more file')} not listed here: -v or --json lists all"
        for finding in self.undone:
            if repeats.is_new(finding, "all files"):
                yield from _describe(finding, "all files")
        yield from repeats.lines()
        notes = [(r.file, f"not checked: {r.unchecked}") for r in self.results if r.unchecked]
        yield from _grouped(notes, verbose)

    def unsent_lines(self, verbose: bool) -> Iterator[str]:
        notes = ((each.name, "skipped: " * each.skipped + each.reason) for each in self.unsent)
        return _grouped(notes, verbose)

    def total(self) -> str:
        accepted = [each for each in self.results if each.is_accepted]
        warned = sum(bool(each.entry.findings) for each in accepted)
        parts = [f"{len(accepted):,} accepted" + f" ({warned:,} with warnings)" * bool(warned)]
        others = Counter({"refused": sum(each.is_refused for each in self.results)})
        others["stubbed"] = len(self.results) - len(accepted) - others["refused"]
        others.update(map(_outcome, self.unsent))
        parts += [f"{count:,} {outcome}" for outcome, count in others.items() if count]
        return f"{counted(len(self.results) + len(self.unsent), 'file')}: {', '.join(parts)}"


@dataclass
class _Repeats:
    """Lets each rule's first few messages through, and counts the rest by file."""

    show_all: bool
    _shown: dict[str, set[str]] = field(default_factory=dict)
    _hidden: dict[tuple[str, str], Counter[str]] = field(default_factory=dict)

    def is_new(self, finding: Finding, file: str) -> bool:
        shown = self._shown.setdefault(finding.rule, set())
        if self.show_all or (finding.message not in shown and len(shown) < _MAX_MESSAGES_OF_A_RULE):
            shown.add(finding.message)
            return True
        self._hidden.setdefault((finding.severity, finding.rule), Counter())[file] += 1
        return False

    def lines(self) -> Iterator[str]:
        for (severity, rule), files in self._hidden.items():
            count, where = counted(files.total(), f"more {severity}"), _some_of(list(files))
            yield f"{count} of {rule}, in {where}"


def _grouped(notes: Iterable[tuple[str, str]], verbose: bool) -> Iterator[str]:
    """A line for each file and its note, or one for all of many files that have the same note."""
    by_note: dict[str, list[str]] = {}
    for name, note in notes:
        by_note.setdefault(note, []).append(name)
    for note, names in by_note.items():
        for shown in names if verbose or len(names) <= _MAX_NAMES else [_some_of(names)]:
            yield f"{shown}: {note}"


def _heading(result: Result, repeated: Counter[str]) -> str:
    entry = result.entry
    picked = ", a time picked to suit its dates" if result.picked_time else ""
    again = ", ".join(f"{rule} ({count:,})" for rule, count in repeated.items())
    return (
        f"{result.file}: {entry.outcome} by {entry.service} ({entry.operation}) as {result.user} "
        f"at {timetext.format_local(entry.time)}{picked}{f'; repeats {again}' * bool(again)}"
    )


def _describe(finding: Finding, file: str) -> Iterator[str]:
    where = f"{file}:{finding.line}" if finding.line else file
    yield f"{where}: {finding.severity}: {finding.message} [{finding.label}]"
    yield f"    {finding.fix}"


def _as_json(result: Result, more: Sequence[Finding]) -> dict[str, object]:
    entry = result.entry
    return {
        "file": result.file,
        "outcome": entry.outcome,
        "service": entry.service,
        "operation": entry.operation,
        "user": result.user,
        "time": entry.time.isoformat(),
        "status": entry.status,
        "findings": [
            {name: v for name, v in asdict(finding).items() if name not in ("code", "status")}
            for finding in (*entry.findings, *more)
        ],
        "reply": entry.reply["body"],
        "unchecked": result.unchecked,
    }


def _outcome(unsent: Unsent) -> str:
    return "skipped" if unsent.skipped else "unreadable"


def _some_of(names: list[str]) -> str:
    others = len(names) - _MAX_NAMES
    return ", ".join(names[:_MAX_NAMES]) + f" and {counted(others, 'more file')}" * (others > 0)
