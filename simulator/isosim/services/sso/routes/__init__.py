"""Sign-on's URLs."""

from collections.abc import Sequence

from isosim.core.listing import declared_in
from isosim.core.rules import Finding, Rule
from isosim.core.store import Table
from isosim.http.call import Call, Reply
from isosim.http.identity import certificate_user
from isosim.http.service import Service
from isosim.services.sso import learning, messages, records, rules
from isosim.services.sso import service as sign_on
from isosim.services.sso.routes import callers

_JSON = "application/json"


def _refuse(_call: Call, findings: Sequence[Finding]) -> Reply:
    return Reply(messages.unauthorized(findings[0].message), _JSON, 401)


service = Service(
    name="sso",
    title="PJM sign-on",
    prefix="/access",
    hosts=("sso.pjm.com", "ssotrain.pjm.com"),
    tables=declared_in(Table, records),
    rules=declared_in(Rule, rules),
    refuse=_refuse,
    learn=learning.learn,
)


@service.route("POST", "/authenticate", "authenticate", quick=True)
def authenticate(call: Call) -> Reply:
    return _log_in(call, _password_user(call))


@service.route("POST", "/authenticate/pjmauthcert", "authenticate", quick=True)
def authenticate_with_certificate(call: Call) -> Reply:
    user, owner = _password_user(call), certificate_user(call)
    if owner != user:
        found = f"this one belongs to {owner}" if owner else "none of a known user came"
        rules.CERTIFICATE_REQUIRED.enforce(user=user, found=found)
    return _log_in(call, user)


@service.route("POST", "/logout", "logout", quick=True)
def logout(call: Call) -> Reply:
    login, _ = callers.login_of(call)
    sign_on.log_out(call.sandbox, login.token)
    _warn_of_unused_input(call)
    return Reply(messages.LOGGED_OUT, _JSON)


def _password_user(call: Call) -> str:
    name, password = call.headers.get("x-openam-username"), call.headers.get("x-openam-password")
    call.user = name if name in call.sandbox.world.users else None
    return sign_on.check_password(call.sandbox, name, _as_typed(password))


def _as_typed(header: str | None) -> str | None:
    """Headers arrive as Latin-1, which is what Python clients send; curl sends UTF-8."""
    try:
        return header and header.encode("latin-1").decode()
    except UnicodeError:
        return header


def _log_in(call: Call, user: str) -> Reply:
    call.findings += sign_on.login_warnings(call.sandbox, user)
    _warn_of_unused_input(call)
    return Reply(messages.logged_in(sign_on.log_in(call.sandbox, user, call.host)), _JSON)


def _warn_of_unused_input(call: Call) -> None:
    if call.query_string:
        call.findings.append(rules.UNUSED_INPUT.finding(part="query"))
    if b"".join(call.content.data.split()) not in (b"", b"{}"):
        call.findings.append(rules.UNUSED_INPUT.finding(part="body"))
