"""Logging in and out, and finding the login that a token belongs to."""

import base64
import hashlib
from collections.abc import Sequence
from datetime import timedelta
from itertools import islice

from msgspec import Struct

from isosim.core import timetext
from isosim.core.journal import Outcome
from isosim.core.rules import LEARN_ADVICE, Basis, Finding, Refusal, stands
from isosim.sandbox.sandbox import Sandbox
from isosim.services.sso import rules
from isosim.services.sso.records import LOGINS, Login
from isosim.world.participants import User

_TOKEN_LENGTH = 98


class Caller(Struct, frozen=True):
    """A logged-in user, acting for one account."""

    user: str
    account: str
    read_only: bool

    def require_write_access(self) -> None:
        if self.read_only:
            rules.READ_ONLY.enforce(user=self.user)


def check_password(sandbox: Sandbox, name: str | None, password: str | None) -> str:
    if name is None or password is None:
        raise rules.BAD_CREDENTIALS.refusal(problem="A header is missing.")
    user = sandbox.world.users.get(name)
    if user is None:
        raise rules.BAD_CREDENTIALS.refusal(problem=f"There is no user {name!r}. {LEARN_ADVICE}")
    if user.password != password and not user.any_password:
        rules.BAD_CREDENTIALS.enforce(problem=f"This is not the password of {name}.")
    return name


def log_in(sandbox: Sandbox, user: str, host: str = "") -> str:
    """A new token. It follows from the seed, the user and a counter, so runs repeat exactly."""
    number = sandbox.store.next(f"sso.logins.{user}")
    digest = hashlib.shake_256(f"{sandbox.world.seed}/{user}/{number}".encode()).digest(75)
    token = base64.urlsafe_b64encode(digest).decode()[:_TOKEN_LENGTH]
    sandbox.store.put(LOGINS, Login(token, user, sandbox.now, host))
    return token


def log_out(sandbox: Sandbox, token: str) -> None:
    sandbox.store.delete(LOGINS, token)


def find_login(
    sandbox: Sandbox, token: str | None, cookies: Sequence[str], basis: Basis
) -> tuple[Login, User]:
    """The live login behind `token`. `cookies` are the names under which it was looked for.

    `basis` is the evidence for how the service treats a request without a login.
    """
    login = sandbox.store.get(LOGINS, token)
    user = sandbox.world.users.get(login.user) if login else None
    if login is None or user is None:
        problem = "No login has this token." if token else "The request carries no login."
        raise rules.NOT_LOGGED_IN.based_on(basis).refusal(problem=problem, cookie=cookies[0])
    minutes = sandbox.world.sso.login_minutes
    if minutes is not None and sandbox.now >= (ended := login.since + timedelta(minutes=minutes)):
        rules.LOGIN_EXPIRED.enforce(ended=timetext.format_local(ended))
    return login, user


def acting_for(sandbox: Sandbox, name: str, user: User, account: str | None) -> Caller:
    chosen = account or (user.accounts[0] if user.accounts else "any PJM account")
    if chosen not in user.accounts:
        accounts = ", ".join(user.accounts) or "none"
        finding = rules.WRONG_ACCOUNT.finding(user=name, account=chosen, accounts=accounts)
        if chosen not in sandbox.world.accounts or stands(finding):
            raise Refusal(finding)
    return Caller(name, chosen, user.read_only)


def login_warnings(sandbox: Sandbox, user: str) -> list[Finding]:
    """A warning when this user's last two logins were each used for a single request."""
    recent = (e for e in islice(reversed(sandbox.journal), 64) if e.user == user)
    steps = [e for e in recent if e.endpoint != "logout"][:4]
    wasteful = [e.service == "sso" for e in steps] == [False, True, False, True]
    if wasteful and not any(e.outcome is Outcome.FAULTED or e.status == 401 for e in steps):
        return [rules.LOGIN_PER_REQUEST.finding(user=user)]
    return []
