"""What a world changes about rules, and which changes hold for the code that is running.

A sandbox makes its overrides current while it is locked, so no check has to pass them along.
"""

from collections.abc import Mapping
from contextvars import ContextVar
from typing import TYPE_CHECKING, Annotated, Literal, TypeAlias

from msgspec import Meta, Struct

if TYPE_CHECKING:
    from isosim.core.rules import Finding

Level: TypeAlias = Literal["error", "warn", "off"]
ReplyStatus: TypeAlias = Annotated[int, Meta(ge=200, le=599)]


class Override(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True):
    """`text` may quote the rule's {placeholders}. An empty `code` removes the rule's own."""

    level: Level | None = None
    text: Annotated[str, Meta(min_length=1, max_length=20_000)] | None = None
    code: Annotated[str, Meta(max_length=200)] | int | None = None
    status: ReplyStatus | None = None

    @property
    def relaxes(self) -> bool:
        return self.level in ("warn", "off")

    def __str__(self) -> str:
        """What it changes, such as "warn, text"."""
        wording = {"text": self.text, "code": self.code, "status": self.status}
        changed = [name for name, value in wording.items() if value is not None]
        return ", ".join([self.level, *changed] if self.level else changed)


class Overrides:
    """A sandbox's, by rule id. `relaxed` has the errors that the present request was let past."""

    __slots__ = ("by_rule", "relaxed")

    def __init__(self, by_rule: Mapping[str, Override]) -> None:
        self.by_rule = by_rule
        self.relaxed: dict[str, list[Finding]] = {}


CURRENT: ContextVar[Overrides | None] = ContextVar("overrides", default=None)


def current_for(rule_id: str) -> Override | None:
    current = CURRENT.get()
    return current.by_rule.get(rule_id) if current else None
