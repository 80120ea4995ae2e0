"""Works out who sent each request, and gives it credentials that the sandbox knows."""

import base64
import re
from collections.abc import Iterator

from isosim.compare import secrets
from isosim.compare.answers import Answer
from isosim.compare.requests import Request
from isosim.core.journal import Outcome
from isosim.http.access import basic_credentials
from isosim.http.call import Call
from isosim.http.identity import STAND_IN
from isosim.services.sso import service as sign_on
from isosim.services.sso.routes.callers import cookie_names
from isosim.world.model import World
from isosim.world.participants import FIRST_USER, User

_MAX_GUESSES = 20
_COOKIE = re.compile(r'\b(pjmauth(?:train)?)="?([^;"]*)')
_USER, _PASSWORD = "x-openam-username", "x-openam-password"
_CREDENTIALS = (_PASSWORD, "authorization")


class Logins:
    """A recording shows no client certificate, and may lack its logins or have them scrubbed."""

    def __init__(self) -> None:
        # By the ISO's token: the user and our token. None if two logins gave it, as scrubbing does.
        self._tokens: dict[str, tuple[str, str] | None] = {}
        # By a token whose login was not recorded, or by service: the guess that last worked.
        self._guessed: dict[str, str] = {}
        self._latest: dict[str, None] = {}

    def named_sender(self, request: Request) -> str | None:
        headers = request.headers
        login = None if request.is_login else self._tokens.get(_cookie(request)[1])
        names = (
            headers.get(_USER) if request.is_login else None,
            request.exchange.user,
            login[0] if login and request.service != "nextt" else None,
            headers.get(STAND_IN),
            basic_credentials(headers.get("authorization", ""))[0],
        )
        return next((name for name in names if name and not secrets.is_scrubbed(name)), None)

    def senders(self, request: Request, world: World) -> list[str]:
        """Who may have sent it, the likeliest first."""
        if named := self.named_sender(request):
            return [named]
        account = request.headers.get("suma-account", "")
        guesses = [name for name in self._guesses(request, world) if name in world.users]
        guesses.sort(key=lambda name: not _may_use(request.service, account, name, world))
        return list(dict.fromkeys(guesses))[:_MAX_GUESSES] or [FIRST_USER]

    def _guesses(self, request: Request, world: World) -> Iterator[str]:
        yield self._guessed.get(self._key(request), "")
        yield from reversed(self._latest)
        yield from world.default_first(world.users)

    def _key(self, request: Request) -> str:
        token = _cookie(request)[1]
        return request.service if secrets.is_scrubbed(token) else token

    def sign(self, call: Call, request: Request, user: str, recorded: Answer) -> None:
        """Credentials that the ISO took are made valid here. Those that it refused are not."""
        headers, world = call.headers, call.sandbox.world
        password = world.users.get(user, User()).password
        cookie, token = _cookie(request)
        cookie = cookie or cookie_names(request.host)[0]
        for name in ("cookie", STAND_IN):
            headers.pop(name, None)
        if login := self._tokens.get(token):
            headers["cookie"] = f"{cookie}={login[1]}"
        if recorded.lacks_login:
            if world.users.get(user, User()).any_password:
                call.headers = {k: v for k, v in headers.items() if k not in _CREDENTIALS}
            return
        call.certificate_owner = user
        if request.is_login:
            headers[_USER], headers[_PASSWORD] = user, password.encode().decode("latin-1")
        elif request.service == "nsi" and "basic" in world.nsi.identify_by and not token:
            encoded = base64.b64encode(f"{user}:{password}".encode()).decode()
            headers["authorization"] = f"Basic {encoded}"
        elif not login and request.service != "nextt":
            headers["cookie"] = f"{cookie}={sign_on.log_in(call.sandbox, user, request.host)}"

    def note(self, request: Request, user: str, recorded: Answer, simulated: Answer) -> None:
        """Remembers the sender of a request that both sides accepted, and a login's tokens."""
        if Outcome.REJECTED in (recorded.outcome, simulated.outcome):
            return
        if not request.is_login:
            self._guessed[self._key(request)] = user
            return
        self._latest.pop(user, None)
        self._latest[user] = None
        self._guessed |= dict.fromkeys(("sso", "emkt", "powermeter", "inschedule"), user)
        theirs, ours = (a.root.get("tokenId") if a.root else "" for a in (recorded, simulated))
        if ours and not secrets.is_scrubbed(theirs):
            is_sure = theirs not in self._tokens and self.named_sender(request)
            self._tokens[theirs] = (user, ours) if is_sure else None


def _cookie(request: Request) -> tuple[str, str]:
    """The name and the token of the login's cookie, or two empty texts."""
    found: list[tuple[str, str]] = _COOKIE.findall(request.headers.get("cookie", ""))
    usual = (each for each in found if each[0] in cookie_names(request.host))
    return next(usual, found[0] if found else ("", ""))


def _may_use(service: str, account: str, name: str, world: World) -> bool:
    if service == "nextt":
        return bool(world.nextt.customers_of(name))
    if service == "nsi":
        return name in world.nsi.readers
    accounts = world.users[name].accounts
    return account in accounts if account else bool(accounts)
