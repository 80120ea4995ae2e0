"""Drives one server with wrk."""

import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

CONNECTIONS = 8


class Round(NamedTuple):
    requests: int
    per_second: float
    p99_ms: float


def drive(url: str, token: str, bodies: Sequence[bytes], seconds: int) -> Round:
    with tempfile.TemporaryDirectory() as folder:
        lines = Path(folder, "bodies")
        lines.write_bytes(b"\n".join(bodies))
        script = Path(__file__).with_name("submit.lua")
        options = ["-t1", f"-c{CONNECTIONS}", f"-d{seconds}s", "--timeout=30s", f"-s{script}"]
        command = ["wrk", *options, url, "--", str(lines), token]
        printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    requests, microseconds, p99, failed = map(int, printed.rpartition("RESULT")[2].split())
    if failed or not requests:
        raise SystemExit(f"{failed} of {requests} submits to {url} were not accepted")
    return Round(requests, requests / microseconds * 1e6, p99 / 1000)
