"""Who may ask, and how a query is written."""

from isosim.core.rules import LEARN_ADVICE, NO_CALLER, OVER_LIMIT, UNREADABLE, Basis, Rule, Severity
from isosim.services.nextt.rules.sources import OVERVIEW

CERTIFICATE_REQUIRED = Rule(
    id="nextt.certificate-required",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Tips for Success",
    status=401,
    text="A client certificate is required",
    fix=(
        "Present a user's certificate (/_isosim/certs/<user>.pem). Over plain HTTP, send "
        "X-Isosim-User: <user>. " + LEARN_ADVICE
    ),
    not_relaxable=NO_CALLER,
)
NOT_A_CUSTOMER = Rule(
    id="nextt.not-a-customer",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Tips for Success",
    status=403,
    text="The certificate does not belong to an ISO New England customer",
    fix="Use another certificate, or add {user} to nextt.customers.<id>.users in the world. "
    + LEARN_ADVICE,
    not_relaxable=NO_CALLER,
)
READ_ONLY = Rule(
    id="nextt.read-only",
    basis=Basis.ASSUMED,
    source="isosim's users",
    status=403,
    text="The certificate may not submit transactions",
    fix="{user} is read only. Submit as another user.",
)
WRONG_CUSTOMER = Rule(
    id="nextt.wrong-customer",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Tips for Success",
    status=403,
    text="Customer {customer} does not match the certificate",
    fix="The certificate of {user} acts for {allowed}. Put that in RESPONSIBLE_CUSTOMER_ID. "
    + LEARN_ADVICE,
    not_relaxable="the sender could not read it back. "
    "Add the user to that customer in the world instead",
)
UNKNOWN_TRANSACTION = Rule(
    id="nextt.unknown-transaction",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Query a Single Transaction",
    status=404,
    text="Transaction {isone_id} was not found",
    fix="Use the ISO-NE ID that the POST returned, with the same customer's certificate.",
    not_relaxable="it names something that has not been submitted",
)
BAD_PARAMETER = Rule(
    id="nextt.bad-parameter",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Query Transaction by Criteria. Case, order and range are assumed",
    text="Parameter {name} {problem}",
    fix=(
        "Send startdate and enddate as yyyyMMdd, and at most one each of markettype, rtstatus and "
        "applydaterestrictions."
    ),
    not_relaxable=UNREADABLE,
)
UNKNOWN_PARAMETER = Rule(
    id="nextt.unknown-parameter",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Query Transaction by Criteria",
    severity=Severity.WARNING,
    undocumented_form=True,
    text="Parameter {name!r} was ignored",
    fix="This request takes no such parameter, so it filtered nothing.{hint}",
)
QUERY_TRUNCATED = Rule(
    id="nextt.query-truncated",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Query Transaction by Criteria",
    severity=Severity.WARNING,
    text="More than {limit} transactions match, and only the first {limit} were sent",
    fix=(
        "Ask for fewer days, or filter by markettype or rtstatus. The reply does not say that it "
        "was cut."
    ),
)
TOO_MANY_TRANSACTIONS = Rule(
    id="nextt.too-many-transactions",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Query Transaction by Criteria",
    text="More than {limit} transactions match the request",
    fix="Ask for fewer days, or filter by markettype or rtstatus.",
)
TOO_LARGE = Rule(
    id="nextt.too-large",
    basis=Basis.ASSUMED,
    source="isosim's limits",
    text="The request covers {count:,} {unit}, more than the limit of {limit:,} (limits.{unit})",
    fix="Split the request, or raise limits.{unit} in the world.",
    not_relaxable=OVER_LIMIT,
)
