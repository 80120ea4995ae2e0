"""What is refused before any service sees it."""

from isosim.core.rules import Basis, Rule

NOT_FOUND = Rule(
    id="http.not-found",
    basis=Basis.SPECIFIED,
    source="PJM External Interface Specification 4.3.2",
    status=404,
    text="Not Found: {path}",
    fix="No ISO endpoint has this path.{hint}",
)
METHOD_NOT_ALLOWED = Rule(
    id="http.method-not-allowed",
    basis=Basis.SPECIFIED,
    source="PJM External Interface Specification 4.3.2",
    status=405,
    text="Method Not Allowed: {method}",
    fix="Send {allowed} to this path.",
)
BODY_TOO_LARGE = Rule(
    id="http.body-too-large",
    basis=Basis.ASSUMED,
    source="isosim's limits",
    status=413,
    text="The request body is larger than the limit of {limit:,} bytes (limits.body_bytes)",
    fix="Split the request, or raise limits.body_bytes in the world.",
)
UNKNOWN_SANDBOX = Rule(
    id="http.unknown-sandbox",
    basis=Basis.ASSUMED,
    source="isosim's sandboxes",
    status=404,
    text="There is no sandbox {sandbox!r}",
    fix="Create it with PUT /_isosim/sandboxes/<id>, or leave the id out to use the default one.",
)
NOT_STORED = Rule(
    id="http.not-stored",
    basis=Basis.ASSUMED,
    source="isosim's database",
    status=503,
    text="The request was not stored: {cause}",
    fix="Make room for the simulator's database, then send the request again.",
)
SIMULATOR_FAILED = Rule(
    id="http.simulator-failed",
    basis=Basis.ASSUMED,
    source="isosim",
    status=500,
    text="isosim failed on this request: {cause}",
    fix="This is a bug in isosim, not in the client. The server's log has the traceback.",
)

_ACCESS = "isosim's access control"
TOKEN_REQUIRED = Rule(
    id="http.token-required",
    basis=Basis.ASSUMED,
    source=_ACCESS,
    status=401,
    text="The control API, the console and X-Isosim-User need this server's token",
    fix="Send it as Authorization: Bearer <token>, or as the password that a browser asks for. "
    "Commands and isosim.connect() read ISOSIM_TOKEN.",
)
NOT_LOCAL = Rule(
    id="http.not-local",
    basis=Basis.ASSUMED,
    source=_ACCESS,
    status=403,
    text="Without a token, only this machine may steer the simulator, and {peer} is another",
    fix="Give the server a token, and send it as Authorization: Bearer <token>.",
)
FOREIGN_ORIGIN = Rule(
    id="http.foreign-origin",
    basis=Basis.ASSUMED,
    source=_ACCESS,
    status=403,
    text="A web page from {origin} may not use the simulator",
    fix="Send the request from a program, or from the simulator's own console.",
)
FOREIGN_HOST = Rule(
    id="http.foreign-host",
    basis=Basis.ASSUMED,
    source=_ACCESS,
    status=403,
    text="Without a token, the simulator cannot be steered under the host name {host}",
    fix="Use localhost or an address, or start the server with --token.",
)

_PROXY = "isosim's proxy"
HOST_REFUSED = Rule(
    id="http.host-refused",
    basis=Basis.ASSUMED,
    source=_PROXY,
    status=403,
    text="isosim's proxy answers only for the ISOs' hosts, and {host} is not one of them",
    fix="To have the simulator answer for it, add it to network.hosts in the world. To reach the "
    "real one, add it to NO_PROXY.{hint}",
)
TUNNEL_REQUIRED = Rule(
    id="http.tunnel-required",
    basis=Basis.ASSUMED,
    source=_PROXY,
    status=403,
    text="isosim's proxy takes only CONNECT, and forwards nothing to {host}",
    fix="Use an https:// URL, with a client that tunnels through its proxy.",
)
WRONG_HOST = Rule(
    id="http.wrong-host",
    basis=Basis.ASSUMED,
    source="Each ISO service has host names of its own",
    status=404,
    text="Not Found: {path}",
    fix="{host} does not serve {service}. Send this request to {hosts}.",
)
