"""A request and a reply, the same whether they come through Flask or isosim's own server."""

from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache
from urllib.parse import parse_qsl

from msgspec import Struct

from isosim.core.formats.content import Content, charset_of
from isosim.core.journal import Outcome
from isosim.core.rules import Finding
from isosim.core.store import Record
from isosim.sandbox.sandbox import Sandbox

TEXT = "text/plain; charset=utf-8"


class Ending(Enum):
    WHOLE = auto()
    CUT_SHORT = auto()  # After the head and `Delivery.sent` bytes of the body.
    CLOSE = auto()  # In place of the reply.
    RESET = auto()


class Delivery(Struct, kw_only=True, gc=False):
    """How faults change the sending of a reply. Times are real seconds."""

    # The sandbox's `generation`. A reset or deletion ends any waiting.
    generation: int
    wait: float = 0
    # How long the body takes, piece by piece.
    spread: float = 0
    ending: Ending = Ending.WHOLE
    sent: int = 0


class Reply(Struct, gc=False):
    body: bytes
    content_type: str
    status: int = 200
    headers: Sequence[tuple[str, str]] = ()
    delivery: Delivery | None = None


class Call(Struct, kw_only=True):
    """`path` is decoded and has no sandbox prefix. Header names are in lower case."""

    sandbox: Sandbox
    method: str
    path: str
    # The path before extra slashes were taken off its ends, if it had any.
    sent_path: str | None = None
    query_string: str = ""
    # From the request line, such as "1.0".
    http_version: str = "1.1"
    headers: dict[str, str]
    body: bytes = b""
    # The body passed its limit and was not read.
    oversize: bool = False
    secure: bool = False
    # The client's TLS certificate, in DER.
    certificate: bytes | None = None
    # The client's address.
    peer: str = ""
    # The host that the client asked the proxy for, if it came that way.
    tunnel: str | None = None
    # It came through isosim's own server, so faults that need the socket can apply.
    on_socket: bool = False

    # The pipeline fills these in.
    certificate_owner: str | None = None
    decompressed: bytes | None = None
    fault: str | None = None
    effects: Sequence[Record] = ()
    stub: str | None = None

    # A view fills these in as it learns them, for the journal.
    user: str | None = None
    account: str | None = None
    messages: Sequence[str] = ()
    outcome: Outcome = Outcome.ACCEPTED
    findings: list[Finding] = []

    @property
    def host(self) -> str:
        host = self.headers.get("host", "").lower()
        return host if host.endswith("]") else host.rsplit(":", 1)[0]

    @property
    def media_type(self) -> str:
        return self.headers.get("content-type", "").partition(";")[0].strip().lower()

    @property
    def content(self) -> Content:
        """What a view reads. `body` stays as it came, for the journal."""
        data = self.body if self.decompressed is None else self.decompressed
        return Content(data, charset_of(self.headers.get("content-type", "")), self.findings)

    @property
    def query(self) -> list[tuple[str, str]]:
        """Every parameter in order, with repeats and empty values."""
        return parse_qsl(self.query_string, keep_blank_values=True)

    def cookie(self, name: str) -> str | None:
        return _cookies(self.headers.get("cookie", "")).get(name)


@lru_cache(256)  # A client sends the same header with each request.
def _cookies(header: str) -> dict[str, str]:
    from werkzeug.http import parse_cookie  # Slow to import, and most commands do without it.

    # It takes quadratic time over a run of spaces, and may raise on bytes that are not UTF-8.
    return parse_cookie(" ".join(header.split()).encode("ascii", "replace").decode()).to_dict()
