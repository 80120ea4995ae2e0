"""Who a request's client certificate belongs to."""

from functools import lru_cache

from isosim.core.authority import Authority
from isosim.http.call import Call
from isosim.world.model import World
from isosim.world.network import Network
from isosim.world.participants import FIRST_USER

STAND_IN = "x-isosim-user"


def certificate_user(call: Call) -> str | None:
    """The world's user whose certificate came with the call, if there is one."""
    name = certificate_name(call, call.sandbox.world)
    return name if name in call.sandbox.world.users else None


def certificate_name(call: Call, world: World) -> str | None:
    """Whose certificate came with the call, although the world may have no such user."""
    name = call.certificate_owner if call.secure else call.headers.get(STAND_IN)
    return (world.fallback_user() or name) if name == FIRST_USER else name


def owner_of(certificate: bytes, authority: Authority, network: Network) -> str | None:
    """The handshake accepts the authorities of every sandbox, so the issuer is checked again."""
    if ours := _subject(certificate, authority):
        return dict(ours).get("cn")
    theirs = _subject(certificate, "\n".join(network.authorities.values()))
    return network.user_of(theirs) if theirs else None


@lru_cache(1024)
def _subject(certificate: bytes, issuers: Authority | str) -> frozenset[tuple[str, str]] | None:
    from isosim.core import certificates

    pem = issuers if isinstance(issuers, str) else issuers.own.certificate_pem().decode()
    return certificates.subject_if_issued_by(certificate, pem) if pem else None
