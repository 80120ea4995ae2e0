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
    if name is None and (subject := trusted_subject(call, world.network)):
        name = world.network.user_of(subject)
    return (world.fallback_user() or name) if name == FIRST_USER else name


def issued_to(certificate: bytes, authority: Authority) -> str | None:
    """The user for whom the simulator made this certificate, if it did."""
    return dict(_subject(certificate, authority) or ()).get("cn")


def trusted_subject(call: Call, network: Network) -> frozenset[tuple[str, str]] | None:
    """The handshake accepts the authorities of every sandbox, so the issuer is checked again."""
    pem = "\n".join(network.authorities.values())
    return _subject(call.certificate, pem) if call.certificate else None


@lru_cache(1024)
def _subject(certificate: bytes, issuers: Authority | str) -> frozenset[tuple[str, str]] | None:
    from isosim.core import certificates

    pem = issuers if isinstance(issuers, str) else issuers.own.certificate_pem().decode()
    return certificates.subject_if_trusted(certificate, pem) if pem else None
