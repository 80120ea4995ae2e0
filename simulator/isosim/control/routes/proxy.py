"""A proxy port for one sandbox alone."""

from flask import request

from isosim.api.sandboxes import ProxyPort
from isosim.control.declare import SANDBOX, Routes
from isosim.core import hostnames
from isosim.core.errors import ConflictError
from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox

routes = Routes("proxy")


@routes.add("PUT", f"{SANDBOX}/proxy")
def open_port(registry: Registry, sandbox: Sandbox) -> ProxyPort:
    """Open a proxy port that leads to this sandbox, for clients that send no proxy user name.

    Asking again gives the same port. It outlasts a reset, and closes when the sandbox is deleted.
    """
    if registry.sockets is None:
        raise ConflictError(
            "create_app() alone has no proxy. Use isosim.Simulator() or `isosim serve`"
        )
    port = registry.sockets.open_proxy(sandbox)
    hosts = list(dict.fromkeys([*registry.iso_hosts, *sandbox.world.network.hosts]))
    return ProxyPort(hostnames.url("http", hostnames.of_authority(request.host), port), port, hosts)
