"""The neighbour's endpoint."""

import base64
from collections.abc import Sequence

from isosim.core.formats import xmlfile
from isosim.core.listing import declared_in
from isosim.core.rules import Finding, Refusal
from isosim.core.store import Table
from isosim.http.call import Call, Reply
from isosim.http.identity import certificate_user
from isosim.http.service import Service, plain_refusal
from isosim.services.nsi import examples, learning, records, rules
from isosim.services.nsi.messages import query, reply
from isosim.services.nsi.rules import requests
from isosim.services.nsi.service import checkout, polling
from isosim.services.nsi.service.getnsi import get_nsi
from isosim.services.sso.routes import callers
from isosim.services.sso.service import check_password

_WAYS = {
    "certificate": "a client certificate (X-Isosim-User over plain HTTP)",
    "login": "a PJM login cookie",
    "basic": "HTTP Basic",
}


def _refuse(call: Call, findings: Sequence[Finding]) -> Reply:
    refusal = plain_refusal(call, findings)
    if refusal.status == 401 and "basic" in call.sandbox.world.nsi.identify_by:
        # Java and .NET send Basic credentials only when challenged.
        refusal.headers = (("WWW-Authenticate", 'Basic realm="NSI", charset="UTF-8"'),)
    return refusal


service = Service(
    name="nsi",
    title="NSI automated checkout",
    prefix="/NSI/rest",
    hosts=("nsi.pjm.com",),
    allows_final_slash=False,
    tables=declared_in(Table, records),
    rules=rules.RULES,
    events=polling.HANDLERS,
    listeners=[*checkout.LISTENERS, *polling.LISTENERS],
    refuse=_refuse,
    learn=learning.learn,
    examples=examples.EXAMPLES,
    recognise=examples.recognise,
)


@service.route("GET", "/getnsi", "getnsi")
def getnsi(call: Call) -> Reply:
    call.user = user = _caller(call)
    parameters = call.query
    call.findings += query.warnings(parameters)
    answer = get_nsi(call.sandbox, user, query.parse(parameters))
    return Reply(reply.render(answer), xmlfile.CONTENT_TYPE)


def _caller(call: Call) -> str | None:
    """None if the world lets a request do without a user."""
    ways = call.sandbox.world.nsi.identify_by
    if "certificate" in ways and (user := certificate_user(call)):
        return user
    if "login" in ways and callers.token_of(call):
        return callers.login_of(call)[0].user
    scheme, _, encoded = call.headers.get("authorization", "").partition(" ")
    problem = "The request identifies no user."
    if "basic" in ways and scheme.lower() == "basic":
        try:
            name, _, password = base64.b64decode(encoded.strip(), validate=True).partition(b":")
            return check_password(call.sandbox, name.decode(), password.decode())
        except ValueError:
            problem = "The Basic credentials are not user:password in UTF-8 and Base64."
        except Refusal:
            problem = "The Basic user or password is wrong."
    requests.NOT_IDENTIFIED.enforce(problem=problem, ways=" or ".join(_WAYS[w] for w in ways))
    return None
