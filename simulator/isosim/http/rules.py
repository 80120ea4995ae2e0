"""What is refused before any service sees it."""

from isosim.core.formats import xmlencoding
from isosim.core.rules import NOT_AN_ISO_RULE, OVER_LIMIT, UNREADABLE, Basis, Rule, Severity

NOT_FOUND = Rule(
    id="http.not-found",
    basis=Basis.SPECIFIED,
    source="PJM External Interface Specification 4.3.2. Assumed for the other services",
    status=404,
    text="Not Found: {path}",
    fix="No ISO endpoint has this path.{hint}",
    not_relaxable="no endpoint is there to answer. Add a stub instead",
)
METHOD_NOT_ALLOWED = Rule(
    id="http.method-not-allowed",
    basis=Basis.SPECIFIED,
    source="PJM External Interface Specification 4.3.2. Observed for a GET to sign-on, and "
    "otherwise assumed for the other services",
    status=405,
    text="Method Not Allowed: {method}",
    fix="Send {allowed} to this path.",
    not_relaxable="no endpoint is there to answer. Add a stub instead",
)
INVALID_REQUEST = Rule(
    id="http.invalid-request",
    basis=Basis.ASSUMED,
    source="RFC 9112. Specified for the Markets Gateway, in its specification's 4.3.2",
    status=400,
    text="What was sent to {host} is not a valid HTTP request: {cause}",
    fix="Check the URL's scheme and port, the request line and the headers. Content-Length counts "
    "bytes, not characters.",
    not_relaxable=NOT_AN_ISO_RULE,
)
INCOMPLETE_REQUEST = Rule(
    id="http.incomplete-request",
    basis=Basis.ASSUMED,
    source="RFC 9112 section 8",
    status=400,
    text="A request to {host} never arrived whole: {cause}",
    fix="Nothing of it was stored. Send as many bytes as Content-Length says, and wait for the "
    "reply.",
    not_relaxable=NOT_AN_ISO_RULE,
)
TLS_FAILED = Rule(
    id="http.tls-failed",
    basis=Basis.ASSUMED,
    source="isosim's TLS",
    status=400,
    text="The TLS handshake with {host} failed: {cause}",
    fix="The client must trust the simulator's authority (ISOSIM_CA_FILE, or /_isosim/ca.pem). Its "
    "own certificate must come from that authority, or from one in the world's "
    "network.authorities, to which --learn adds it.",
    not_relaxable=NOT_AN_ISO_RULE,
)
BODY_TOO_LARGE = Rule(
    id="http.body-too-large",
    basis=Basis.ASSUMED,
    source="isosim's limits",
    status=413,
    text="The request body is larger than the limit of {limit:,} bytes (limits.body_bytes)",
    fix="Split the request, or raise limits.body_bytes in the world.",
    not_relaxable=OVER_LIMIT,
)
CONTENT_ENCODING = Rule(
    id="http.content-encoding",
    basis=Basis.ASSUMED,
    source="RFC 9110 sections 8.4 and 15.5.16",
    status=415,
    text="The request body cannot be read: {problem}",
    fix="Send the body uncompressed, and without a Content-Encoding header.",
    not_relaxable=UNREADABLE,
)
COMPRESSED_BODY = Rule(
    id="http.compressed-body",
    basis=Basis.ASSUMED,
    source="No ISO's document provides for a compressed request",
    severity=Severity.WARNING,
    undocumented_form=True,
    text="The request body is compressed with {coding}",
    fix="isosim read it, but the ISO may not. Send it uncompressed.",
)
EXTRA_SLASH = Rule(
    id="http.extra-slash",
    basis=Basis.ASSUMED,
    source="PJM External Interface Specification 4.2 and 4.3.2, and each other service's URLs",
    severity=Severity.WARNING,
    undocumented_form=True,
    text="The path {sent} has a slash too many",
    fix="The ISO may answer 404. Send {path}, and see whether your base URL ends in a slash.",
)
DOUBTFUL_ENCODING = xmlencoding.DOUBTFUL_ENCODING
UNKNOWN_SANDBOX = Rule(
    id="http.unknown-sandbox",
    basis=Basis.ASSUMED,
    source="isosim's sandboxes",
    status=404,
    text="There is no sandbox {sandbox!r}",
    fix="Create it with PUT /_isosim/sandboxes/<id>, or leave the id out to use the default one.",
    not_relaxable=NOT_AN_ISO_RULE,
)
NOT_STORED = Rule(
    id="http.not-stored",
    basis=Basis.ASSUMED,
    source="isosim's database",
    status=503,
    text="The request was not stored: {cause}",
    fix="Make room for the simulator's database, then send the request again.",
    not_relaxable=NOT_AN_ISO_RULE,
)
SIMULATOR_FAILED = Rule(
    id="http.simulator-failed",
    basis=Basis.ASSUMED,
    source="isosim",
    status=500,
    text="isosim failed on this request: {cause}",
    fix="This is a bug in isosim, not in the client. The server's log has the traceback.",
    not_relaxable=NOT_AN_ISO_RULE,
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
    not_relaxable=NOT_AN_ISO_RULE,
)
NOT_LOCAL = Rule(
    id="http.not-local",
    basis=Basis.ASSUMED,
    source=_ACCESS,
    status=403,
    text="Without a token, only this machine may control the simulator, and {peer} is another",
    fix="Give the server a token, and send it as Authorization: Bearer <token>.",
    not_relaxable=NOT_AN_ISO_RULE,
)
FOREIGN_ORIGIN = Rule(
    id="http.foreign-origin",
    basis=Basis.ASSUMED,
    source=_ACCESS,
    status=403,
    text="A web page from {origin} may not use the simulator",
    fix="Send the request from a program, or from the simulator's own console.",
    not_relaxable=NOT_AN_ISO_RULE,
)
FOREIGN_HOST = Rule(
    id="http.foreign-host",
    basis=Basis.ASSUMED,
    source=_ACCESS,
    status=403,
    text="Without a token, the simulator cannot be controlled under the host name {host}",
    fix="Use localhost or an address, or start the server with --token.",
    not_relaxable=NOT_AN_ISO_RULE,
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
    not_relaxable=NOT_AN_ISO_RULE,
)
TUNNEL_REQUIRED = Rule(
    id="http.tunnel-required",
    basis=Basis.ASSUMED,
    source=_PROXY,
    status=403,
    text="isosim's proxy takes only https:// URLs, and forwards nothing to {host}",
    fix="Use an https:// URL, as the ISOs require. To reach a service of your own, add its host to "
    "NO_PROXY.",
    not_relaxable=NOT_AN_ISO_RULE,
)
WRONG_HOST = Rule(
    id="http.wrong-host",
    basis=Basis.ASSUMED,
    source="Each ISO service has host names of its own",
    status=404,
    text="Not Found: {path}",
    fix="{host} does not serve {service}. Send this request to {hosts}.",
)
NOT_LEARNT = Rule(
    id="http.not-learnt",
    basis=Basis.ASSUMED,
    source="isosim's learning",
    severity=Severity.WARNING,
    text="Nothing was learnt from this request: {problem}",
    fix="A world cannot hold what it names. Correct the request, or edit the world's file.",
    not_relaxable=NOT_AN_ISO_RULE,
)
