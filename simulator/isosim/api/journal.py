"""A sandbox's journal: its entries, the filters that select them, its totals and its verdict."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Annotated, Any, Literal, TypeAlias, TypedDict

from msgspec import Meta, Struct

from isosim.api.base import Input
from isosim.core.formats.text import printable
from isosim.core.journal import Outcome
from isosim.core.rules import Finding

_After: TypeAlias = Annotated[
    Annotated[int, Meta(ge=0)] | None, Meta(description="Only entries after this number.")
]


class EntryFilter(Input, frozen=True, kw_only=True):
    """An entry must match every field that is given."""

    service: Annotated[str | None, Meta(description="Only this service, such as emkt.")] = None
    operation: Annotated[
        str | None, Meta(description="Only this message or endpoint, such as DemandBid or submit.")
    ] = None
    user: Annotated[str | None, Meta(description="Only this user's requests.")] = None
    outcome: Annotated[Outcome | None, Meta(description="Only requests that ended so.")] = None
    rule: Annotated[str | None, Meta(description="Only requests that fired this rule.")] = None


class JournalQuery(EntryFilter, frozen=True, kw_only=True):
    """With `unread`, a message also matches a request that names it but was refused unread."""

    after: _After = None
    limit: Annotated[
        Annotated[int, Meta(ge=0, le=10**9)] | None,
        Meta(description="At most this many: the latest, or with `after` the first."),
    ] = None
    bodies: bool = True
    unread: bool = False


class RequestView(TypedDict):
    method: str
    path: str
    headers: dict[str, str]
    body: str


class ReplyView(TypedDict):
    headers: dict[str, str]
    body: str


class ChangeView(TypedDict):
    """`before` is null for a new record, and `after` for a deleted one."""

    table: str
    before: Any
    after: Any


@dataclass(frozen=True)
class Entry:
    """One request and its reply. `operation` names its messages, or else its `endpoint`.

    `stub` names the stub that answered. `overrides` says what the world changes about each
    overridden rule that fired, such as "warn, text". A rule that is off shows only there.
    """

    seq: int
    time: datetime
    service: str
    operation: str
    endpoint: str
    user: str | None
    account: str | None
    status: int
    outcome: Outcome
    fault: str | None
    findings: list[Finding]
    request: RequestView
    reply: ReplyView
    changes: list[ChangeView]
    stub: str | None = None
    overrides: dict[str, str] = field(default_factory=dict)

    @property
    def rules(self) -> list[str]:
        return [finding.rule for finding in self.findings]

    @property
    def rules_off(self) -> list[str]:
        """The rules that it broke, and that the world turns off."""
        return [rule for rule in self.overrides if rule not in self.rules]

    @property
    def headline(self) -> str:
        cause = f" ({self.fault or self.stub})" if self.fault or self.stub else ""
        return printable(
            f"#{self.seq} {self.time:%Y-%m-%d %H:%M:%S} {self.user or '-'} {self.service} "
            f"{self.operation} {self.status} {self.outcome}{cause}",
            400,
        )

    def __str__(self) -> str:
        shown = [str(finding) for finding in self.findings[:10]]
        if len(self.findings) > len(shown):
            shown.append(f"and {len(self.findings) - len(shown)} more")
        shown += (f"{rule} is overridden: off" for rule in self.rules_off)
        return "\n".join([self.headline, *shown]).replace("\n", "\n    ")


class JournalPage(Struct):
    """Of the `dropped` entries, `dropped_matches` match the filter and `dropped_unknown` more may.

    `restarted` says that the entries from before the server started are lost, and not counted.
    """

    entries: list[Entry]
    dropped: int
    dropped_matches: int
    dropped_unknown: int
    total: int
    restarted: bool


class Count(Struct):
    service: str
    operation: str
    outcome: Outcome
    count: int


class JournalSummary(Struct):
    """`outstanding` holds warnings about what the client has left undone."""

    total: int
    dropped: int
    counts: list[Count]
    rules: dict[str, int]
    outstanding: list[Finding]


class VerdictQuery(Input, frozen=True, kw_only=True):
    allow: Annotated[
        str, Meta(description="Rule ids that do not count. Separate them by commas, or repeat it.")
    ] = ""
    after: _After = None


class VerdictProblem(Struct):
    """One reason why a journal is not clean. `message` explains it in full, for people.

    `kind` is "entry" for a `rule` that fired on the entry `seq`, "dropped" for one that fired on
    entries that are no longer kept, "outstanding" for work left undone, and "unknown" where the
    journal does not cover the requests that were asked about.
    """

    kind: Literal["entry", "dropped", "outstanding", "unknown"]
    rule: str | None
    seq: int | None
    message: str


class Verdict(Struct):
    clean: bool
    problems: list[VerdictProblem]


def missing_history(after: int | None, total: int, restarted: bool) -> str | None:
    """Why a journal cannot show that something did not happen after the entry `after`, or None."""
    if after is None and restarted:
        return (
            "This sandbox came from the database, and its entries from before the server started "
            "were dropped. Pass after=0 to ask only about the requests since, or reset it."
        )
    if after is not None and after > total:
        return (
            f"after={after}, but the journal ends at {total}. A reset, a restore, a fork and "
            "a restart each begin a new journal, which counts from 1."
        )
    return None
