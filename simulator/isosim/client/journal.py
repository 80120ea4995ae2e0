"""`iso.journal`: what the client sent, and assertions about it."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypedDict, Unpack

from isosim.api.journal import (
    Entry,
    JournalPage,
    JournalSummary,
    Verdict,
    VerdictProblem,
    missing_history,
)
from isosim.client.control import SandboxPart, given
from isosim.core.formats.text import printable
from isosim.core.rules import Finding

_NEAREST = 5
_MAX_SHOWN = 20


class Match(TypedDict, total=False):
    """`operation` is a message such as "DemandBid", or an endpoint such as "submit"."""

    service: str | None
    operation: str | None
    user: str | None
    rule: str | None
    after: int | None


@dataclass(frozen=True)
class Summary:
    """Exact, dropped entries included. `counts` is by (service, operation, outcome)."""

    total: int
    dropped: int
    counts: dict[tuple[str, str, str], int]
    rules: dict[str, int]
    outstanding: list[Finding]


@dataclass(frozen=True)
class _Page:
    """The kept entries that match. `dropped` more matched, and `unknown` more may have."""

    entries: list[Entry]
    dropped: int
    unknown: int
    total: int
    restarted: bool

    @property
    def gap(self) -> str:
        """What the entries leave out, or "" if nothing."""
        if not (self.dropped or self.unknown):
            return ""
        most = self.dropped + self.unknown
        count = f"{self.dropped:,} to {most:,}" if self.unknown else f"{most:,}"
        return (
            f"{count} matching entries were dropped from the journal. To keep them, raise "
            "limits.journal_entries or limits.journal_bytes in the world."
        )


class Journal(SandboxPart):
    def entries(
        self,
        *,
        outcome: str | None = None,
        limit: int | None = None,
        bodies: bool = True,
        kept_only: bool = False,
        **match: Unpack[Match],
    ) -> list[Entry]:
        """Oldest first. `limit` keeps the latest, or with `after` the first.

        A search by service, operation, user, rule or outcome fails if its answer would lack
        entries that were dropped, unless `kept_only`.
        """
        __tracebackhide__ = True
        page = self._page(outcome=outcome, limit=limit, bodies=bodies, **match)
        wanted = given(outcome=outcome, **match)
        has_the_latest = len(page.entries) == limit and "after" not in wanted
        if page.gap and wanted.keys() - {"after"} and not (kept_only or has_the_latest):
            raise AssertionError(
                f"Cannot list the requests with {_describe(wanted)}: {page.gap} "
                "kept_only=True lists the rest."
            )
        return page.entries

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.entries())

    def last(self, **match: Unpack[Match]) -> Entry:
        __tracebackhide__ = True
        return self._expect(None, None, match)

    def summary(self) -> Summary:
        found = self._control.read(JournalSummary, "GET", "/journal/summary")
        counts = {(c.service, c.operation, c.outcome.value): c.count for c in found.counts}
        return Summary(found.total, found.dropped, counts, found.rules, found.outstanding)

    def assert_accepted(self, *, count: int | None = None, **match: Unpack[Match]) -> Entry:
        """At least one such request was accepted, or exactly `count`. Returns the latest."""
        __tracebackhide__ = True
        return self._expect("accepted", count, match)

    def assert_rejected(self, *, count: int | None = None, **match: Unpack[Match]) -> Entry:
        """At least one such request was refused whole, or exactly `count`. Returns the latest."""
        __tracebackhide__ = True
        return self._expect("rejected", count, match)

    def assert_sent(
        self, *, outcome: str | None = None, count: int | None = None, **match: Unpack[Match]
    ) -> Entry:
        """At least one such request came, or exactly `count`. Returns the latest."""
        __tracebackhide__ = True
        return self._expect(outcome, count, match)

    def assert_not_sent(self, *, outcome: str | None = None, **match: Unpack[Match]) -> None:
        __tracebackhide__ = True
        page = self._page(outcome=outcome, bodies=False, unread=True, **match)
        _require_evidence(page, match.get("after"))
        if page.entries or page.gap:
            wanted = _describe(given(outcome=outcome, **match))
            found = f"{_list(page.entries)}\n{page.gap}".strip("\n")
            raise AssertionError(f"Expected no request with {wanted}, but found:\n{found}")

    def assert_clean(self, *, allow: Collection[str] = (), after: int | None = None) -> None:
        """Nothing was refused and nothing drew a warning, apart from the rule ids in `allow`."""
        __tracebackhide__ = True
        if problems := self.verdict(allow=allow, after=after).problems:
            raise AssertionError(f"The journal is not clean:\n{describe_problems(problems)}")

    def verdict(self, *, allow: Collection[str] = (), after: int | None = None) -> Verdict:
        """What `assert_clean()` checks: whether the journal is `clean`, and its `problems`."""
        allowed = allow if isinstance(allow, str) else ",".join(allow)
        return self._control.read(
            Verdict, "GET", "/verdict", query=given(allow=allowed, after=after)
        )

    def complaints(self, *, allow: Collection[str] = (), after: int | None = None) -> str:
        """The refusals and warnings as text, or "" when there are none. Faults are not counted."""
        problems = self.verdict(allow=allow, after=after).problems
        return describe_problems([each for each in problems if each.kind != "unknown"])

    def _page(self, **filters: object) -> _Page:
        page = self._control.read(JournalPage, "GET", "/journal", query=given(**filters))
        dropped, unknown = page.dropped_matches, page.dropped_unknown
        return _Page(page.entries, dropped, unknown, page.total, page.restarted)

    def _expect(self, outcome: str | None, count: int | None, match: Match) -> Entry:
        __tracebackhide__ = True
        if count is not None and count < 1:
            raise ValueError("count must be at least 1. Use assert_not_sent() to expect none")
        # With `after`, a limit would keep the first match and not the latest.
        only_latest = count is None and match.get("after") is None
        page = self._page(outcome=outcome, limit=1 if only_latest else None, **match)
        found, number = page.entries, len(page.entries) + page.dropped
        if count is not None:
            _require_evidence(page, match.get("after"))
        if found and (count is None or (count == number and not page.unknown)):
            return found[-1]
        wanted = given(outcome=outcome, **match)
        lines = [f"Expected {count or 'a'} request(s) with {_describe(wanted)}; found {number}."]
        if page.gap:
            lines.append(page.gap)
        lines.append(_list(found) if found else self._nearest(wanted))
        raise AssertionError("\n".join(lines))

    def _nearest(self, wanted: dict[str, Any]) -> str:
        def similarity(entry: Entry) -> tuple[int, int]:
            has = {entry.service, entry.endpoint, entry.user, entry.outcome, *entry.rules}
            has.update(entry.operation.split("+"))
            return sum(value in has for value in wanted.values()), entry.seq

        nearest = sorted(self.entries(bodies=False), key=similarity, reverse=True)[:_NEAREST]
        if not nearest:
            return "The journal is empty: no request came. Is the client using this sandbox's URL?"
        return f"The nearest requests:\n{_list(nearest)}"


def describe_problems(problems: Sequence[VerdictProblem]) -> str:
    """The latest of those that are in entries, and all the others."""
    in_entries = _list(each.message for each in problems if each.kind == "entry")
    others = (f"  {each.message}" for each in problems if each.kind != "entry")
    return "\n".join([in_entries, *others]).strip("\n")


def describe_unchecked(entries: Iterable[Entry]) -> list[str]:
    """What stubs, and rules that are off, kept out of a verdict on these entries."""
    causes = Counter[str]()
    for entry in entries:
        if entry.stub is not None:
            causes[f"got the reply of the stub {entry.stub}, and no check"] += 1
        causes.update(f"broke {rule}, which the world turns off" for rule in entry.rules_off)
    return [
        printable(f"{count:,} request{'s' * (count != 1)} {cause}", 400)
        for cause, count in causes.items()
    ]


def _require_evidence(page: _Page, after: int | None) -> None:
    """For a claim that something did not happen, or happened only so often."""
    __tracebackhide__ = True
    if reason := missing_history(after, page.total, page.restarted):
        raise AssertionError(reason)


def _describe(wanted: dict[str, Any]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in wanted.items()) or "anything"


def _list(items: Iterable[object]) -> str:
    texts = [f"  {item}" for item in items]
    if len(texts) > _MAX_SHOWN:
        texts[:-_MAX_SHOWN] = [f"  ({len(texts) - _MAX_SHOWN} earlier ones are not shown)"]
    return "\n".join(texts)
