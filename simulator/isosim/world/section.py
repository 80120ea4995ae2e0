"""What every part of a world has in common."""

from collections.abc import Callable, Collection, Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated, TypeAlias

from msgspec import Meta, Struct

from isosim.core import calendar
from isosim.core.formats.text import suggest
from isosim.core.typed import FieldError, FieldPath

# Ends a pattern. In Python, $ alone lets a final line break through.
END = r"$(?!\n)"
CLOCK_TIME = "([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?"
STATUSES_WITHOUT_BODY = (204, 205, 304)

TimeOfDay: TypeAlias = Annotated[
    str,
    Meta(
        pattern=f"^{CLOCK_TIME}{END}", description="An Eastern time of day as HH:MM, such as 09:00"
    ),
]
Id: TypeAlias = Annotated[int, Meta(ge=0, lt=10**15)]
Name: TypeAlias = Annotated[
    str,
    Meta(
        pattern="^[A-Za-z0-9][A-Za-z0-9_.@-]{0,63}" + END,
        description="Up to 64 letters, digits and . _ @ -, with no space",
    ),
]
Minutes: TypeAlias = Annotated[int, Meta(ge=0, le=1_000_000)]
HourEnding: TypeAlias = Annotated[int, Meta(ge=1, le=24)]
Days: TypeAlias = Annotated[int, Meta(ge=0, le=3660)]


def _reference(kind: str) -> Meta:
    return Meta(extra={"refers_to": kind}, extra_json_schema={"x-refers-to": kind})


def from_file(read: Callable[[bytes, str], object]) -> Meta:
    """Marks a type, other than text, for which a world may give the name of a file.

    The caller of the server reads that file, and sends the plain value that `read` makes of it.
    `read` gets the file's bytes and name, and raises `InputError` for a faulty file.
    """
    return Meta(extra={"read_file": read}, extra_json_schema={"x-from-file": True})


# References to a world's entities, for which a world may give names. See `references.py`.
AccountId: TypeAlias = Annotated[str, _reference("account")]
UserId: TypeAlias = Annotated[str, _reference("user")]
NodeId: TypeAlias = Annotated[Id, _reference("node")]
ZoneId: TypeAlias = Annotated[Id, _reference("zone")]
UnitId: TypeAlias = Annotated[Id, _reference("unit")]
DemandResourceId: TypeAlias = Annotated[Id, _reference("demand resource")]
ResourceId: TypeAlias = Annotated[Id, _reference("unit or demand resource")]

Problems: TypeAlias = Iterator[FieldError]


class Section(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """A part of a world. Collections are mappings by id, so that a patch can reach one member.

    A section that is a field of `World` may have a method `problems`, for what types cannot say,
    which `World.problems` calls. Its paths start at the top of the world.
    """


def must_exist(path: FieldPath, name: str | None, known: Collection[str], what: str) -> Problems:
    if name is not None and name not in known:
        yield FieldError(
            path, f"this world has no {what} {name!r}.{suggest(name, known)}".rstrip(".")
        )


def must_be_in_calendar(path: FieldPath, **days: date | None) -> Problems:
    for name, day in days.items():
        if day is not None and not calendar.is_supported(day):
            problem = f"must be from {calendar.FIRST_DAY} to {calendar.LAST_DAY}"
            yield FieldError((*path, name), problem)


def must_fit(path: FieldPath, value: object, most: Decimal) -> Problems:
    """A reply could not show a number that is larger than `most`, or has more places."""
    if isinstance(value, Decimal) and not (
        value.is_finite() and 0 <= value <= most and value == value.quantize(most)
    ):
        yield FieldError(path, f"must be from 0 to {most}, with no more decimal places than that")
