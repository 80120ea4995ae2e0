"""Writes a reply, promptly and whole unless a fault says otherwise."""

import asyncio
import contextlib
import math
from collections.abc import Awaitable, Callable
from typing import Any, TypeAlias

from isosim.http.call import Delivery, Ending, Reply
from isosim.sandbox.sandbox import Sandbox
from isosim.server.connection import Connection

Send: TypeAlias = Callable[[Any], Awaitable[None]]

_PIECES_A_SECOND = 20


def headers(reply: Reply) -> list[tuple[bytes, bytes]]:
    pairs = [(name.encode(), value.encode("latin-1")) for name, value in reply.headers]
    if reply.status not in (204, 304):
        pairs.append((b"Content-Type", reply.content_type.encode()))
        pairs.append((b"Content-Length", b"%d" % len(reply.body)))
    return pairs


def head(reply: Reply) -> dict[str, Any]:
    return {"type": "http.response.start", "status": reply.status, "headers": headers(reply)}


def body(data: bytes, more: bool = False) -> dict[str, Any]:
    return {"type": "http.response.body", "body": data, "more_body": more}


async def faulty(
    reply: Reply, plan: Delivery, sandbox: Sandbox, connection: Connection, send: Send
) -> None:
    async def wait(seconds: float) -> bool:
        return await _hold(seconds, sandbox, plan.generation, connection)

    if plan.wait and not await wait(plan.wait):
        return
    if plan.ending is Ending.RESET:
        connection.reset()
    elif plan.ending is Ending.CLOSE:
        connection.close()
    elif plan.ending is Ending.CUT_SHORT:
        if reply.body:  # Otherwise the head alone would be a whole reply.
            await send(head(reply))
            await send(body(reply.body[: plan.sent], more=True))
        connection.close()
    else:
        await send(head(reply))
        length = len(reply.body)
        pieces = max(min(length, math.ceil(plan.spread * _PIECES_A_SECOND)), 1)
        for piece in range(pieces):
            if plan.spread and not await wait(plan.spread / pieces):
                return
            part = reply.body[length * piece // pieces : length * (piece + 1) // pieces]
            await send(body(part, more=piece + 1 < pieces))


async def _hold(seconds: float, sandbox: Sandbox, generation: int, connection: Connection) -> bool:
    """False, with the connection dropped, if the client leaves or the sandbox's life ends first."""
    loop = asyncio.get_running_loop()
    waiter = connection.waiter = loop.create_future()

    def on_end() -> None:
        with contextlib.suppress(RuntimeError):  # The server has stopped.
            loop.call_soon_threadsafe(connection.abort)

    sandbox.on_end.add(on_end)
    try:
        if sandbox.generation == generation and not connection.transport.is_closing():
            await asyncio.wait([waiter], timeout=seconds)
            if not waiter.done():
                return True
        connection.abort()
        return False
    finally:
        connection.waiter = None
        sandbox.on_end.discard(on_end)
