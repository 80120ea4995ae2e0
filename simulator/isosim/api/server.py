"""What the server has outside any sandbox: its health, rules, worlds and certificates."""

from typing import Literal

from msgspec import Struct

from isosim.api.base import Input
from isosim.core.rules import Rule


class Health(Struct):
    status: Literal["ok"]
    version: str
    name: Literal["isosim"]


class RuleList(Struct):
    rules: list[Rule]


class WorldList(Struct):
    worlds: list[str]


class Learnt(Struct):
    """`lines` has a line for each table of the world that has gained or changed members."""

    lines: list[str]


class CertificateQuery(Input, frozen=True, kw_only=True):
    """`sandbox` is the one whose world must have the user. By default any will do."""

    sandbox: str | None = None
