"""The bounded record of what clients sent and what came of it."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from msgspec import Struct, structs

from isosim.core.rules import ElementLine, Finding
from isosim.core.store import Change, Record

_ENTRY_BYTES = 1024  # Roughly what an entry holds besides its bodies.
_ITEM_BYTES = 256  # And each finding or change.
_MAX_POSITIONS = 200  # Finding one takes time in proportion to the document.
_MAX_DROPPED_KINDS = 4096
_KEPT_OF_LONG_REPLY = 2**20


class Outcome(StrEnum):
    ACCEPTED = "accepted"
    PARTIAL = "partial"
    REJECTED = "rejected"
    FAULTED = "faulted"
    STUBBED = "stubbed"


class Traits(Struct, frozen=True, gc=False):
    """The fields of an entry that a journal filter can match, except its number."""

    service: str
    endpoint: str
    messages: tuple[str, ...]
    user: str | None
    outcome: Outcome
    rules: frozenset[str]

    def is_operation(self, name: str) -> bool:
        """An endpoint, a message, or all the messages joined by "+" in any order."""
        messages = self.messages
        return name == self.endpoint or name in messages or {*name.split("+")} == {*messages}


class DroppedEntries(Struct, gc=False):
    """How many dropped entries were alike, and the numbers of the first and the last."""

    count: int
    first: int
    last: int


class Entry(Struct, kw_only=True, gc=False):
    """One exchange, held as it happened. It is decoded and masked only when somebody reads it."""

    seq: int = 0
    time: datetime
    service: str
    endpoint: str
    messages: Sequence[str] = ()
    user: str | None = None
    account: str | None = None
    status: int
    outcome: Outcome
    method: str
    target: str
    request_headers: dict[str, str]
    request_body: bytes = b""
    reply_headers: Sequence[tuple[str, str]] = ()
    reply_body: bytes = b""
    changes: Sequence[Change] = ()
    findings: Sequence[Finding] = ()
    # By a finding's index, the position of the XML element that it is about. See `ElementLine`.
    positions: Mapping[int, tuple[int, ...]] | None = None
    fault: str | None = None
    # The effects of the faults that applied to it.
    effects: Sequence[Record] = ()
    # The stub that answered it.
    stub: str | None = None
    # What the world changes about each overridden rule that fired, those that are off included.
    overrides: Mapping[str, str] | None = None

    @property
    def operation(self) -> str:
        """The messages that the request carried, or else its endpoint."""
        return "+".join(self.messages) or self.endpoint

    @property
    def traits(self) -> Traits:
        rules = frozenset([finding.rule for finding in self.findings])
        messages = tuple(self.messages)
        return Traits(self.service, self.endpoint, messages, self.user, self.outcome, rules)

    @property
    def size(self) -> int:
        items = len(self.changes) + len(self.findings)
        return _ENTRY_BYTES + len(self.request_body) + len(self.reply_body) + _ITEM_BYTES * items


class ControlCall(NamedTuple):
    """A change made through the control API, after the entry numbered `after`.

    `target` is below the sandbox, and `body` is JSON.
    """

    after: int
    time: datetime
    method: str
    target: str
    body: bytes


class Journal:
    """Keeps the latest entries, and exact counts of all of them."""

    __slots__ = (
        "_bytes",
        "_control_bytes",
        "_entries",
        "control_calls",
        "control_calls_dropped",
        "counts",
        "dropped_by_traits",
        "restarted",
        "rule_counts",
        "total",
    )

    def __init__(self) -> None:
        self._entries: deque[Entry] = deque()
        self._bytes = 0
        self.total = 0
        # For exporting a scenario, which replays them from the start. So the first ones are kept.
        self.control_calls: list[ControlCall] = []
        self.control_calls_dropped = False
        self._control_bytes = 0
        # By (service, operation, outcome). A request with several messages counts under each.
        self.counts: dict[tuple[str, str, Outcome], int] = {}
        self.rule_counts: dict[str, int] = {}
        # The dropped entries. Past a limit on kinds, new kinds are counted together under None.
        self.dropped_by_traits: dict[Traits | None, DroppedEntries] = {}
        # The sandbox was there before this server started, and its entries from then are lost.
        self.restarted = False

    @property
    def dropped(self) -> int:
        return self.total - len(self._entries)

    def __iter__(self) -> Iterator[Entry]:
        return iter(self._entries)

    def __reversed__(self) -> Iterator[Entry]:
        return reversed(self._entries)

    def get(self, seq: int) -> Entry | None:
        return self._entries[seq - self.dropped - 1] if self.dropped < seq <= self.total else None

    def add(self, entry: Entry, max_entries: int, max_bytes: int) -> None:
        """The newest entry is kept even when it alone is larger than `max_bytes`."""
        if len(entry.reply_body) > _KEPT_OF_LONG_REPLY:
            _shorten_reply(entry, max_bytes // 2)
        self.total = entry.seq = self.total + 1
        for operation in entry.messages or (entry.endpoint,):
            key = (entry.service, operation, entry.outcome)
            self.counts[key] = self.counts.get(key, 0) + 1
        for finding in entry.findings:
            self.rule_counts[finding.rule] = self.rule_counts.get(finding.rule, 0) + 1
        if entry.findings:
            _keep_positions(entry)
        entries = self._entries
        entries.append(entry)
        self._bytes += entry.size
        while len(entries) > 1 and (len(entries) > max_entries or self._bytes > max_bytes):
            self._drop(entries.popleft())

    def add_control_call(self, call: ControlCall, max_calls: int, max_bytes: int) -> None:
        self._control_bytes += _ITEM_BYTES + len(call.target) + len(call.body)
        if len(self.control_calls) >= max_calls or self._control_bytes > max_bytes:
            self.control_calls_dropped = True
        if not self.control_calls_dropped:
            self.control_calls.append(call)

    def _drop(self, entry: Entry) -> None:
        self._bytes -= entry.size
        traits = entry.traits
        kinds = self.dropped_by_traits
        if (dropped := kinds.get(traits)) is None:
            key = traits if len(kinds) < _MAX_DROPPED_KINDS else None
            dropped = kinds.setdefault(key, DroppedEntries(0, entry.seq, entry.seq))
        dropped.count += 1
        dropped.last = entry.seq


def _shorten_reply(entry: Entry, longest: int) -> None:
    """Kept whole, one very long reply would displace all the earlier entries."""
    if (size := len(entry.reply_body)) > longest:
        start = entry.reply_body[:_KEPT_OF_LONG_REPLY].decode(errors="ignore")
        note = f"The journal keeps only the start of this reply of {size:,} bytes"
        entry.reply_body = f"{start}\n[{note} (limits.journal_bytes)]\n".encode()


def _keep_positions(entry: Entry) -> None:
    """Lets go of the parsed request, to which an `ElementLine` refers."""
    findings, positions = list(entry.findings), dict[int, tuple[int, ...]]()
    for index, finding in enumerate(findings):
        if isinstance(line := finding.line, ElementLine):
            findings[index] = structs.replace(finding, line=int(line))
            if len(positions) < _MAX_POSITIONS:
                positions[index] = line.position()
    entry.findings, entry.positions = findings, positions
