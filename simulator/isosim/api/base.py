"""What all of the control API's routes have in common."""

import re

from msgspec import Struct

ROOT = "/_isosim"
PROBLEM_TYPE = "application/problem+json"


def token_problem(token: str | None) -> str | None:
    """Why an Authorization header cannot carry this token, or None."""
    if token is None or re.fullmatch("[!-~]+", token):
        return None
    return "A token is ASCII letters, digits and punctuation, without spaces"


class Input(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The base of request bodies and query strings: a misspelt field is an error."""


class Problem(Struct):
    """An error reply, as in RFC 9457. `detail` names the cause."""

    type: str
    title: str
    status: int
    detail: str
