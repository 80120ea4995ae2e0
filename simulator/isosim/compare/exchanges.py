"""A recorded request with its reply, whatever kind of file they came from."""

from collections.abc import Iterable
from datetime import datetime
from enum import StrEnum

from msgspec import Struct


class Skip(StrEnum):
    """Why an exchange is not compared."""

    OTHER_HOST = "for other hosts"
    NOT_A_SERVICE = "for none of the ISOs' services"
    NO_BODY = "without a body"
    NO_REPLY = "without a reply"
    CUT_OFF = "with a reply that is cut off"
    COMPRESSION = "compressed in a way that cannot be read"
    REDIRECT = "redirected"
    OUTAGE = "answered by an outage, a rate limit or a fault"
    UNRECOGNISED = "without a URL, and not a file that any service takes"
    EARLIER_DATA = "about data from before the recording"
    NOT_LEARNT = "refused for something that a learnt world cannot know"


class Message(Struct, kw_only=True):
    """Header names are in lower case. `body` is not compressed, whatever the headers say."""

    headers: dict[str, str] = {}
    body: bytes = b""


class Exchange(Struct, kw_only=True):
    """What a file does not record is empty or None. `number` counts from 1, across all files."""

    number: int = 0
    # The file, and the entry in it.
    source: str
    time: datetime | None = None
    method: str = ""
    url: str = ""
    request: Message
    status: int | None = None
    reply: Message
    # The sender, where the file names one apart from the headers.
    user: str | None = None
    skip: Skip | None = None


def joined_headers(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """One value for each name. HTTP/2's pseudo-headers are left out."""
    headers: dict[str, str] = {}
    for written, value in pairs:
        if (name := written.strip().lower()) in headers:
            headers[name] += ("; " if name.endswith("cookie") else ", ") + value
        elif not name.startswith(":"):
            headers[name] = value
    return headers
