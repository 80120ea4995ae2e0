"""Checks access to every route that is not an ISO endpoint: the control API and the console."""

from collections.abc import Container

from flask import Flask, Response, request

from isosim.api.base import ROOT
from isosim.control.problems import problem
from isosim.http import access, blueprints
from isosim.sandbox.registry import Registry

_HEALTH = f"{ROOT}/health"


def install(app: Flask, registry: Registry, iso_blueprints: Container[str]) -> None:
    """Covers every route outside `iso_blueprints`, whenever it is added."""

    def is_guarded() -> bool:
        if request.url_rule is None:
            return request.path.startswith(ROOT)
        return request.blueprint not in iso_blueprints

    @app.before_request
    def check() -> Response | None:
        return _refusal(registry.token) if is_guarded() else None

    @app.after_request
    def forbid_embedding(response: Response) -> Response:
        if is_guarded():
            response.headers.setdefault("X-Frame-Options", "SAMEORIGIN")
            response.headers.setdefault("X-Content-Type-Options", "nosniff")
        return response


def _refusal(token: str | None) -> Response | None:
    if request.environ.get(blueprints.TUNNEL):
        return problem(404, "The control API and the console cannot be reached through the proxy")
    headers = {name.lower(): value for name, value in request.headers}
    if _follows_a_link(headers):
        headers.pop("sec-fetch-site", None)
    if request.path == _HEALTH:  # A container's health check has no token.
        finding = access.from_web_page(token, headers)
    else:
        finding = access.check_access(token, headers, request.remote_addr or "")
    if finding is None:
        return None
    response = problem(finding.status or 403, f"{finding.message}. {finding.fix}")
    response.headers["X-Isosim-Rule"] = finding.rule
    if response.status_code == 401:
        response.headers.add("WWW-Authenticate", 'Bearer realm="isosim"')
        response.headers.add("WWW-Authenticate", 'Basic realm="isosim token"')
    return response


def _follows_a_link(headers: dict[str, str]) -> bool:
    """Any page may link to the console: it can neither read the new page nor act in it."""
    opens_a_page = request.method == "GET" and headers.get("sec-fetch-dest") == "document"
    return opens_a_page and not request.path.startswith(ROOT)
