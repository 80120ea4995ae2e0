"""The hosts that a client reaches without the proxy: loopback, and the caller's own."""

import os
import re
from collections.abc import Sequence
from fnmatch import fnmatchcase

from isosim.core import hostnames
from isosim.core.errors import warn

_LOOPBACK = ("localhost", "127.0.0.1", "::1")


def entries(simulated: Sequence[str]) -> list[str]:
    own = (entry for entry in _inherited() if not _covered(entry, simulated))
    return list(dict.fromkeys([*_LOOPBACK, *own]))


def warn_of_dropped(simulated: Sequence[str]) -> None:
    for entry in _inherited():
        if entry not in _LOOPBACK and (host := _covered(entry, simulated)):
            warn(f"{entry!r} is left out of the client's NO_PROXY, because it covers {host}")


def covers(kept: Sequence[str], host: str) -> bool:
    return any(_covered(entry, [host]) for entry in kept)


def for_java(kept: Sequence[str]) -> str:
    """As `http.nonProxyHosts`, which has no ports, and ranges only as in 10.*."""
    patterns = ["localhost", "127.*", "[::1]"]
    for entry in kept[len(_LOOPBACK) :]:
        host, _, bits = _host(entry).partition("/")
        if bits in ("8", "16", "24") and "." in host:
            patterns.append(".".join([*host.split(".")[: int(bits) // 8], "*"]))
        elif hostnames.address(host):
            patterns.append(f"[{host}]" if ":" in host else host)
        elif hostnames.is_host(host):
            patterns += [host, f"*.{host}"]
    return "|".join(patterns)


def _inherited() -> list[str]:
    both = f"{os.environ.get('NO_PROXY', '')},{os.environ.get('no_proxy', '')}"
    return list(dict.fromkeys(re.findall(r"[^,;\s]+", both)))


def _host(entry: str) -> str:
    """Without any scheme, port or leading wildcard."""
    host = entry.lower().rpartition("://")[2].removesuffix("/")
    is_ipv6 = hostnames.address(host.partition("/")[0])
    return (host if is_ipv6 else hostnames.of_authority(host)).lstrip("*.")


def _covered(entry: str, simulated: Sequence[str]) -> str | None:
    """A host that some client would take `entry` to cover. requests compares only the endings."""
    pattern = "" if entry.endswith("/0") else _host(entry)
    return next((host for host in simulated if fnmatchcase(host, f"*{pattern}")), None)
