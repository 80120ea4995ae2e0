"""The benchmark's table."""

import sys
from typing import NamedTuple

HEADING = (
    "| Measure | isosim | Against | Ratio | Target | Met |\n| --- | --- | --- | --- | --- | --- |"
)


class WrongReplyError(Exception):
    """A request was refused or wrongly answered, so its figures mean nothing."""


class Row(NamedTuple):
    measure: str
    ours: str
    theirs: str
    quotient: str
    target: str
    met: bool | None

    @classmethod
    def ratio(
        cls, name: str, ours: float, theirs: float, form: str, low: float = 0, high: float = 0
    ) -> "Row":
        quotient = ours / theirs
        target = f"at least {low:g}" if low else f"at most {high:g}" if high else ""
        met = quotient >= low if low else quotient <= high if high else None
        return cls(name, form.format(ours), form.format(theirs), f"{quotient:.2f}", target, met)

    @classmethod
    def under(cls, name: str, value: float, form: str, limit: float) -> "Row":
        return cls(name, form.format(value), "", "", f"under {form.format(limit)}", value < limit)

    @classmethod
    def plain(cls, name: str, value: float, form: str) -> "Row":
        return cls(name, form.format(value), "", "", "", None)

    def __str__(self) -> str:
        verdict = {True: "yes", False: "**no**", None: ""}[self.met]
        return f"| {' | '.join([*self[:5], verdict])} |"


def progress(text: str) -> None:
    print(text, file=sys.stderr)
