"""The server's side of TLS."""

import contextlib
import socket
import ssl
import tempfile
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from isosim.core import hostnames
from isosim.sandbox.registry import Registry

_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_CACHED_CONTEXTS = 256
_RECORD_BYTES = 16 * 1024
_MAX_ADMITTED = 100
# The types of a handshake record, and of a Certificate message (RFC 8446 5.1 and 4).
_CERTIFICATE_MESSAGE = 22, 11


class Session:
    """TLS for one connection. It does no I/O: bytes go in, and bytes come out."""

    def __init__(self, context: ssl.SSLContext) -> None:
        self._incoming, self._outgoing = ssl.MemoryBIO(), ssl.MemoryBIO()
        self._tls = context.wrap_bio(self._incoming, self._outgoing, server_side=True)
        # The client's first bytes, which name the host that it wants.
        self.hello = b""
        self.is_established = self.at_eof = False
        # The client's, in DER.
        self.certificate: bytes | None = None

    def decrypt(self, data: bytes) -> bytes:
        """Raises `ssl.SSLError`."""
        self.hello = self.hello or data[:_RECORD_BYTES]
        self._incoming.write(data)
        chunks = []
        with contextlib.suppress(ssl.SSLWantReadError):
            if not self.is_established:
                self._tls.do_handshake()
                self.is_established, self.certificate = True, self._tls.getpeercert(True)
            while chunk := self._tls.read(_RECORD_BYTES):
                chunks.append(chunk)
            self.at_eof = True
        return b"".join(chunks)

    def encrypt(self, data: bytes) -> bytes:
        """The result begins with whatever the handshake has yet to send."""
        rest = memoryview(data)
        while rest:
            rest = rest[self._tls.write(rest) :]
        return self._outgoing.read()

    def close(self) -> bytes:
        """The closing message, or the alert that says why the handshake failed."""
        with contextlib.suppress(ssl.SSLError):
            self._tls.unwrap()
        return self._outgoing.read()


class Contexts:
    """A certificate for each name that a client asks for, made on first use."""

    def __init__(self, registry: Registry, own_names: Sequence[str], scratch: Path) -> None:
        self._registry = registry
        self._scratch = scratch
        own = map(str.lower, (*own_names, socket.gethostname()))
        names = (*_LOOPBACK, *own, *registry.default_world.network.hosts)
        self._own_names = tuple(dict.fromkeys(filter(hostnames.is_host, names)))
        self._context = lru_cache(_CACHED_CONTEXTS)(self._build)
        self._admitted: set[bytes] = set()

    def for_host(self, host: str) -> ssl.SSLContext:
        return self._context((host,), self._trusted())

    def for_https_port(self) -> ssl.SSLContext:
        """It has no certificate itself. The host that the client names picks another context."""
        context = self._asking_for_a_certificate()
        context.sni_callback = self._choose
        return context

    def _choose(self, tls: ssl.SSLSocket | ssl.SSLObject, name: str | None, _: object) -> None:
        host, registry = (name or "").lower(), self._registry
        if host in registry.iso_hosts or any(host in s.world.network.hosts for s in registry.all()):
            tls.context = self.for_host(host)
        else:
            tls.context = self._context(self._own_names, self._trusted())

    def _trusted(self) -> frozenset[str]:
        """Of every sandbox, since a request picks its sandbox only after the handshake."""
        networks = (sandbox.world.network for sandbox in self._registry.all())
        return frozenset(pem for network in networks for pem in network.authorities.values())

    def _build(self, hosts: tuple[str, ...], trusted: frozenset[str]) -> ssl.SSLContext:
        from isosim.core import certificates

        authority = self._registry.authority.own
        context = self._asking_for_a_certificate()
        context.load_verify_locations(cadata=authority.certificate_pem().decode())
        for pem in trusted:
            context.load_verify_locations(cadata=certificates.der_of(pem))
        # The ssl module reads a key only from a file.
        with tempfile.TemporaryDirectory(dir=self._scratch) as folder:
            path = Path(folder, "server.pem")
            path.write_bytes(certificates.for_server(authority, hosts).pem())
            context.load_cert_chain(path)
        return context

    def _asking_for_a_certificate(self) -> ssl.SSLContext:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.verify_mode = ssl.CERT_OPTIONAL
        # A world may trust an issuing authority, or one certificate, without the root above it.
        context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
        if self._registry.learner:
            # The ssl module has no public way to see a certificate before it is verified.
            context._msg_callback = self._admit  # type: ignore[attr-defined]
        return context

    def _admit(
        self, tls: ssl.SSLObject, way: str, version: int, record: int, kind: int, message: bytes
    ) -> None:
        """Lets a certificate of any issuer through the handshake, so that it can be learnt.

        The client must still hold its key, and it identifies nobody until a world lists it.
        """
        if way != "read" or (record, kind) != _CERTIFICATE_MESSAGE:
            return
        # The first certificate follows its length, that of the list, and in TLS 1.3 a zero byte.
        start = 11 if version == ssl.TLSVersion.TLSv1_3 else 10
        der = message[start : start + int.from_bytes(message[start - 3 : start])]
        if der and (der in self._admitted or len(self._admitted) < _MAX_ADMITTED):
            with contextlib.suppress(ssl.SSLError):  # It is malformed, and the handshake will fail.
                tls.context.load_verify_locations(cadata=der)
                self._admitted.add(der)


def server_name(hello: bytes) -> str | None:
    """The host that a client's first TLS message asks for."""
    names: list[str | None] = []
    context, incoming = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), ssl.MemoryBIO()
    context.sni_callback = lambda _tls, name, _context: names.append(name)
    incoming.write(hello)
    with contextlib.suppress(ssl.SSLError):  # It has no certificate to go on with.
        context.wrap_bio(incoming, ssl.MemoryBIO(), server_side=True).do_handshake()
    return names[0].lower() if names and names[0] else None
