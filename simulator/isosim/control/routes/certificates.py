"""The authority's certificate, and the users' own."""

from typing import TYPE_CHECKING

from isosim.api.server import CertificateQuery
from isosim.control.declare import Raw, Routes
from isosim.core import typed
from isosim.core.authority import PKCS12_PASSWORD
from isosim.core.errors import NotFoundError
from isosim.core.formats.text import suggest
from isosim.core.rules import LEARN_ADVICE
from isosim.sandbox.registry import Registry
from isosim.world.entities import Entities

if TYPE_CHECKING:
    from isosim.core.certificates import Credential

routes = Routes("certificates")

_PEM = "application/x-pem-file"
_PKCS12 = "application/x-pkcs12"


@routes.add("GET", "/ca.pem", produces=_PEM)
def authority_pem(registry: Registry) -> Raw:
    """Get the certificate of the authority that clients must trust."""
    return Raw(registry.authority.own.certificate_pem(), _PEM)


@routes.add("GET", "/ca.p12", produces=_PKCS12)
def authority_pkcs12(registry: Registry) -> Raw:
    """Get the authority's certificate as a Java trust store, with the password "isosim"."""
    from isosim.core import certificates

    pem = registry.authority.own.certificate_pem().decode()
    return Raw(certificates.java_trust_store(pem, PKCS12_PASSWORD), _PKCS12)


@routes.add("GET", "/certs/<user>.pem", produces=_PEM)
def user_pem(registry: Registry, user: str, query: CertificateQuery) -> Raw:
    """Get a user's client certificate, followed by its unencrypted key."""
    return Raw(_credential(registry, user, query).pem(), _PEM)


@routes.add("GET", "/certs/<user>.p12", produces=_PKCS12)
def user_pkcs12(registry: Registry, user: str, query: CertificateQuery) -> Raw:
    """Get a user's client certificate and key as PKCS#12, with the password "isosim"."""
    return Raw(_credential(registry, user, query).pkcs12(user, PKCS12_PASSWORD), _PKCS12)


def _credential(registry: Registry, user: str, query: CertificateQuery) -> "Credential":
    sandboxes = registry.all() if query.sandbox is None else [registry.get(query.sandbox)]
    if registry.learner:  # The user may be still to be learnt.
        typed.convert({"users": {user: {}}}, Entities)
    elif not any(user in sandbox.world.users for sandbox in sandboxes):
        hint = suggest(user, sandboxes[0].world.users) or f" {LEARN_ADVICE}"
        raise NotFoundError(f"There is no user {user!r}.{hint}")
    return registry.authority.for_user(user)
