"""Endpoints that stand in where a request matches none, so that the journal explains it."""

from collections.abc import Collection, Sequence

from werkzeug.exceptions import HTTPException, MethodNotAllowed

from isosim.core.formats.text import suggest
from isosim.core.journal import Outcome
from isosim.core.rules import Basis, Rule
from isosim.http import rules
from isosim.http.call import Call, Reply
from isosim.http.service import NO_SERVICE, Endpoint, Service, plain_refusal

# The one service whose document lists its HTTP statuses.
_SPECIFIED_FOR = "emkt"
# The simulator's own paths, and those that browsers request by themselves, are not journalled.
_NOT_FOR_AN_ISO = ("/_isosim", "/console", "/favicon.ico", "/.well-known")


def endpoint_for(
    services: Collection[Service], method: str, path: str, error: HTTPException
) -> Endpoint | None:
    """The endpoint that explains a routing `error`, unless the request was not meant for an ISO."""
    if path == "/" or path.startswith(_NOT_FOR_AN_ISO) or error.code not in (404, 405):
        return None
    service = _owner(services, path)
    basis = Basis.SPECIFIED if service.name == _SPECIFIED_FOR else Basis.ASSUMED
    if not isinstance(error, MethodNotAllowed):
        hint = suggest(path, (endpoint.path for endpoint in service.endpoints))
        return _refusing(service, rules.NOT_FOUND.based_on(basis), (), path=path, hint=hint)
    if method == "GET" and path.startswith("/access/authenticate"):
        basis = Basis.OBSERVED
    allowed = sorted(error.valid_methods or ())
    rule = rules.METHOD_NOT_ALLOWED.based_on(basis)
    headers = [("Allow", ", ".join(allowed))]
    return _refusing(service, rule, headers, method=method, allowed=" or ".join(allowed))


def _owner(services: Collection[Service], path: str) -> Service:
    root = path.lstrip("/").partition("/")[0].lower()
    return next((s for s in services if s.prefix.split("/")[1].lower() == root), NO_SERVICE)


def _refusing(
    service: Service, rule: Rule, headers: Sequence[tuple[str, str]], **values: str
) -> Endpoint:
    def view(call: Call) -> Reply:
        call.outcome = Outcome.REJECTED
        call.findings.append(finding := rule.finding(None, **values))
        reply = plain_refusal(call, [finding])
        reply.headers = headers
        return reply

    return Endpoint(service, (), "", "unknown", view)
