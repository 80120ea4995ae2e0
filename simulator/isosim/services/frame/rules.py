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
