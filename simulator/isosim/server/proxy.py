"""The proxy. It answers for the ISOs' hosts itself, and has no code to connect anywhere."""

import re

from isosim.core import hostnames
from isosim.core.formats.text import suggest
from isosim.core.rules import Finding
from isosim.http import access, rules
from isosim.sandbox.registry import Registry
from isosim.server import replies
from isosim.server.failures import Failures, Head, Tunnel
from isosim.server.requests import Request

_MAX_AUTHORITY = 300


def own_port(sandbox_id: str) -> Tunnel:
    """For the journal, where a request fails on a proxy port before it has named a host."""
    return Tunnel("the proxy", sandbox_id)


class Proxy:
    def __init__(self, registry: Registry, failures: Failures) -> None:
        self._registry = registry
        self._failures = failures

    def admit(self, request: Request, port_sandbox_id: str) -> Tunnel | bytes:
        """Where a request to a proxy port leads, or else the reply that refuses it."""
        authority = request.authority[:_MAX_AUTHORITY]
        user, _ = access.basic_credentials(request.headers.get("proxy-authorization", ""))
        tunnel = Tunnel(hostnames.of_authority(authority), user or port_sandbox_id)
        finding = self._check(request, tunnel)
        if finding is None:
            return tunnel
        head = Head(request.method, authority, request.headers)
        self._failures.record(finding, head, tunnel.sandbox_id, port_sandbox_id, operation="proxy")
        # Clients show a failed CONNECT's status line and hide its body, so both say why.
        reason = re.sub(r"[^ -~]", "?", finding.message[:400])
        status, text = finding.status or 403, f"{finding.message}. {finding.fix}"
        return replies.error(status, text, [("X-Isosim-Rule", finding.rule)], reason)

    def _check(self, request: Request, tunnel: Tunnel) -> Finding | None:
        sandbox, host = self._registry.find(tunnel.sandbox_id), tunnel.host
        if sandbox is None:
            return rules.UNKNOWN_SANDBOX.finding(sandbox=tunnel.sandbox_id)
        if request.method != "CONNECT" and request.target[:8].lower() != b"https://":
            return rules.TUNNEL_REQUIRED.finding(host=host or "anywhere")
        known = [*self._registry.iso_hosts, *sandbox.world.network.hosts]
        if host in known:
            return None
        hint = suggest(host, known) if host.endswith((".pjm.com", ".iso-ne.com")) else ""
        return rules.HOST_REFUSED.finding(host=host, hint=hint)
