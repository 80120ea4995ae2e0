"""Answers a small, plain POST in the parser's own callback, with one write.

ASGI would give it a task, an event, a timer and two writes, which together cost as much as parsing
and validating a bid. Whatever is not plain, or turns out to need waiting, is handed to ASGI.
"""

import re
from typing import cast

from uvicorn.protocols.http.httptools_impl import STATUS_LINE

from isosim.core.blocking import WouldBlock
from isosim.http.call import Reply
from isosim.server import delivery
from isosim.server.asgi import ANSWERED_KEY, Carrier
from isosim.server.connection import Connection
from isosim.server.dispatch import Routed

# Until it is whole, such a request counts as a head, so this stays well below the limit on heads.
_MAX_BYTES = 32 * 1024
_PLAIN_URL = re.compile(rb"/[\w/.-]*")


class ExpressConnection(Connection):
    _routed: Routed | None = None
    _body = b""

    def on_headers_complete(self) -> None:
        self._routed, self._body = self._plain_request(), b""
        if self._routed is None:
            super().on_headers_complete()

    def on_body(self, body: bytes) -> None:
        if self._routed is None:
            super().on_body(body)
        else:
            self._body += body

    def on_message_complete(self) -> None:
        if self._routed is None:
            super().on_message_complete()
            return
        routed, self._routed = self._routed, None
        try:
            reply = cast(Carrier, self.app).dispatch.answer(routed, self._body)
        except WouldBlock:
            self._hand_over(None)
            return
        if reply.delivery:
            self._hand_over(reply)
        else:
            self._write(reply)

    def _plain_request(self) -> Routed | None:
        parser, url = self.parser, self.url
        if (
            parser.get_method() != b"POST"
            or not (self.cycle is None or self.cycle.response_complete)
            or self.expect_100_continue
            or self.flow.write_paused
            or parser.should_upgrade()
            or parser.get_http_version() != "1.1"
            or not parser.should_keep_alive()
            or not _PLAIN_URL.fullmatch(url)
        ):
            return None
        self.scope["method"], self.scope["path"] = "POST", url.decode()
        self.scope["query_string"], self.scope["http_version"] = b"", "1.1"
        routed = cast(Carrier, self.app).dispatch.route(self.scope, self)
        length = int(routed.headers.get("content-length", -1))
        return (
            routed if routed.found and 0 <= length <= min(routed.body_limit, _MAX_BYTES) else None
        )

    def _hand_over(self, reply: Reply | None) -> None:
        cast(dict[str, object], self.scope)[ANSWERED_KEY] = reply
        super().on_headers_complete()
        super().on_body(self._body)
        super().on_message_complete()

    def _write(self, reply: Reply) -> None:
        parts = [STATUS_LINE[reply.status]]
        for name, value in (*self.server_state.default_headers, *delivery.headers(reply)):
            parts += (name.lower(), b": ", value, b"\r\n")
        parts += (b"\r\n", reply.body)
        if not self.transport.is_closing():
            self.transport.write(b"".join(parts))
        self.request_answered()
