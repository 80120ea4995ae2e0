"""What all of the control API's routes have in common."""

from msgspec import Struct

ROOT = "/_isosim"
PROBLEM_TYPE = "application/problem+json"


class Input(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The base of request bodies and query strings: a misspelt field is an error."""


class Problem(Struct):
    """An error reply, as in RFC 9457. `detail` names the cause."""

    type: str
    title: str
    status: int
    detail: str
