"""Sends a reply late, slowly, in part or not at all, as faults have decided."""

import asyncio
import contextlib
import math

from isosim.http.call import Delivery, Ending
from isosim.sandbox.sandbox import Sandbox
from isosim.server.stream import Stream

_PIECES_A_SECOND = 20


async def with_faults(
    head: bytes, body: bytes, plan: Delivery, sandbox: Sandbox, stream: Stream
) -> None:
    """The connection is dropped if the sandbox is reset or deleted while the reply waits."""
    loop = asyncio.get_running_loop()

    def on_end() -> None:
        with contextlib.suppress(RuntimeError):  # The server has stopped.
            loop.call_soon_threadsafe(stream.abort)

    sandbox.on_end.add(on_end)
    try:
        if (plan.wait or plan.spread) and sandbox.generation != plan.generation:
            stream.abort()
        else:
            await _send(head, body, plan, stream)
    finally:
        sandbox.on_end.discard(on_end)


async def _send(head: bytes, body: bytes, plan: Delivery, stream: Stream) -> None:
    await asyncio.sleep(plan.wait)
    if plan.ending is Ending.RESET:
        stream.reset()
    elif plan.ending is not Ending.WHOLE:
        # Without a body, the head alone would be a whole reply.
        if plan.ending is Ending.CUT_SHORT and body:
            stream.write(head + body[: plan.sent])
        stream.close()
    else:
        stream.write(head)
        pieces = max(min(len(body), math.ceil(plan.spread * _PIECES_A_SECOND)), 1)
        for piece in range(pieces):
            await asyncio.sleep(plan.spread / pieces)
            stream.write(body[len(body) * piece // pieces : len(body) * (piece + 1) // pieces])
