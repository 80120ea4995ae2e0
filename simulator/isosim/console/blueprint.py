"""The console's URLs."""

from functools import partial
from itertools import count

from flask import Blueprint, Response, abort, jsonify, request
from werkzeug.exceptions import HTTPException

from isosim.console import assets, rendering, timeline
from isosim.console.page_context import Page, PageContext, Route
from isosim.console.pages import (
    faults,
    gateway,
    inschedule,
    journal,
    nextt,
    nsi,
    powermeter,
    results,
    rules,
    sandboxes,
    tags,
)
from isosim.control import problems
from isosim.core import timetext
from isosim.core.errors import InputError, StorageError
from isosim.core.rules import Refusal
from isosim.http.blueprints import SANDBOX_ID
from isosim.sandbox.registry import DEFAULT, Registry
from isosim.sandbox.sandbox import Sandbox

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'self'"
)


class ChangeTracker:
    """Tells an open page, without taking any lock, whether it may be out of date."""

    def __init__(self) -> None:
        self._numbers = count(1)
        self._last_control_call = 0

    def count_control_call(self, response: Response) -> Response:
        if request.blueprint == "control" and request.method != "GET":
            self._last_control_call = next(self._numbers)
        return response

    def stamp(self, sandbox: Sandbox) -> str:
        minute = int(sandbox.clock.now().timestamp()) // 60
        return f"{sandbox.generation}.{sandbox.journal.total}.{self._last_control_call}.{minute}"


def blueprint(registry: Registry) -> Blueprint:
    built, tracker = Blueprint("console", __name__), ChangeTracker()
    for module in (
        faults,
        gateway,
        inschedule,
        journal,
        nextt,
        nsi,
        powermeter,
        results,
        rules,
        sandboxes,
        tags,
    ):
        for route in module.pages.declared:
            view = partial(_respond, registry, tracker, route)
            path = f"/console/<sandbox_id>{route.path}"
            built.add_url_rule(path, route.name, view, methods=route.methods)
            if not route.path:
                built.add_url_rule("/", "home", view)
                built.add_url_rule("/console", "console", view)

    # No sandbox's id starts with an underscore.
    @built.get("/console/_static/<version>/<name>")
    def static_file(version: str, name: str) -> Response:
        found = assets.files().get(name) or abort(404)
        response = Response(found.body, content_type=found.content_type)
        if version == assets.version():
            response.headers["Cache-Control"] = "max-age=31536000, immutable"
        return response

    @built.get("/console/<sandbox_id>/stamp")
    def read_stamp(sandbox_id: str) -> Response:
        if (sandbox := registry.find(sandbox_id)) is None:
            return jsonify(gone=True)
        return jsonify(stamp=tracker.stamp(sandbox), now=timetext.format_local(sandbox.clock.now()))

    built.after_app_request(tracker.count_control_call)
    built.after_request(_secured)
    return built


def _respond(registry: Registry, tracker: ChangeTracker, route: Route, **path: str) -> Response:
    wanted = path.pop("sandbox_id", None) or request.environ.get(SANDBOX_ID, DEFAULT)
    context = PageContext(registry, registry.find(wanted) or registry.get(DEFAULT))
    with context.sandbox as sandbox:
        # Read first: a change made while the page is built must still cause a refresh.
        stamp = tracker.stamp(sandbox)
        try:
            registry.get(wanted)
            page = route.view(context, **path)
        except (InputError, StorageError) as error:
            page = _error_page(str(error), problems.from_error(error).status_code)
        except Refusal as refusal:
            page = _error_page(f"{refusal.findings[0].message} {refusal.findings[0].fix}", 400)
        except HTTPException as error:
            page = _error_page(error.description or error.name, error.code or 400)
        clock = timeline.clock_bar(sandbox) if isinstance(page, Page) else None
    context.sandbox.start_deferred_tasks()
    if isinstance(page, Response):
        return page
    html = rendering.render(page, context=context, clock=clock, stamp=stamp, section=route.section)
    return Response(html.encode(errors="replace"), page.status, mimetype="text/html")


def _error_page(message: str, status: int) -> Page:
    return Page("error.html", {"message": message}, status)


def _secured(response: Response) -> Response:
    response.headers["Content-Security-Policy"] = POLICY
    response.headers.setdefault("Cache-Control", "no-store")
    return response
