"""Turns SIGTERM and SIGHUP into an exception, so that a command cleans up before it ends."""

import contextlib
import signal
import sys
import threading
from collections.abc import Callable, Iterator

SIGNALLED = 128  # A shell reports death by a signal as this plus the signal's number.
_NUMBERS = (signal.SIGTERM,) if sys.platform == "win32" else (signal.SIGTERM, signal.SIGHUP)


class Terminated(SystemExit):
    def __init__(self, number: int) -> None:
        super().__init__(SIGNALLED + number)
        self.number = number


@contextlib.contextmanager
def raising_terminated() -> Iterator[None]:
    """Only the first signal raises, so that a second cannot interrupt the cleaning up."""
    received: list[int] = []

    def handle(number: int, _: object) -> None:
        received.append(number)
        if len(received) == 1:
            raise Terminated(number)

    with _handling(handle):
        yield


@contextlib.contextmanager
def deferred() -> Iterator[None]:
    """Delivers the signals after the block, so that a process that it starts can be ended."""
    received: list[int] = []
    try:
        with _handling(lambda number, _: received.append(number)):
            yield
    finally:
        for number in received:
            signal.raise_signal(number)


@contextlib.contextmanager
def _handling(handler: Callable[[int, object], None]) -> Iterator[None]:
    """A signal that is ignored, as SIGHUP is under nohup, stays so."""
    numbers = _NUMBERS if threading.current_thread() is threading.main_thread() else ()
    handled = (n for n in numbers if signal.getsignal(n) not in (signal.SIG_IGN, None))
    earlier = {number: signal.signal(number, handler) for number in handled}
    try:
        yield
    finally:
        for number, restored in earlier.items():
            signal.signal(number, restored)
