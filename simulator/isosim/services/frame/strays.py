"""Endpoints that stand in where a request matches none, so that the journal explains it."""

from collections.abc import Collection, Sequence

from isosim.core.journal import Outcome
from isosim.core.rules import Finding
from isosim.core.text import suggest
from isosim.services.frame import rules
from isosim.services.frame.http import Call, Reply
from isosim.services.frame.service import Endpoint, Service, plain_refusal

_NO_SERVICE = Service(name="http", title="HTTP", prefix="", hosts=())


def not_found(services: Collection[Service], path: str) -> Endpoint:
    service = _owner(services, path)
    hint = suggest(path, (endpoint.path for endpoint in service.endpoints))
    return _refusing(service, rules.NOT_FOUND.finding(path=path, hint=hint), ())


def wrong_method(
    services: Collection[Service], path: str, method: str, allowed: Collection[str]
) -> Endpoint:
    finding = rules.METHOD_NOT_ALLOWED.finding(method=method, allowed=" or ".join(sorted(allowed)))
    return _refusing(_owner(services, path), finding, [("Allow", ", ".join(sorted(allowed)))])


def _owner(services: Collection[Service], path: str) -> Service:
    root = path.lstrip("/").partition("/")[0].lower()
    return next((s for s in services if s.prefix.split("/")[1].lower() == root), _NO_SERVICE)


def _refusing(service: Service, finding: Finding, headers: Sequence[tuple[str, str]]) -> Endpoint:
    def view(call: Call) -> Reply:
        call.outcome = Outcome.REJECTED
        call.findings.append(finding)
        reply = plain_refusal(call, [finding])
        reply.headers = headers
        return reply

    return Endpoint(service, (), "", "unknown", view)
