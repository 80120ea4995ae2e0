"""Checks of size, host, access and path, made before a service sees a call."""

from isosim.core.rules import Finding
from isosim.http import access, identity, rules
from isosim.http.call import Call
from isosim.http.service import Endpoint
from isosim.sandbox.registry import Registry


def check_call(registry: Registry, endpoint: Endpoint, call: Call) -> Finding | None:
    if call.oversize:
        return rules.BODY_TOO_LARGE.finding(limit=call.sandbox.world.limits.body_bytes)
    if call.tunnel is not None:
        return _wrong_host(endpoint, call, call.tunnel)
    if identity.STAND_IN in call.headers and not call.secure:
        return access.check_access(registry.token, _as_if_local(registry, call), call.peer)
    if "origin" in call.headers:
        return access.from_web_page(registry.token, _as_if_local(registry, call))
    return None


def warn_of_extra_slash(endpoint: Endpoint, call: Call, sent: str) -> None:
    if sent.startswith("//") or not endpoint.service.allows_final_slash:
        call.findings.append(rules.EXTRA_SLASH.finding(sent=sent, path=call.path))


def _as_if_local(registry: Registry, call: Call) -> dict[str, str]:
    """A hosts file may point an ISO's name here. No stranger's page can have such a name."""
    if call.host not in registry.iso_hosts and call.host not in call.sandbox.world.network.hosts:
        return call.headers
    headers = call.headers | {"host": "localhost"}
    if headers.get("origin", "").partition("://")[2] == call.headers["host"]:
        del headers["origin"]
    return headers


def _wrong_host(endpoint: Endpoint, call: Call, host: str) -> Finding | None:
    service = endpoint.service
    if not service.hosts or host in service.hosts or host in call.sandbox.world.network.hosts:
        return None
    hosts = " or ".join(service.hosts)
    return rules.WRONG_HOST.finding(path=call.path, host=host, service=service.title, hosts=hosts)
