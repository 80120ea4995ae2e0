"""A temporary folder that only its owner can read."""

import atexit
import os
import shutil
import tempfile
from pathlib import Path


class PrivateFolder:
    """It lasts until `remove()`, or the end of this process. A forked child never removes it."""

    def __init__(self, prefix: str) -> None:
        self.path = Path(tempfile.mkdtemp(prefix=prefix))
        self._pid = os.getpid()
        atexit.register(self.remove)

    @property
    def is_inherited(self) -> bool:
        return self._pid != os.getpid()

    def remove(self) -> None:
        if not self.is_inherited:
            shutil.rmtree(self.path, ignore_errors=True)
            atexit.unregister(self.remove)
