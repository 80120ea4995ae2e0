"""Learns logins, from sign-on and from certificates."""

from isosim.http.call import Call
from isosim.http.identity import certificate_name
from isosim.world.learning.draft import Draft
from isosim.world.participants import FIRST_USER, User


def learn(call: Call, draft: Draft) -> None:
    name = call.headers.get("x-openam-username")
    if name and not call.path.rstrip("/").endswith("/logout"):
        adopt_login(draft, name)


def adopt_login(draft: Draft, name: str) -> None:
    if name in draft.world.users:
        return
    first = draft.world.fallback_user()
    if first and not draft.world.users[first].any_password:
        draft.set(("default_user",), first)  # It stays so, wherever in the file the new user goes.
    if draft.is_guess(("users", FIRST_USER), "id"):
        draft.rename("users", FIRST_USER, name)
    else:
        draft.add(("users", name), User(any_password=True), defaults=["id"] * (name == FIRST_USER))


def certificate_user(call: Call, draft: Draft) -> str | None:
    """Adopts the owner of the request's certificate, if it has one."""
    if not (name := certificate_name(call, draft.world)):
        return None
    adopt_login(draft, name)
    # Later runs give the client this user's certificate, unless they are told otherwise.
    if draft.world.default_user is None and draft.world.users[name].any_password:
        draft.set(("default_user",), name)
    return name
