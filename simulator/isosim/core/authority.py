"""One simulator's certificate authority, made when it is first needed."""

import contextlib
import os
import tempfile
import threading
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from isosim.core.errors import InputError

if TYPE_CHECKING:
    from isosim.core.certificates import Credential

PKCS12_PASSWORD = "isosim"
_KEY_FILE = "ca-key.pem"
_CERTIFICATE_FILE = "ca.pem"
_CACHED_USERS = 1024


class Authority:
    """With a `folder` it is kept between runs. Without one its key never leaves the process."""

    def __init__(self, folder: Path | None = None) -> None:
        self._folder = folder
        self._own: Credential | None = None
        self._lock = threading.Lock()
        self.for_user = lru_cache(_CACHED_USERS)(self._issue_for_user)

    @property
    def own(self) -> "Credential":
        from isosim.core import certificates

        with self._lock:
            if self._own is None:
                self._own = (
                    _load_or_create(self._folder) if self._folder else certificates.new_authority()
                )
            return self._own

    def publish(self, scratch: Path) -> Path:
        """Writes the certificate, without the key, to its own folder or else to `scratch`."""
        pem = self.own.certificate_pem()
        path = (self._folder or scratch).resolve() / _CERTIFICATE_FILE
        try:
            if not (path.exists() and path.read_bytes() == pem):
                path.write_bytes(pem)
        except OSError as error:
            raise InputError(f"Cannot write {path}: {error.strerror}") from None
        return path

    def _issue_for_user(self, user: str) -> "Credential":
        from isosim.core import certificates

        return certificates.for_client(self.own, user)


def _load_or_create(folder: Path) -> "Credential":
    from isosim.core import certificates

    path = folder / _KEY_FILE
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not path.exists():
            _create_private(path, certificates.new_authority().pem())
        elif os.name == "posix" and path.stat().st_mode & 0o077:
            path.chmod(0o600)
        return certificates.Credential.from_pem(path.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot keep the authority in {folder}: {error.strerror}") from None
    except ValueError:
        raise InputError(
            f"{path} is damaged. Delete it to get a new authority, which clients must trust anew"
        ) from None


def _create_private(path: Path, content: bytes) -> None:
    """Whole or not at all. Of servers that start together, the first wins and all read its file."""
    handle, name = tempfile.mkstemp(dir=path.parent)  # Readable by its owner alone.
    draft = Path(name)
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(content)
        try:
            os.link(draft, path)
        except OSError:  # Either it is there now, or this file system has no links.
            if not path.exists():
                draft.replace(path)
    finally:
        with contextlib.suppress(FileNotFoundError):
            draft.unlink()
