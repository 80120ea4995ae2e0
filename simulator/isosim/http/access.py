"""Who may control the simulator: this machine's programs, or whoever has the server's token."""

import hmac
from collections.abc import Mapping

from werkzeug.datastructures import Authorization

from isosim.core import hostnames
from isosim.core.rules import Finding
from isosim.http import rules


def check_access(token: str | None, headers: Mapping[str, str], peer: str) -> Finding | None:
    """Why a request may not control the simulator, or None. Header names are in lower case."""
    if found := from_web_page(token, headers):
        return found
    if token is not None:
        return None if _presents(token, headers) else rules.TOKEN_REQUIRED.finding()
    # A Unix socket has no address.
    if hostnames.address(peer) and not hostnames.is_loopback(peer):
        return rules.NOT_LOCAL.finding(peer=peer)
    return None


def from_web_page(token: str | None, headers: Mapping[str, str]) -> Finding | None:
    """Catches another site's page, and one that has pointed its own name at this machine."""
    authority = headers.get("host", "")
    origin, site = headers.get("origin"), headers.get("sec-fetch-site")
    if site is None:
        foreign = origin is not None and origin.partition("://")[2].lower() != authority.lower()
    else:
        foreign = site not in ("same-origin", "none")
    if foreign:
        return rules.FOREIGN_ORIGIN.finding(origin=origin or "another site")
    # A rebound name gains nothing where a token is needed: a browser keeps that for the real one.
    if token is None and _can_be_rebound(host := hostnames.of_authority(authority)):
        return rules.FOREIGN_HOST.finding(host=host)
    return None


def basic_credentials(header: str) -> tuple[str, str]:
    """The user name and password in an Authorization or Proxy-Authorization header, or blanks."""
    found = Authorization.from_header(header) if header.isascii() else None
    if found is None or found.type != "basic":
        return "", ""
    return found.username or "", found.password or ""


def _presents(token: str, headers: Mapping[str, str]) -> bool:
    """As a bearer token or, which a browser can do, as the password of HTTP Basic."""
    header = headers.get("authorization", "")
    scheme, _, offered = header.partition(" ")
    if scheme.lower() != "bearer":
        _, offered = basic_credentials(header)
    return hmac.compare_digest(offered.strip().encode(errors="replace"), token.encode())


def _can_be_rebound(host: str) -> bool:
    is_local = host in ("", "localhost") or host.endswith(".localhost")
    return not (is_local or hostnames.address(host))
