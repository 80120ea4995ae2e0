"""The one place where the parts are wired together."""

from collections.abc import Iterable
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from isosim.api.base import token_problem
from isosim.console import blueprint as console
from isosim.control import blueprint as control
from isosim.control import guard
from isosim.control.problems import problem
from isosim.core import hostnames, timetext
from isosim.core.authority import Authority
from isosim.core.errors import InputError, StorageError
from isosim.core.formats.schemas import Schemas
from isosim.http import blueprints, unmatched_routes
from isosim.sandbox.registry import Registry
from isosim.services import CATALOG
from isosim.services.sso.routes.callers import LoginExpiry
from isosim.world import loading
from isosim.world.model import World

if TYPE_CHECKING:
    from isosim.http.learning import Learner

MAX_SANDBOXES = 10_000
MAX_SNAPSHOT_BYTES = 512 * 2**20


def create_app(
    *,
    now: str | datetime | None = None,
    world: str | Path | World | None = None,
    schema_dir: str | Path | None = None,
    max_sandboxes: int = MAX_SANDBOXES,
    allow_hosts: Iterable[str] = (),
    token: str | None = None,
    state_dir: str | Path | None = None,
    db: str | Path | None = None,
    max_snapshot_bytes: int = MAX_SNAPSHOT_BYTES,
    learner: "Learner | None" = None,
) -> Flask:
    """The simulator as a Flask app, which a WSGI host can serve or `connect` can call directly.

    `now` freezes the default sandbox. `world` is that sandbox's, and new ones' (else "demo").
    `allow_hosts` are the hosts, besides loopback, that the simulator may be told to call.
    Without a `token`, only this machine may use the control API and the console.
    `state_dir` keeps the certificate authority between runs.
    `db` is an SQLite file that keeps the sandboxes; `registry_of(app).close()` closes it.
    With a `learner`, sandboxes adopt the names that requests bring. `world` defaults to its.
    Sandboxes live in the process, so a WSGI host may use many threads but only one worker.
    """
    world = learner.world if learner and world is None else world
    chosen = world if world is None or isinstance(world, World) else loading.load(world)
    start = None if now is None else timetext.parse_time(str(now))
    registry = Registry(
        CATALOG,
        chosen or loading.load("demo"),
        max_sandboxes,
        max_snapshot_bytes,
        Schemas(None if schema_dir is None else Path(schema_dir)),
        hostnames.parse_all(allow_hosts),
    )
    registry.token = _checked(token)
    registry.authority = Authority(None if state_dir is None else Path(state_dir))
    registry.iso_hosts = tuple(
        host for service in CATALOG.services.values() for host in service.hosts
    )
    registry.logins = LoginExpiry()
    registry.learner = learner
    app = Flask("isosim", static_folder=None)
    app.url_rule_class = blueprints.UrlRule
    app.url_map.merge_slashes = False
    app.extensions["isosim"] = registry
    for service in CATALOG.services.values():
        app.register_blueprint(blueprints.blueprint(service, registry))
    app.register_blueprint(control.blueprint(registry))
    app.register_blueprint(console.blueprint(registry))
    guard.install(app, registry, CATALOG.services)
    app.register_error_handler(HTTPException, lambda error: _unrouted(registry, error))
    app.wsgi_app = blueprints.with_sandbox_prefix(app.wsgi_app)  # type: ignore[method-assign,assignment]
    _open(registry, start, chosen, db)
    return app


def registry_of(app: Flask) -> Registry:
    registry: Registry = app.extensions["isosim"]
    return registry


def _open(
    registry: Registry, now: datetime | None, world: World | None, db: str | Path | None
) -> None:
    if db is None:
        registry.open(now, world, None)
        return

    from isosim.sandbox.database.sandboxes import SqliteDatabase

    database = SqliteDatabase(Path(db), CATALOG)
    try:
        registry.open(now, world, database)
    except (InputError, StorageError) as error:
        database.close()
        raise InputError(str(error)) from None


def _checked(token: str | None) -> str | None:
    if problem := token_problem(token):
        raise InputError(problem)
    return token


def _unrouted(registry: Registry, error: HTTPException) -> Response:
    path, services = request.path, CATALOG.services.values()
    if endpoint := unmatched_routes.endpoint_for(services, request.method, path, error):
        return blueprints.respond(registry, endpoint)
    detail = f"There is nothing at {path}" if error.code == 404 else error.description
    response = problem(error.code or 500, detail or "")
    if isinstance(error, MethodNotAllowed):
        response.allow.update(error.valid_methods or ())
    return response
