"""Learns logins, and the certificates that clients bring."""

import hashlib
import ssl

from isosim.http.call import Call
from isosim.http.identity import certificate_name, trusted_subject
from isosim.world.learning.draft import WorldDraft
from isosim.world.network import subject_text
from isosim.world.participants import FIRST_USER, User


def learn(call: Call, draft: WorldDraft) -> None:
    name, path = call.headers.get("x-openam-username"), call.path.rstrip("/")
    if name and not path.endswith("/logout"):
        adopt_login(draft, name)
        if path.endswith("/pjmauthcert"):
            _adopt_certificate(call, draft, name)


def adopt_login(draft: WorldDraft, name: str) -> None:
    if name in draft.world.users:
        return
    first = draft.world.fallback_user()
    if first and not draft.world.users[first].any_password:
        draft.set(("default_user",), first)  # It stays so, wherever in the file the new user goes.
    if draft.is_guess(("users", FIRST_USER), "id"):
        draft.rename("users", FIRST_USER, name)
    else:
        draft.add(("users", name), User(any_password=True), defaults=["id"] * (name == FIRST_USER))


def certificate_user(call: Call, draft: WorldDraft) -> str | None:
    """Adopts the owner of the request's certificate, if it has one."""
    _adopt_certificate(call, draft, draft.world.fallback_user() or FIRST_USER)
    if not (name := certificate_name(call, draft.world)):
        return None
    adopt_login(draft, name)
    # Later runs give the client this user's certificate, unless they are told otherwise.
    if draft.world.default_user is None and draft.world.users[name].any_password:
        draft.set(("default_user",), name)
    return name


def _adopt_certificate(call: Call, draft: WorldDraft, user: str) -> None:
    """Gives `user` the client's own certificate, unless it has an owner. Its issuer is not trusted.

    One that renews a known certificate has the same subject, and so the same owner.
    """
    if not call.certificate or certificate_name(call, draft.world):
        return
    if trusted_subject(call, draft.world.network) is None:
        name = f"client-{hashlib.sha256(call.certificate).hexdigest()[:8]}"
        draft.add(("network", "authorities", name), ssl.DER_cert_to_PEM_cert(call.certificate))
    subject = trusted_subject(call, draft.world.network)
    if subject and draft.world.network.user_of(subject) is None:
        draft.add(("network", "subjects", subject_text(subject)), user)
