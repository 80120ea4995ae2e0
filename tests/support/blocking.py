"""Tells which in-process requests the server would answer on its event loop."""

import pytest

from isosim.core.blocking import WouldBlock, this_thread


def is_inline(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(this_thread, "is_event_loop", True)
        try:
            request()
        except WouldBlock:
            return False
    return True
