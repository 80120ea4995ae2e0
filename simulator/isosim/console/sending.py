"""Sends a request from the console down the same path as a client's."""

from urllib.parse import unquote

from flask import current_app
from werkzeug.exceptions import HTTPException

from isosim import __version__
from isosim.console.page_context import PageContext
from isosim.core.errors import InputError
from isosim.core.formats.text import require_name
from isosim.core.journal import Entry
from isosim.http import pipeline
from isosim.http.call import Call
from isosim.http.examples import ExampleRequest
from isosim.http.service import Endpoint
from isosim.services import CATALOG
from isosim.services.emkt.records import LEDGER, WEB_SUBMITS, WebSubmit
from isosim.services.sso import service as sign_on

_BY_CERTIFICATE = ("nextt", "nsi")


def send(context: PageContext, wanted: ExampleRequest, account: str = "") -> Entry:
    """Call it with the lock held. It signs in for this one request, with no journal entry."""
    sandbox, store = context.sandbox, context.sandbox.store
    require_name("user", wanted.user, sandbox.world.users)
    path, _, query = wanted.target.partition("?")
    path = unquote(path).removesuffix("/")
    endpoint, variables = _endpoint(wanted.method, path)
    given = {"content-type": wanted.content_type, "suma-account": account}
    headers = {name: value for name, value in given.items() if value}
    headers["user-agent"] = f"isosim-console/{__version__}"
    token, ledger = None, store.get(LEDGER, 0)
    if endpoint.service.name not in _BY_CERTIFICATE:
        with store.transaction():
            token = sign_on.log_in(sandbox, wanted.user)
        headers["cookie"] = f"pjmauth={token}"
    oversize = len(wanted.body) > sandbox.world.limits.body_bytes
    call = Call(
        sandbox=sandbox,
        method=wanted.method,
        path=path,
        query_string=query,
        headers=headers,
        body=b"" if oversize else wanted.body,
        oversize=oversize,
        secure=True,
        certificate_owner=wanted.user,
    )
    pipeline.answer(context.registry, endpoint, call, variables)
    with store.transaction():
        if token:
            sign_on.log_out(sandbox, token)
        if (after := store.get(LEDGER, 0)) and after != ledger:
            store.put(WEB_SUBMITS, WebSubmit(after.last))
    return next(reversed(sandbox.journal))


def _endpoint(method: str, path: str) -> tuple[Endpoint, dict[str, object]]:
    try:
        name, variables = current_app.url_map.bind("").match(path, method)
    except HTTPException:
        name = ""
    service, _, number = name.partition(".")
    if service not in CATALOG.services:
        raise InputError(f"No ISO endpoint takes {method} {path}")
    return CATALOG.services[service].endpoints[int(number)], dict(variables)
