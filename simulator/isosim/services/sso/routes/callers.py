"""How the PJM services learn who is calling, and answer when nobody is."""

from collections.abc import Sequence

from isosim.core.rules import Basis, Finding
from isosim.http.call import Call, Reply
from isosim.services.sso import messages, rules, service
from isosim.services.sso.records import LOGINS, Login
from isosim.world.participants import User

# The evidence for what a service answers without a login, by the first part of its path.
_NO_LOGIN = {"marketsgateway": Basis.SPECIFIED, "inschedule": Basis.OBSERVED}


def cookie_names(host: str) -> tuple[str, ...]:
    """The names that work on `host`. Assumed: both do where the host is not PJM's."""
    if not host.endswith(".pjm.com"):
        return ("pjmauth", "pjmauthtrain")
    return ("pjmauthtrain",) if host.endswith("train.pjm.com") else ("pjmauth",)


def token_of(call: Call) -> str | None:
    return _token_under(cookie_names(call.host), call)


def _token_under(names: Sequence[str], call: Call) -> str | None:
    for name in names:
        if token := call.cookie(name):
            return token
    return None


def login_of(call: Call) -> tuple[Login, User]:
    host, basis = call.host, _NO_LOGIN.get(call.path.split("/", 2)[1], Basis.ASSUMED)
    cookies = cookie_names(host)
    login, user = service.find_login(call.sandbox, _token_under(cookies, call), cookies, basis)
    call.user = login.user
    if len(cookies) == 1 and cookies[0] not in cookie_names(login.host):
        call.findings.append(rules.OTHER_ENVIRONMENT.finding(issuer=login.host, host=host))
    # These two tests spare nearly every request the closer look.
    if '"' in (header := call.headers["cookie"]) or header.count("pjmauth") > 1:
        _check_cookie(call, cookies)
    return login, user


def _check_cookie(call: Call, names: Sequence[str]) -> None:
    pairs = (pair.strip().partition("=") for pair in call.headers["cookie"].split(";"))
    sent = [(name, value) for name, _, value in pairs if name in names]
    if any('"' in value for _, value in sent):
        _warn(call, "a token in quotes", "Send the tokenId without its quotes")
    if len(set(sent)) > len(dict(sent)):
        _warn(call, "two tokens under one cookie name", "Send only the latest token")


def _warn(call: Call, form: str, remedy: str) -> None:
    call.findings.append(rules.UNDOCUMENTED_FORM.finding(form=form, remedy=remedy))


def identify(call: Call) -> service.Caller:
    """The logged-in user and the account it acts for. Both are noted for the journal."""
    login, user = login_of(call)
    named = call.headers.get("suma-account")
    caller = service.acting_for(call.sandbox, login.user, user, named)
    call.account = caller.account
    if named == "":
        _warn(call, "an empty Suma-Account", "Name an account in it, or leave it out")
    if not named and len(user.accounts) > 1:
        who = {"user": login.user, "account": caller.account, "accounts": ", ".join(user.accounts)}
        call.findings.append(rules.ACCOUNT_NOT_NAMED.finding(None, **who))
    return caller


def lacks_login(findings: Sequence[Finding]) -> bool:
    return findings[0].rule in (rules.NOT_LOGGED_IN.id, rules.LOGIN_EXPIRED.id)


def sign_in_page() -> Reply:
    """What InSchedule and Power Meter send, with status 200, in place of a 401."""
    return Reply(messages.SIGN_IN_PAGE, "text/html; charset=utf-8")


class LoginExpiry:
    """Ends a login ahead of its time, for the fault `expire_login`."""

    def carried_by(self, call: Call) -> bool:
        """A request to log in does not depend on the cookie that it may still carry."""
        login = call.sandbox.store.get(LOGINS, token_of(call))
        return login is not None and not call.path.startswith("/access/authenticate")

    def end(self, call: Call) -> None:
        service.log_out(call.sandbox, token_of(call) or "")
