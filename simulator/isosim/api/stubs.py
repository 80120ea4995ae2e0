"""Stubs, as the control API lists them. Their types are the world's."""

from msgspec import Struct

from isosim.world.overrides import Stub


class NamedStub(Stub, frozen=True, kw_only=True):
    name: str


class StubList(Struct):
    stubs: list[NamedStub]
