"""Learns who reads which areas."""

from isosim.http.access import basic_credentials
from isosim.http.call import Call
from isosim.services.nsi.messages import query
from isosim.services.sso import learning as logins
from isosim.services.sso.routes import callers
from isosim.world.learning.draft import WorldDraft


def learn(call: Call, draft: WorldDraft) -> None:
    if user := _caller(call, draft):
        for area in query.parse(call.query).areas:
            if area != draft.world.nsi.authority:
                draft.append(("nsi", "readers", user), area)


def _caller(call: Call, draft: WorldDraft) -> str | None:
    ways = draft.world.nsi.identify_by
    if "certificate" in ways and (user := logins.certificate_user(call, draft)):
        return user
    if "login" in ways and callers.token_of(call):
        return callers.login_of(call)[0].user
    name, _ = basic_credentials(call.headers.get("authorization", ""))
    if "basic" in ways and name:
        logins.adopt_login(draft, name)
        return name
    return None
