"""How the PJM services learn who is calling, and answer when nobody is."""

from collections.abc import Sequence

from isosim.core.rules import Finding
from isosim.services.frame.http import Call, Reply
from isosim.services.sso import messages, rules, service
from isosim.services.sso.records import Login
from isosim.world.participants import User


def cookie_names(host: str) -> tuple[str, ...]:
    """The names that work on `host`. Assumed: both do where the host is not PJM's."""
    if not host.endswith(".pjm.com"):
        return ("pjmauth", "pjmauthtrain")
    return ("pjmauthtrain",) if host.endswith("train.pjm.com") else ("pjmauth",)


def token_of(call: Call) -> str | None:
    for name in cookie_names(call.host):
        if token := call.cookie(name):
            return token
    return None


def login_of(call: Call) -> tuple[Login, User]:
    login, user = service.recognise(call.sandbox, token_of(call), cookie_names(call.host))
    call.user = login.user
    return login, user


def identify(call: Call) -> service.Caller:
    """The logged-in user and the account it acts for. Both are noted for the journal."""
    login, user = login_of(call)
    caller = service.acting_for(login.user, user, call.headers.get("suma-account"))
    call.account = caller.account
    return caller


def lacks_login(findings: Sequence[Finding]) -> bool:
    return findings[0].rule in (rules.NOT_LOGGED_IN.id, rules.LOGIN_EXPIRED.id)


def sign_in_page() -> Reply:
    """What InSchedule and Power Meter send, with status 200, in place of a 401."""
    return Reply(messages.SIGN_IN_PAGE, "text/html; charset=utf-8")
