"""What a world may change about one rule."""

from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, Struct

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
