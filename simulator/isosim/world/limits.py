"""How much a sandbox accepts and remembers."""

from typing import Annotated

from msgspec import Meta

from isosim.world.section import Section

MIB = 1024 * 1024
_Count = Annotated[int, Meta(ge=1, le=10**12)]


class Limits(Section, frozen=True, kw_only=True):
    body_bytes: _Count = 32 * MIB
    reply_bytes: _Count = 256 * MIB
    xml_levels: Annotated[int, Meta(ge=8, le=250)] = 64
    intervals: _Count = 1_000_000
    days: Annotated[int, Meta(ge=1, le=1_000_000)] = 400
    journal_entries: _Count = 10_000
    journal_bytes: _Count = 32 * MIB
    kept_message_bytes: _Count = 32 * MIB
