"""Things that happen when a sandbox's clock passes their time."""

import heapq
from datetime import datetime

from isosim.core.store import Holds, Record, Store, Table


class Event(Record, frozen=True):
    """`subject` says what the event is about. A kind has one pending event for each subject."""

    kind: str
    subject: str
    at: datetime


EVENTS = Table("events", Event, key=lambda e: (e.kind, e.subject), holds=Holds.BOOKKEEPING)


class EventQueue:
    """A time-ordered index of the events table. Entries that the table has lost are skipped."""

    __slots__ = ("_heap", "_store")

    def __init__(self, store: Store) -> None:
        self._store = store
        self._heap = sorted((event.at, event.kind, event.subject) for event in store.rows(EVENTS))

    def add(self, event: Event) -> None:
        if self._store.get(EVENTS, (event.kind, event.subject)) != event:
            self._store.put(EVENTS, event)
            heapq.heappush(self._heap, (event.at, event.kind, event.subject))

    def may_be_due(self, now: datetime) -> bool:
        """Safe to ask without the sandbox's lock."""
        first = self._heap[:1]
        return bool(first) and first[0][0] <= now

    def next_due(self, now: datetime) -> Event | None:
        while self._heap and self._heap[0][0] <= now:
            at, kind, subject = self._heap[0]
            event = self._store.get(EVENTS, (kind, subject))
            if event is not None and event.at == at:
                return event
            heapq.heappop(self._heap)
        return None
