"""Running programs from tests."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
ISOSIM = [sys.executable, "-m", "isosim"]


def need(program):
    """The path of `program`. The test is skipped where it is missing."""
    found = shutil.which(program, path=os.environ["PATH"] + os.pathsep + "/usr/sbin")
    if found is None:
        pytest.skip(f"{program} is not installed")
    return found


def environment(**extra):
    """With this Python's scripts on the path, and no inherited proxy or isosim setting."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("ISOSIM_") and not name.lower().endswith("_proxy")
    }
    return kept | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{kept['PATH']}"} | extra


def run(*command, env=None, timeout=180, **options):
    return subprocess.run(
        [str(part) for part in command],
        env=environment(**(env or {})),
        capture_output=True,
        text=True,
        timeout=timeout,
        check=False,
        **options,
    )


def isosim(*arguments, **options):
    return run(*ISOSIM, *arguments, **options)
