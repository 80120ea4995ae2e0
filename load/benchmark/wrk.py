"""Drives one server with wrk."""

import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path
from statistics import median
from typing import NamedTuple

from load.benchmark.report import WrongReplyError
from load.benchmark.servers import Running
from load.benchmark.traffic import Traffic

CONNECTIONS = 8

_WARM_SECONDS = 5
_MIN_WARM_ROUNDS = 3
_WARM_GAIN = 1.03


class Round(NamedTuple):
    requests: float
    per_second: float
    per_cpu_second: float
    p99_ms: float


def drive(server: Running, traffic: Traffic, seconds: int) -> Round:
    with tempfile.TemporaryDirectory() as folder:
        file, script = Path(folder, "requests"), Path(__file__).with_name("send.lua")
        file.write_bytes(b"\0".join(_request(server, traffic, body) for body in traffic.bodies))
        options = ["-t1", f"-c{CONNECTIONS}", f"-d{seconds}s", "--timeout=30s", f"-s{script}"]
        command = ["wrk", *options, server.url, "--", str(file), traffic.marker, str(traffic.count)]
        before = server.cpu_seconds()
        printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        cpu = server.cpu_seconds() - before
    requests, microseconds, p99, failed = map(int, printed.rpartition("RESULT")[2].split())
    if failed or not requests:
        raise WrongReplyError(f"{traffic.name}: {failed} of {requests} replies were not right")
    return Round(requests, requests / microseconds * 1e6, requests / cpu, p99 / 1000)


def warm(server: Running, traffic: Traffic, most_seconds: int) -> None:
    """Until a request has stopped getting cheaper, which is when Java has compiled its path."""
    best = 0.0
    for number in range(1, max(most_seconds // _WARM_SECONDS, 1) + 1):
        rate = drive(server, traffic, min(_WARM_SECONDS, most_seconds)).per_cpu_second
        if number >= _MIN_WARM_ROUNDS and rate < best * _WARM_GAIN:
            return
        best = max(best, rate)


def medians(rounds: Iterable[Round]) -> Round:
    return Round(*map(median, zip(*rounds, strict=True)))


def _request(server: Running, traffic: Traffic, body: bytes) -> bytes:
    host = server.url.removeprefix("http://")
    headers = {"Host": host, **traffic.headers(server.token), "Content-Length": len(body)}
    lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
    return f"{traffic.method} {traffic.target} HTTP/1.1\r\n{lines}\r\n".encode() + body
