"""What the neighbour refuses in a getnsi request, and why one of its own polls fails."""

from isosim.core.rules import LEARN_ADVICE, NOT_AN_ISO_RULE, OVER_LIMIT, UNREADABLE, Basis, Rule
from isosim.services.nsi.rules.sources import SPEC, warning

NOT_IDENTIFIED = Rule(
    id="nsi.not-identified",
    basis=Basis.ASSUMED,
    source="World setting nsi.identify_by",
    status=401,
    text="Unauthorized",
    fix="{problem} Identify a user of this world by {ways}. " + LEARN_ADVICE,
)
AREA_FORBIDDEN = Rule(
    id="nsi.area-forbidden",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 2.3, and world setting nsi.readers",
    status=403,
    text="Not authorized for area {area}",
    fix="Name your own authority in area, not {authority}, which answers. {user} may read: "
    "{areas}. The world's nsi.readers grants more. " + LEARN_ADVICE,
)
MISSING_PARAMETER = Rule(
    id="nsi.missing-parameter",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 4.1. The status and the wording are assumed",
    status=400,
    text="Missing parameter {name}",
    fix="Add {name} to the query string: {expected}.",
    not_relaxable=UNREADABLE,
)
BAD_PARAMETER = Rule(
    id="nsi.bad-parameter",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 4.1. The status, the wording, the range of years and the spelling of "
    "values are assumed",
    status=400,
    text="Invalid parameter {name}: {value!r}",
    fix="{name} is {expected}.",
    not_relaxable=UNREADABLE,
)
REPEATED_PARAMETER = Rule(
    id="nsi.repeated-parameter",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 4.1",
    status=400,
    text="Parameter {name} is given more than once",
    fix="Give it once. Several areas go in one parameter, with commas between them.",
)
STOP_BEFORE_START = Rule(
    id="nsi.stop-before-start",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 4.1",
    status=400,
    text="Invalid parameter stop: it is before start",
    fix="Give a stop at or after the start. Both are UTC.",
    not_relaxable="it covers no time, so there is nothing to store or answer",
)
WINDOW_TOO_LONG = Rule(
    id="nsi.window-too-long",
    basis=Basis.ASSUMED,
    source="isosim's limits",
    status=400,
    text="From start to stop is more than the limit of {limit}",
    fix="Use a shorter window, or raise the limit in the world.",
    not_relaxable=OVER_LIMIT,
)
UNKNOWN_PARAMETER = warning(
    id="nsi.unknown-parameter",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 4.1",
    undocumented_form=True,
    text="The parameter {name!r} was ignored",
    fix="getnsi has no such parameter.{hint}",
)
AREA_FORM = warning(
    id="nsi.area-form",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 4.1",
    undocumented_form=True,
    text="The parameter area, {value!r}, repeats an area or has extra spaces",
    fix="Name each area once, with only a comma between them: area=DUK,CPLE.",
)

HOST_NOT_ALLOWED = Rule(
    id="nsi.poll-host-not-allowed",
    basis=Basis.ASSUMED,
    source="isosim's limits",
    text="{host} is not a loopback host, and this server may not call it",
    fix="Use localhost or 127.0.0.1, or start the server with --allow-host {host}.",
    not_relaxable=NOT_AN_ISO_RULE,
)
NO_REPLY = Rule(
    id="nsi.poll-failed",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 3.1",
    text="The poll got no usable reply: {cause}",
    fix="Check that the endpoint is up and answers in time, and the URL and certificates given "
    "with it.",
    not_relaxable="there is no payload to read",
)
BAD_STATUS = Rule(
    id="nsi.poll-status",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 3.1",
    text="The endpoint answered with status {status}",
    fix="Answer with 200 and a payload, even when there are no tags. Redirects are not followed. "
    "For 401 or 403, check the credentials given with the URL.",
)
