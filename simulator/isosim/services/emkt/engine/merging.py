"""How a resubmitted message combines with what is stored."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from enum import Enum
from functools import cache
from operator import attrgetter
from typing import Any

from isosim.core.rules import Basis
from isosim.services.emkt import rules
from isosim.services.emkt.engine.context import Context
from isosim.services.emkt.messages import compiled
from isosim.services.emkt.messages.reading import NIL
from isosim.services.emkt.messages.shapes import Field, Node, Shape


class Merge(Enum):
    """Parts are repeated elements with an identifying attribute, such as `hour` or `id`.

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


@dataclass(frozen=True)
class Merger:
    name: str
    how: Merge
    empty: Empty
    empty_part: Empty
    ignored: Collection[str]
    unique: Collection[str]

    def message(self, context: Context, stored: Node) -> Node:
        """What to store, or None for nothing."""
        shape, sent = context.shape, context.sent
        if shape.elements and not _has_elements(shape, sent):
            return self._emptied(context, self.empty, self.name, sent, stored)
        merged = self._node(context, shape, None if self.how is Merge.REPLACE else stored, sent)
        return merged if not shape.elements or _has_elements(shape, merged) else None

    def _emptied(self, context: Context, how: Empty, name: str, sent: Node, stored: Node) -> Node:
        if how is Empty.REFUSED:
            context.report(rules.CANNOT_DELETE, sent, element=name)
        elif how is Empty.IGNORED and stored is not None:
            context.report(rules.EMPTY_IGNORED, sent, element=name)
        return None if how is Empty.DELETES else stored

    def _node(self, context: Context, shape: Shape, stored: Node, sent: Node) -> Node:
        values: dict[str, Any] = {}
        for name, field in shape.fields.items():
            new, old = getattr(sent, name), None if stored is None else getattr(stored, name)
            if new is NIL:
                value = None
            elif new is None or (field.repeated and not new) or name in self.ignored:
                value = old
            elif not isinstance(field.type, Shape):
                value = new
            elif not field.repeated:
                value = self._group(context, name, field.type, old, new)
            elif field.type.identity:
                value = self._parts(context, field, field.type, old or (), new)
            else:
                value = tuple(self._node(context, field.type, None, item) for item in new)
            if value is not None:
                values[name] = value
        return shape.record(**values)

    def _group(self, context: Context, name: str, shape: Shape, stored: Node, sent: Node) -> Node:
        if not _is_empty(shape, sent):
            merged = self._node(context, shape, stored, sent)
            return None if _is_empty(shape, merged) else merged
        # An empty group clears its values (4.9.5), but hours and segments go one by one (4.11.4).
        holds_parts = any(
            f.repeated and isinstance(f.type, Shape) and f.type.identity
            for f in shape.elements.values()
        )
        return self._emptied(
            context, Empty.IGNORED if holds_parts else Empty.DELETES, name, sent, stored
        )

    def _parts(
        self, context: Context, field: Field, shape: Shape, stored: Node, sent: Node
    ) -> tuple[Node, ...]:
        identity, supersedes = _tools(shape)
        shortcut = shape.fields.keys().isdisjoint(self.ignored)
        if shortcut and len(stored) == len(sent) and all(map(supersedes, stored, sent)):
            return tuple(sent)  # New values for the same hours: the commonest resubmit.
        parts = dict(zip(map(identity, stored), stored, strict=True))
        seen = set()
        for part in sent:
            key = identity(part)
            if key in seen:
                name = getattr(part, shape.identity[0])
                basis = Basis.SPECIFIED if field.name in self.unique else Basis.ASSUMED
                context.report(
                    rules.REPEATED.based_on(basis), part, element=field.name, identity=name
                )
            seen.add(key)
            old = parts.pop(key, None)
            if shortcut and supersedes(old, part):
                parts[key] = part
                continue
            if _is_empty(shape, part):
                merged = self._emptied(context, self.empty_part, field.name, part, old)
            else:
                merged = self._node(
                    context, shape, old if self.how is Merge.BY_FIELD else None, part
                )
            if merged is not None and not _is_empty(shape, merged):
                parts[key] = merged
        return tuple(parts[key] for key in sorted(parts))


@cache
def _tools(shape: Shape) -> tuple[Callable[[Node], Any], Callable[[Node, Node], bool]]:
    return attrgetter(*shape.identity), compiled.supersedes(shape)


def _has_elements(shape: Shape, node: Node) -> bool:
    return _has_any(node, shape.elements.values())


def _is_empty(shape: Shape, node: Node) -> bool:
    """Whether it holds nothing but what identifies it."""
    return bool(shape.content) and not _has_any(node, shape.content)


def _has_any(node: Node, fields: Iterable[Field]) -> bool:
    for field in fields:
        value = getattr(node, field.name)
        if value if field.repeated else value is not None:
            return True
    return False
