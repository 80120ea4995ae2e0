"""`iso.journal`: what the client sent, and assertions about it."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypedDict, Unpack

from isosim.client.control import Facet, given
from isosim.client.entries import Entry, Finding, read_entry, read_finding

_NEAREST = 5
_MOST_SHOWN = 20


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


class Journal(Facet):
    def entries(
        self,
        *,
        outcome: str | None = None,
        limit: int | None = None,
        bodies: bool = True,
        **match: Unpack[Match],
    ) -> list[Entry]:
        """Oldest first. `limit` keeps the latest, or with `after` the first."""
        query = given(outcome=outcome, limit=limit, bodies=str(bodies).lower(), **match)
        page = self._control.call("GET", "/journal", query=query)
        return [read_entry(entry) for entry in page["entries"]]

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.entries())

    def last(self, **match: Unpack[Match]) -> Entry:
        __tracebackhide__ = True
        return self._expect(None, None, match)

    def summary(self) -> Summary:
        data = self._control.call("GET", "/journal/summary")
        counts = {(c["service"], c["operation"], c["outcome"]): c["count"] for c in data["counts"]}
        outstanding = [read_finding(finding) for finding in data["outstanding"]]
        return Summary(data["total"], data["dropped"], counts, data["rules"], outstanding)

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
        if found := self.entries(outcome=outcome, bodies=False, **match):
            wanted = _describe(given(outcome=outcome, **match))
            raise AssertionError(f"Expected no request with {wanted}, but found:\n{_list(found)}")

    def assert_clean(self, *, allow: Collection[str] = ()) -> None:
        """Nothing was refused and nothing drew a warning, apart from the rule ids in `allow`."""
        __tracebackhide__ = True
        if report := self.complaints(allow=allow):
            raise AssertionError(f"The journal is not clean:\n{report}")

    def complaints(self, *, allow: Collection[str] = ()) -> str:
        """The refusals and warnings as text, or "" when there are none. Faults are not counted."""
        summary = self.summary()
        allowed = {allow} if isinstance(allow, str) else set(allow)
        fired = {rule for rule in summary.rules.keys() - allowed if not rule.startswith("fault.")}
        kept = [e for e in self.entries(bodies=False) if fired & set(e.rules)] if fired else []
        lines = [_list(kept)] if kept else []
        for rule in sorted(fired.difference(*(entry.rules for entry in kept))):
            lines.append(f"  {rule} fired {summary.rules[rule]} times in entries since dropped")
        lines += [_list([f]) for f in summary.outstanding if f.rule not in allowed]
        return "\n".join(lines)

    def _expect(self, outcome: str | None, count: int | None, match: Match) -> Entry:
        __tracebackhide__ = True
        if count is not None and count < 1:
            raise ValueError("count must be at least 1. Use assert_not_sent() to expect none")
        found = self.entries(outcome=outcome, limit=None if count else 1, **match)
        if found and count in (None, len(found)):
            return found[-1]
        wanted = given(outcome=outcome, **match)
        message = (
            f"Expected {count or 'a'} request(s) with {_describe(wanted)}; found {len(found)}."
        )
        if found:
            raise AssertionError(f"{message}\n{_list(found)}")
        raise AssertionError(f"{message}\n{self._nearest(wanted)}")

    def _nearest(self, wanted: dict[str, Any]) -> str:
        def likeness(entry: Entry) -> tuple[int, int]:
            has = {entry.service, entry.endpoint, entry.user, entry.outcome, *entry.rules}
            has.update(entry.operation.split("+"))
            return sum(value in has for value in wanted.values()), entry.seq

        nearest = sorted(self.entries(bodies=False), key=likeness, reverse=True)[:_NEAREST]
        if not nearest:
            return "The journal is empty: no request came. Is the client using this sandbox's URL?"
        return f"The nearest requests:\n{_list(nearest)}"


def _describe(wanted: dict[str, Any]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in wanted.items()) or "anything"


def _list(items: Iterable[object]) -> str:
    texts = [f"  {item}" for item in items]
    if len(texts) > _MOST_SHOWN:
        texts[:-_MOST_SHOWN] = [f"  ({len(texts) - _MOST_SHOWN} earlier ones are not shown)"]
    return "\n".join(texts)
