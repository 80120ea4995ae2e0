"""The variables, and the files they name, that send an unmodified client to a sandbox."""

import contextlib
import hashlib
import os
import socket
import tempfile
import threading
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from isosim.api.sandboxes import ProxyPort
from isosim.client import no_proxy, relay
from isosim.client.control import Control, segment
from isosim.client.private_folder import PrivateFolder
from isosim.core import hostnames
from isosim.core.authority import PKCS12_PASSWORD
from isosim.core.errors import InputError

# Files that a client's runtime loads when it starts.
PRELOAD = Path(__file__).with_name("preload")

_PHP = PRELOAD / "php"
_EXTRA_CA = "ISOSIM_EXTRA_CA"
_TRUST = ("SSL_CERT_FILE", "REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE", "NODE_EXTRA_CA_CERTS")
_END_OF_CERTIFICATE = b"-----END CERTIFICATE-----\n"


def prepended(variables: Mapping[str, str], name: str, path: str) -> dict[str, str]:
    """The list of paths `name`, with `path` first."""
    return {name: os.pathsep.join(filter(None, [path, variables.get(name)]))}


class Proxy(NamedTuple):
    """`hosts` are those that it answers for."""

    host: str
    port: int
    hosts: list[str]


class Environment:
    """Its files last until `close()`, or the end of this process."""

    def __init__(self, server: Control, sandbox: Control, sandbox_id: str, url: str) -> None:
        self._url = url
        self._server = server
        self._sandbox = sandbox
        self._sandbox_id = sandbox_id
        self._folder: PrivateFolder | None = None
        self._relay: relay.Relay | None = None
        self._lock = threading.Lock()

    def proxy(self, *, on_loopback: bool = False) -> Proxy:
        """Opens the sandbox's own proxy port, or a relay where that port will not do.

        A container publishes only fixed ports, so the relay goes through the HTTP port. The shared
        proxy port would need a proxy user name to pick the sandbox, which Java does not send.
        """
        opened = self._sandbox.read(ProxyPort, "PUT", "/proxy")
        server = urlsplit(self._server.transport.url)
        host = server.hostname or ""
        if self._relay is None:
            is_direct = server.scheme != "http" or relay.is_reachable(host, opened.port)
            if is_direct and (host in ("127.0.0.1", "localhost") or not on_loopback):
                return Proxy(host, opened.port, opened.hosts)
            sandbox = {"X-Isosim-Sandbox": self._sandbox_id}

            def connect(_: str) -> socket.socket:
                if is_direct:
                    return socket.create_connection((host, opened.port))
                return relay.tunnel((host, server.port or 80), "proxy:80", sandbox)

            self._relay = relay.Relay(socket.create_server(("127.0.0.1", 0)), connect)
        return Proxy("127.0.0.1", self._relay.port, opened.hosts)

    def variables(self, user: str | None, proxy: Proxy) -> dict[str, str]:
        url, direct = hostnames.url("http", proxy.host, proxy.port), no_proxy.entries(proxy.hosts)
        routing = dict.fromkeys(("HTTPS_PROXY", "HTTP_PROXY", "ALL_PROXY"), url)
        routing["NO_PROXY"] = ",".join(direct)
        routing |= {name.lower(): value for name, value in routing.items()}
        pem, pkcs12 = self._authorities()
        ca_file, trust_store = self._write(pem, "ca.pem", pem), self._write(pem, "ca.p12", pkcs12)
        identity = self._identity(user) if user else self._default_identity()
        wgetrc = _wgetrc(routing, ca_file)
        return {
            **routing,
            **dict.fromkeys((*_TRUST, "ISOSIM_CA_FILE"), ca_file),
            **identity,
            **_java_options(proxy, direct, trust_store, identity.get("ISOSIM_CLIENT_P12")),
            **_node_options(),
            "WGETRC": self._write(wgetrc, "wgetrc", wgetrc),
            # An empty entry stands for PHP's own folder.
            "PHP_INI_SCAN_DIR": f"{os.environ.get('PHP_INI_SCAN_DIR', '')}{os.pathsep}{_PHP}",
            "ISOSIM_URL": self._url,
        }

    def close(self) -> None:
        if self._relay:
            self._relay.close()
            self._relay = None
        if self._folder:
            self._folder.remove()
        self._folder = None

    def _authorities(self) -> tuple[bytes, bytes]:
        """Those that the client is to trust, as PEM and as a trust store for Java."""
        pem, extra = self._server.send("GET", "/ca.pem").body, os.environ.get(_EXTRA_CA)
        if not extra:
            return pem, self._server.send("GET", "/ca.p12").body
        from isosim.core import certificates

        with warnings.catch_warnings(action="ignore"):  # Of flaws in old public roots.
            for path in filter(None, extra.split(os.pathsep)):
                try:
                    pem += certificates.plain_pem(Path(path).expanduser().read_bytes())
                except OSError as error:
                    raise InputError(f"{_EXTRA_CA}: {path}: {error.strerror}") from None
                except ValueError:
                    raise InputError(
                        f"{_EXTRA_CA}: {path} is not a PEM or DER certificate"
                    ) from None
            return pem, certificates.java_trust_store(pem.decode(), PKCS12_PASSWORD)

    def _default_identity(self) -> dict[str, str]:
        name = self._sandbox.call("GET", "/world/default_user")
        if name is None:  # As `World.fallback_user`, without fetching a whole world.
            users = self._sandbox.call("GET", "/world/users")
            name = "acme" if "acme" in users else next(iter(users), None)
        return self._identity(name) if name else {}

    def _identity(self, user: str) -> dict[str, str]:
        name, query = segment(user), {"sandbox": self._sandbox_id}
        pem = self._server.send("GET", f"/certs/{name}.pem", query=query).body
        certificate, end, key = pem.partition(_END_OF_CERTIFICATE)
        pkcs12 = self._server.send("GET", f"/certs/{name}.p12", query=query).body
        return {
            "ISOSIM_CLIENT_CERT": self._write(pem, f"user-{name}.crt", certificate + end),
            "ISOSIM_CLIENT_KEY": self._write(pem, f"user-{name}.key", key),
            "ISOSIM_CLIENT_P12": self._write(pem, f"user-{name}.p12", pkcs12),
        }

    def _write(self, pem: bytes, name: str, content: bytes) -> str:
        """Writes each file of the certificate `pem` once, and returns its path.

        No file is ever replaced, which Windows refuses while a client has it open. A new
        certificate, as from a restarted server, gets a new folder.
        """
        with self._lock:
            self._folder = self._folder or PrivateFolder("isosim-env-")
            path = self._folder.path / hashlib.sha256(pem).hexdigest()[:12] / name
            if not path.exists():
                path.parent.mkdir(exist_ok=True)
                with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as temporary:
                    temporary.write(content)
                Path(temporary.name).replace(path)
        return str(path)


def _wgetrc(routing: Mapping[str, str], ca_file: str) -> bytes:
    """The user's own settings, then ours. A wget built with GnuTLS reads no SSL_CERT_FILE."""
    own = b""
    with contextlib.suppress(OSError, RuntimeError):
        own = Path(os.environ.get("WGETRC") or Path.home() / ".wgetrc").read_bytes()
    lines = [f"{name} = {routing[name]}" for name in ("https_proxy", "http_proxy")]
    lines += ["use_proxy = on", "no_proxy =", f"no_proxy = {routing['no_proxy']}"]
    return own + os.fsencode("\n".join(["", *lines, f"ca_certificate = {ca_file}", ""]))


def _node_options() -> dict[str, str]:
    preload = f'--require "{(PRELOAD / "node.cjs").as_posix()}"'
    options = f"{preload} {os.environ.get('NODE_OPTIONS', '')}".rstrip()
    return {"NODE_OPTIONS": options, "NODE_USE_ENV_PROXY": "1"}


def _java_options(
    proxy: Proxy, direct: list[str], trust_store: str, key_store: str | None
) -> dict[str, str]:
    properties: dict[str, object] = {"http.nonProxyHosts": no_proxy.for_java(direct)}
    for scheme in ("http", "https"):
        properties |= {f"{scheme}.proxyHost": proxy.host, f"{scheme}.proxyPort": proxy.port}
    for kind, path in (("trust", trust_store), ("key", key_store)):
        if path:
            store = f"javax.net.ssl.{kind}Store"
            properties |= {store: path, f"{store}Type": "PKCS12"}
            properties[f"{store}Password"] = PKCS12_PASSWORD
    options = " ".join(_quoted(f"-D{name}={value}") for name, value in properties.items())
    # The last setting of a property wins, and Java reads these three variables in this order.
    inherited = [name for name in ("JDK_JAVA_OPTIONS", "_JAVA_OPTIONS") if name in os.environ]
    return {
        name: f"{os.environ.get(name, '')} {options}".lstrip()
        for name in ("JAVA_TOOL_OPTIONS", *inherited)
    }


def _quoted(option: str) -> str:
    return f'"{option}"' if " " in option or "'" in option else option
