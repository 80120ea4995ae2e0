"""Host names and addresses, in the one form in which they are compared."""

import ipaddress
import re
from collections.abc import Iterable
from functools import lru_cache

from isosim.core.errors import InputError

_LABEL = r"[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?"
_NAME = re.compile(rf"{_LABEL}(\.{_LABEL})*")
_MAX_LENGTH = 253


@lru_cache(maxsize=16)  # Each request with a certificate asks about its peer and its host.
def address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def is_host(text: str) -> bool:
    """Containers' names often have underscores, although DNS does not allow them."""
    is_name = len(text) <= _MAX_LENGTH and _NAME.fullmatch(text.replace("_", "-"))
    return bool(is_name or (address(text) and "%" not in text))


def is_loopback(host: str) -> bool:
    """Judged by the text alone. What a name resolves to may change between two look-ups."""
    found = address(host)
    if isinstance(found, ipaddress.IPv6Address):
        found = found.ipv4_mapped or found
    return found.is_loopback if found else host == "localhost"


def of_authority(authority: str) -> str:
    """The host in "Host.example:443" or "[::1]:80": in lower case, and without brackets."""
    if authority.startswith("["):
        return authority[1:].partition("]")[0].lower()
    return authority.partition(":")[0].lower().removesuffix(".")


def url(scheme: str, host: str, port: int) -> str:
    return f"{scheme}://[{host}]:{port}" if ":" in host else f"{scheme}://{host}:{port}"


def parse_all(hosts: Iterable[str]) -> frozenset[str]:
    return frozenset(map(_parse, [hosts] if isinstance(hosts, str) else hosts))


def _parse(text: str) -> str:
    host = text.strip().lower().removeprefix("[").removesuffix("]").removesuffix(".")
    if not is_host(host):
        raise InputError(f"{text!r} is not a host. Give a name or an address, without a port")
    return host
