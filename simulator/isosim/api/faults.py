"""Faults. The stored record, the Python API, scenarios and `isosim fault` are built on these."""

from datetime import datetime
from typing import Annotated, Generic, TypeVar

from msgspec import Meta, Struct, field

from isosim.api.effects import Effect
from isosim.core.matching import Match as Match
from isosim.core.store import Record

# Text in a request, and a datetime once the server has read it.
TimeT = TypeVar("TimeT")


class _Trigger(Record, Generic[TimeT], frozen=True, kw_only=True):
    times: Annotated[
        Annotated[int, Meta(ge=1, le=10**9)] | None,
        Meta(description="Fire on this many requests. By default, on all."),
    ] = None
    skip: Annotated[int, Meta(ge=0, le=10**9, description="Let this many pass first.")] = 0
    probability: Annotated[
        Annotated[float, Meta(ge=0, le=1)] | None,
        Meta(description="Fire on each request with this chance, from 0 to 1."),
    ] = None
    start: Annotated[TimeT | None, Meta(description="From this sandbox time.")] = None
    end: Annotated[TimeT | None, Meta(description="Until this sandbox time.")] = None


class FaultOptions(_Trigger[str], frozen=True, kw_only=True, forbid_unknown_fields=True):
    """All that a new fault can be given, apart from its effect."""

    duration: Annotated[
        str | None, Meta(description="For this long in sandbox time, such as 20m.")
    ] = None
    match: Match = field(default_factory=Match)


class NewFault(FaultOptions, frozen=True, kw_only=True):
    """Of the requests that fit `match`, the fault lets `skip` pass, then fires on each with
    `probability` until it has fired `times`. By default it fires on all, until it is removed.
    """

    effect: Effect


class Trigger(_Trigger[datetime], frozen=True, kw_only=True):
    """When a fault that has been added fires."""

    probability: float = 1


class Fault(Trigger, frozen=True):
    id: int
    match: Match
    effect: Effect


class FaultView(Fault, frozen=True, kw_only=True):
    """`fired` counts the requests that the fault has affected. `active` is whether it can now."""

    fired: int
    active: bool


class FaultList(Struct):
    faults: list[FaultView]
