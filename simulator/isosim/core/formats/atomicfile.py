"""Writes a file so that an earlier one stays until the new one is whole."""

import os
import secrets
import shutil
from pathlib import Path

from isosim.core.errors import InputError


def write(path: Path, data: bytes, *, private: bool = False) -> None:
    """Only its owner may read a `private` file. Any other keeps the permissions that it had."""
    try:
        if path.exists() and not path.is_file():  # A pipe or a device, which must not be replaced.
            path.write_bytes(data)
            return
        target = Path(os.path.realpath(path))  # `resolve()` raises RuntimeError on a loop of links.
        temporary = target.with_name(f".isosim-{secrets.token_hex(8)}")
        temporary.touch(0o600 if private else 0o666, exist_ok=False)
        try:
            if target.exists() and not private:
                shutil.copymode(target, temporary)
            with temporary.open("wb") as out:
                out.write(data)
                out.flush()
                os.fsync(out.fileno())
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}") from None


def require_writable(path: Path) -> None:
    """Finds the usual causes of failure before there is anything to lose."""
    target = Path(os.path.realpath(path))
    if not target.parent.is_dir():
        raise InputError(f"Cannot write {path}: there is no folder {path.parent}")
    if not all(os.access(each, os.W_OK) for each in (target.parent, target) if each.exists()):
        raise InputError(f"Cannot write {path}: permission denied")
