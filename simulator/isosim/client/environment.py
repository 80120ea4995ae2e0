"""The variables, and the files they name, that send an unmodified client to a sandbox."""

import atexit
import os
import shutil
import tempfile
from pathlib import Path
from urllib.parse import urlsplit

from isosim.api.sandboxes import ProxyPort
from isosim.client.control import Control, segment
from isosim.client.transport import SimulatorError
from isosim.core import hostnames
from isosim.core.authority import PKCS12_PASSWORD

_DEFAULT_USER = "acme"
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_TRUST = ("SSL_CERT_FILE", "REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE", "NODE_EXTRA_CA_CERTS")
_END_OF_CERTIFICATE = b"-----END CERTIFICATE-----\n"


class Environment:
    """Its files last until `close()`, or the end of this process."""

    def __init__(self, server: Control, sandbox: Control, sandbox_id: str) -> None:
        self._server = server
        self._sandbox = sandbox
        self._sandbox_id = sandbox_id
        self._folder: Path | None = None

    def variables(self, user: str | None) -> dict[str, str]:
        port = self._sandbox.read(ProxyPort, "PUT", "/proxy").port
        host = urlsplit(self._server.transport.url).hostname or ""
        proxy = hostnames.url("http", host, port)
        routing = dict.fromkeys(("HTTPS_PROXY", "HTTP_PROXY", "ALL_PROXY"), proxy)
        routing["NO_PROXY"] = ",".join(_LOOPBACK)
        trust = dict.fromkeys((*_TRUST, "ISOSIM_CA_FILE"), self._save("ca.pem"))
        identity = self._identity(user) if user else self._default_identity()
        java = _java_options(host, port, self._save("ca.p12"), identity.get("ISOSIM_CLIENT_P12"))
        lower_case = {name.lower(): value for name, value in routing.items()}
        return routing | lower_case | trust | identity | java | {"NODE_USE_ENV_PROXY": "1"}

    def close(self) -> None:
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)
            atexit.unregister(self.close)
            self._folder = None

    def _default_identity(self) -> dict[str, str]:
        try:
            return self._identity(_DEFAULT_USER)
        except SimulatorError as error:
            if error.status != 404:
                raise
        first = next(iter(self._sandbox.call("GET", "/world")["users"]), None)
        return self._identity(first) if first else {}

    def _identity(self, user: str) -> dict[str, str]:
        name, query = segment(user), {"sandbox": self._sandbox_id}
        pem, pkcs12 = (
            self._server.send("GET", f"/certs/{name}.{kind}", query=query).body
            for kind in ("pem", "p12")
        )
        certificate, end, key = pem.partition(_END_OF_CERTIFICATE)
        return {
            "ISOSIM_CLIENT_CERT": self._write(f"user-{name}.crt", certificate + end),
            "ISOSIM_CLIENT_KEY": self._write(f"user-{name}.key", key),
            "ISOSIM_CLIENT_P12": self._write(f"user-{name}.p12", pkcs12),
        }

    def _save(self, name: str) -> str:
        return self._write(name, self._server.send("GET", f"/{name}").body)

    def _write(self, name: str, content: bytes) -> str:
        """Replaces the file whole, since a client started earlier may be reading it."""
        if self._folder is None:
            self._folder = Path(tempfile.mkdtemp(prefix="isosim-env-"))
            atexit.register(self.close)
        with tempfile.NamedTemporaryFile(dir=self._folder, delete=False) as temporary:
            temporary.write(content)
        return str(Path(temporary.name).replace(self._folder / name))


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
