"""Finds the folders that ship with isosim, in a checkout and in an install."""

from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).resolve().parent.parent


def bundled(folder: Literal["schemas", "fixtures", "scenarios", "load"]) -> Path:
    installed = _PACKAGE / "_bundled"
    return (installed if installed.is_dir() else _PACKAGE.parent.parent) / folder
