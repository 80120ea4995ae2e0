"""How a resubmitted message combines with what is stored."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from operator import attrgetter
from typing import TypeVar

from isosim.core.rules import Basis
from isosim.services.emkt import rules
from isosim.services.emkt.engine.context import Context
from isosim.services.emkt.messages.record import Declaration, Field, Shape, XmlRecord

X = TypeVar("X", bound=XmlRecord)


class Merge(Enum):
    """Parts are repeated elements that have a key, such as `hour` or `id`. The XSD marks the
    attributes of a key with isosim:key="true".

    Other repeated elements, such as the points of a curve, are always replaced together.
    """

    REPLACE = "The message replaces what is stored"
    BY_PART = "Each hour or other part sent replaces the stored one; the others stay"
    BY_FIELD = "Each value or segment sent replaces the stored one; the others stay"


class Empty(Enum):
    """What an element without content asks for."""

    DELETES = "deletes"
    IGNORED = "changes nothing"
    REFUSED = "is refused"


@dataclass
class Merger:
    """Merges the message of one context."""

    context: Context[XmlRecord]
    how: Merge
    empty: Empty
    empty_part: Empty
    ignored: Collection[str]
    unique: Collection[str]

    def message(self, stored: X | None, sent: X) -> X | None:
        """What to store, or None for nothing."""
        elements = sent.shape.elements.values()
        if elements and not self._has_any(sent, elements):
            return self._emptied(self.empty, self.context.name, stored, sent)
        merged = self._record(None if self.how is Merge.REPLACE else stored, sent)
        return None if elements and not self._has_any(merged, elements) else merged

    def _emptied(self, how: Empty, name: str, stored: X | None, sent: X) -> X | None:
        if how is Empty.REFUSED:
            self.context.report(rules.CANNOT_DELETE, sent, element=name)
        elif how is Empty.IGNORED and stored is not None:
            self.context.report(rules.EMPTY_IGNORED, sent, element=name)
        return None if how is Empty.DELETES else stored

    def _record(self, stored: X | None, sent: X) -> X:
        values = {}
        for name, declared in sent.shape.fields.items():
            new, old = getattr(sent, name), None if stored is None else getattr(stored, name)
            if new is None and old is not None and self._is_nil(sent, declared):
                value = None
            elif new is None or (declared.repeated and not new) or name in self.ignored:
                value = old
            elif not isinstance(declared.type, Shape):
                value = new
            elif not declared.repeated:
                value = self._group(name, old, new)
            elif declared.type.key:
                value = self._parts(name, declared.type, old or (), new)
            else:
                value = tuple(self._record(None, item) for item in new)
            if value is not None:
                values[name] = value
        return type(sent)(**values)

    def _group(self, name: str, stored: X | None, sent: X) -> X | None:
        if not self._is_empty(sent):
            merged = self._record(stored, sent)
            return None if self._is_empty(merged) else merged
        # An empty group clears its values (4.9.5), but hours and segments go one by one (4.11.4).
        holds_parts = any(
            each.repeated and isinstance(each.type, Shape) and each.type.key
            for each in sent.shape.elements.values()
        )
        return self._emptied(Empty.IGNORED if holds_parts else Empty.DELETES, name, stored, sent)

    def _parts(
        self, name: str, shape: Shape, stored: Sequence[X], sent: Sequence[X]
    ) -> tuple[X, ...]:
        supersede = shape.record.supersede
        shortcut = not self.ignored or shape.fields.keys().isdisjoint(self.ignored)
        if shortcut and len(stored) == len(sent) and supersede(zip(sent, stored, strict=True)):
            return tuple(sent)  # New values for the same hours: the commonest resubmit.
        key_of = attrgetter(*shape.key)
        parts = dict(zip(map(key_of, stored), stored, strict=True))
        seen = set()
        for part in sent:
            key = key_of(part)
            if key in seen:
                shown = key[0] if len(shape.key) > 1 else key
                basis = Basis.SPECIFIED if name in self.unique else Basis.ASSUMED
                self.context.report(
                    rules.REPEATED.based_on(basis), part, element=name, identity=shown
                )
            seen.add(key)
            old = parts.pop(key, None)
            if shortcut and supersede([(part, old)]):
                parts[key] = part
                continue
            if self._is_empty(part):
                merged = self._emptied(self.empty_part, name, old, part)
            else:
                merged = self._record(old if self.how is Merge.BY_FIELD else None, part)
            if merged is not None and not self._is_empty(merged):
                parts[key] = merged
        return tuple(parts[key] for key in sorted(parts))

    def _is_empty(self, record: XmlRecord) -> bool:
        """Whether it holds nothing but its key."""
        shape = record.shape
        content = [each for each in shape.fields.values() if each.name not in shape.key]
        return bool(content) and not self._has_any(record, content)

    def _has_any(self, record: XmlRecord, fields: Iterable[Declaration]) -> bool:
        for each in fields:
            value = getattr(record, each.name)
            if value if each.repeated else value is not None or self._is_nil(record, each):
                return True
        return False

    def _is_nil(self, record: XmlRecord, declared: Declaration) -> bool:
        return declared.nillable and self.context.is_nil(Field(record, declared.name, None))
