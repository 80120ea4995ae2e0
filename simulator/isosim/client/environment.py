"""The variables, and the files they name, that send an unmodified client to a sandbox."""

import hashlib
import os
import tempfile
import threading
from pathlib import Path
from urllib.parse import urlsplit

from isosim.api.sandboxes import ProxyPort
from isosim.client.control import Control, segment
from isosim.client.private_folder import PrivateFolder
from isosim.client.relay import Relay, is_reachable
from isosim.core import hostnames
from isosim.core.authority import PKCS12_PASSWORD

_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_TRUST = ("SSL_CERT_FILE", "REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE", "NODE_EXTRA_CA_CERTS")
_END_OF_CERTIFICATE = b"-----END CERTIFICATE-----\n"


class Environment:
    """Its files last until `close()`, or the end of this process."""

    def __init__(self, server: Control, sandbox: Control, sandbox_id: str) -> None:
        self._server = server
        self._sandbox = sandbox
        self._sandbox_id = sandbox_id
        self._folder: PrivateFolder | None = None
        self._relay: Relay | None = None
        self._lock = threading.Lock()

    def variables(self, user: str | None) -> dict[str, str]:
        host, port = self._proxy_address()
        proxy = hostnames.url("http", host, port)
        routing = dict.fromkeys(("HTTPS_PROXY", "HTTP_PROXY", "ALL_PROXY"), proxy)
        routing["NO_PROXY"] = ",".join(_LOOPBACK)
        pem, pkcs12 = (self._server.send("GET", path).body for path in ("/ca.pem", "/ca.p12"))
        trust = dict.fromkeys((*_TRUST, "ISOSIM_CA_FILE"), self._write(pem, "ca.pem", pem))
        trust_store = self._write(pem, "ca.p12", pkcs12)
        identity = self._identity(user) if user else self._default_identity()
        java = _java_options(host, port, trust_store, identity.get("ISOSIM_CLIENT_P12"))
        lower_case = {name.lower(): value for name, value in routing.items()}
        return routing | lower_case | trust | identity | java | {"NODE_USE_ENV_PROXY": "1"}

    def close(self) -> None:
        if self._relay:
            self._relay.close()
            self._relay = None
        if self._folder:
            self._folder.remove()
        self._folder = None

    def _proxy_address(self) -> tuple[str, int]:
        port = self._sandbox.read(ProxyPort, "PUT", "/proxy").port
        server = urlsplit(self._server.transport.url)
        host = server.hostname or ""
        if self._relay is None:
            if server.scheme != "http" or is_reachable(host, port):
                return host, port
            self._relay = Relay(host, server.port or 80, self._sandbox_id)
        return "127.0.0.1", self._relay.port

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


def _java_options(host: str, port: int, trust_store: str, key_store: str | None) -> dict[str, str]:
    properties: dict[str, object] = {"http.nonProxyHosts": "localhost|127.*|[::1]"}
    for scheme in ("http", "https"):
        properties |= {f"{scheme}.proxyHost": host, f"{scheme}.proxyPort": port}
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
