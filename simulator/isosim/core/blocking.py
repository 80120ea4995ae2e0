"""Keeps slow work off the thread that answers everybody.

The server first tries each request inline on its event loop. Code about to do something slow calls
`leave_event_loop()`: the attempt is rolled back and the request runs again on a worker thread,
where the same call does nothing. Under a WSGI host it never does anything.
"""

import threading


class WouldBlock(BaseException):
    """Not an `Exception`, so that no error handler on the way out mistakes it for a failure."""


class _Thread(threading.local):
    is_event_loop = False


this_thread = _Thread()


def leave_event_loop() -> None:
    if this_thread.is_event_loop:
        raise WouldBlock
