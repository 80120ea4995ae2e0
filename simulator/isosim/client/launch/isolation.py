"""`--isolate`: runs a client in a network namespace that has only loopback.

Each simulated host gets a loopback address of its own there. The listening sockets are made inside
and served by this process, which relays their connections to the simulator. A client that asks for
another name, or uses plain HTTP, is refused by the proxy, which journals it.
"""

import contextlib
import ipaddress
import json
import os
import socket
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from isosim.client import no_proxy, relay
from isosim.client.environment import Proxy
from isosim.client.launch.name_server import NameServer
from isosim.client.private_folder import PrivateFolder
from isosim.core import hostnames
from isosim.core.errors import InputError

_SCRIPT = Path(__file__).with_name("enter_namespaces.py")
_OK = b"\0"
_HTTP, _HTTPS = 80, 443
_NAME_SERVER = ("127.0.0.1", 53)
_FIRST_ADDRESS = ipaddress.IPv4Address("127.81.50.1")
# Of Debian and Alpine, Red Hat, and SUSE.
_SYSTEM_AUTHORITIES = (
    "/etc/ssl/certs/ca-certificates.crt",
    "/etc/pki/tls/certs/ca-bundle.crt",
    "/etc/ssl/ca-bundle.pem",
)
_ALTERNATIVE = (
    "Or run isosim and the client together, without --isolate, in a container that is started "
    "with `--network none`."
)
_ADVICE = f"""The client was not run. It needs user, network and mount namespaces:
  On Ubuntu 23.10 or later: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
  Elsewhere: sudo sysctl user.max_user_namespaces=10000
  In Docker: --security-opt seccomp=unconfined --security-opt apparmor=unconfined
{_ALTERNATIVE}"""


def check() -> None:
    """Sets the namespaces up once, with no client."""
    if sys.platform != "linux":
        raise InputError(f"--isolate needs Linux, so the client was not run. {_ALTERNATIVE}")
    with Isolation(Proxy("127.0.0.1", 0, []), ()) as isolation:
        isolation.enter([], {}).wait()


class Isolation(contextlib.ExitStack[None]):
    def __init__(self, proxy: Proxy, allowed_ports: Sequence[int]) -> None:
        super().__init__()
        self._proxy = proxy.host, proxy.port
        names = [host for host in proxy.hosts if host != "localhost"]
        names = [host for host in names if not hostnames.address(host)]
        self._hosts = {str(_FIRST_ADDRESS + number): host for number, host in enumerate(names)}
        # Where each port of the namespace's 127.0.0.1 and ::1 leads.
        self._ports = {port: ("localhost", port) for port in allowed_ports}
        self._own_names = [socket.gethostname()]
        self._direct = no_proxy.entries(proxy.hosts)

    def start(
        self, arguments: Sequence[str], variables: Mapping[str, str], url: str, **popen: Any
    ) -> subprocess.Popen[bytes]:
        """`url` is the sandbox's. A server on another machine seems to be on loopback."""
        parts = urlsplit(url)
        host = parts.hostname or ""
        port = parts.port or (_HTTPS if parts.scheme == "https" else _HTTP)
        self._ports |= {self._proxy[1]: self._proxy, port: (host, port)}
        if hostnames.address(host):
            url = hostnames.url(parts.scheme, "127.0.0.1", port) + parts.path
        else:
            self._own_names.append(host)
        return self.enter(
            arguments, {**variables, "ISOSIM_URL": url, "ISOSIM_ISOLATED": "1"}, **popen
        )

    def enter(
        self, arguments: Sequence[str], variables: Mapping[str, str], **popen: Any
    ) -> subprocess.Popen[bytes]:
        channel, childs_end = socket.socketpair()
        with channel, contextlib.ExitStack() as on_failure:
            with childs_end:
                script = [sys.executable, "-I", "-S", str(_SCRIPT), str(childs_end.fileno())]
                child = subprocess.Popen(script, pass_fds=[childs_end.fileno()], **popen)
            on_failure.callback(child.wait)
            on_failure.callback(child.kill)
            try:
                _receive(channel)
                _map_ids(child.pid)
                self._set_up(channel, arguments, variables)
            except OSError as error:
                cause = error.strerror or error
                raise InputError(f"--isolate is not possible here ({cause}). {_ADVICE}") from None
            if failure := channel.recv(4096):
                raise OSError(0, failure.decode())
            on_failure.pop_all()
        return child

    def _set_up(
        self, channel: socket.socket, arguments: Sequence[str], variables: Mapping[str, str]
    ) -> None:
        folder = PrivateFolder("isosim-isolate-")
        self.callback(folder.remove)
        (empty := folder.path / "empty").mkdir()
        files = self._name_files(folder.path)
        if authorities := variables.get("ISOSIM_CA_FILE"):
            files |= dict.fromkeys(_SYSTEM_AUTHORITIES, authorities)
        addresses = [("0.0.0.0", _HTTPS), *((address, _HTTP) for address in self._hosts)]
        addresses += [("127.0.0.1", port) for port in self._ports if port != _HTTPS]
        addresses += [("::1", port) for port in self._ports]
        plan = {
            "files": files,
            "empty_folder": str(empty),
            "addresses": addresses,
            "name_server": _NAME_SERVER,
            "arguments": list(arguments),
            "variables": dict(variables),
        }
        channel.sendall(json.dumps(plan).encode() + b"\n")
        for _, port in addresses:
            for listener in _receive(channel):
                self._serve(listener, partial(self._connect, port))
        by_name = {host: address for address, host in self._hosts.items()}
        self.callback(NameServer(_receive(channel)[0], by_name, self._journal_unknown).close)
        _receive(channel)

    def _journal_unknown(self, name: str) -> None:
        """NO_PROXY's names are the client's own services, which the simulator does not judge."""
        if hostnames.is_host(name) and not no_proxy.covers(self._direct, name):
            with contextlib.suppress(OSError):
                relay.tunnel(self._proxy, f"{name}:{_HTTPS}", {}).close()

    def _serve(self, listener: socket.socket, connect: Callable[[str], socket.socket]) -> None:
        started = relay.Relay(listener, connect)
        self.callback(started.close)
        self.callback(started.drain)

    def _connect(self, port: int, address: str) -> socket.socket:
        if address in self._hosts and port == _HTTP:
            return socket.create_connection(self._proxy)
        if address in self._hosts:
            return relay.tunnel(self._proxy, f"{self._hosts[address]}:{port}", {})
        if port in self._ports:
            return socket.create_connection(self._ports[port])
        raise ConnectionRefusedError(address)

    def _name_files(self, folder: Path) -> dict[str, str]:
        """The files that make names resolve without the machine's help, by their paths inside."""
        taken = {*self._hosts.values(), *self._own_names}
        hosts = [f"{address} {host}" for address, host in self._hosts.items()]
        hosts.append(" ".join(["127.0.0.1 localhost", *self._own_names]))
        for address, *names in _words("/etc/hosts"):
            if kept := [name for name in names if name.lower() not in taken]:
                hosts.append(" ".join([address, *kept]))
        others = (words for words in _words("/etc/nsswitch.conf") if words[0][:6] != "hosts:")
        # The name service cache would answer from the machine's hosts file.
        files = {"/var/run/nscd/socket": os.devnull}
        for name, lines in (
            ("hosts", hosts),
            ("nsswitch.conf", [*map(" ".join, others), "hosts: files dns"]),
            ("resolv.conf", [f"nameserver {_NAME_SERVER[0]}", "search ."]),
        ):
            (folder / name).write_text("\n".join(lines) + "\n", "utf-8")
            files[f"/etc/{name}"] = str(folder / name)
        return files


def _words(path: str) -> list[list[str]]:
    """Of each line that is not empty or a comment."""
    with contextlib.suppress(OSError):
        lines = Path(path).read_text("utf-8", "replace").splitlines()
        return [words for line in lines if (words := line.partition("#")[0].split())]
    return []


def _receive(channel: socket.socket) -> list[socket.socket]:
    """The script's next report, with any listener that it sends."""
    status, descriptors, _, _ = socket.recv_fds(channel, 1, 1)
    if status != _OK:
        raise OSError((status + channel.recv(4096)).decode() or "the set-up was interrupted")
    return [socket.socket(fileno=descriptor) for descriptor in descriptors]


def _map_ids(pid: int) -> None:
    """Ids stay what they are. Root may map them all, and anyone else only their own."""
    for kind, own in (("uid", os.geteuid()), ("gid", os.getegid())):
        target = Path(f"/proc/{pid}/{kind}_map")
        ranges = _words(f"/proc/self/{kind}_map")
        try:
            target.write_text("".join(f"{first} {first} {count}\n" for first, _, count in ranges))
        except PermissionError:
            target.with_name("setgroups").write_text("deny")
            target.write_text(f"{own} {own} 1\n")
