"""A request and a reply, the same whether Flask or the server's own dispatch carried them."""

from collections.abc import Sequence
from urllib.parse import parse_qsl

from msgspec import Struct

from isosim.core.journal import Outcome
from isosim.core.rules import Finding
from isosim.sandbox.sandbox import Sandbox

TEXT = "text/plain; charset=utf-8"


class Reply(Struct, gc=False):
    body: bytes
    content_type: str
    status: int = 200
    headers: Sequence[tuple[str, str]] = ()


class Call(Struct, kw_only=True):
    """`path` is decoded and has no sandbox prefix. Header names are in lower case."""

    sandbox: Sandbox
    method: str
    path: str
    query_string: str = ""
    headers: dict[str, str]
    body: bytes = b""
    # The body passed its limit and was not read.
    oversize: bool = False
    secure: bool = False
    # The client's TLS certificate, in DER.
    certificate: bytes | None = None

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
    def query(self) -> list[tuple[str, str]]:
        """Every parameter in order, with repeats and empty values."""
        return parse_qsl(self.query_string, keep_blank_values=True)

    def cookie(self, name: str) -> str | None:
        for pair in self.headers.get("cookie", "").split(";"):
            key, _, value = pair.partition("=")
            if key.strip() == name:
                return value.strip().strip('"')
        return None
