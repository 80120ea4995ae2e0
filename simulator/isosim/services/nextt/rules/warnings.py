"""What NEXTT accepts and a trader would regret. The first two are also in the reply."""

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.nextt.rules import OVERVIEW

AMBIGUOUS_TIME = Rule(
    id="nextt.ambiguous-time",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Time Format Options",
    severity=Severity.WARNING,
    text="{written} occurs twice on the 25-hour day, and was read as the first",
    fix="Without offsets, the two hours that begin at 01:00 cannot differ. Send UTC.",
)
RESERVATION_REPEATED = Rule(
    id="nextt.reservation-repeated",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Transaction Issues",
    severity=Severity.WARNING,
    text="OASIS reservation {reservation} is listed more than once",
    fix="List each reservation once. It counts once.",
)
DUPLICATE_TRANSACTION = Rule(
    id="nextt.duplicate-transaction",
    basis=Basis.ASSUMED,
    source="isosim's warnings",
    severity=Severity.WARNING,
    text="Transaction {isone_id} is the same as transaction {original}",
    fix=(
        "Every POST creates a transaction. After a lost reply, query by date and look for your "
        "OUTSIDE_REFERENCE_ID before sending it again."
    ),
)
LAST_MOMENT = Rule(
    id="nextt.last-moment",
    basis=Basis.ASSUMED,
    source="isosim's warnings",
    severity=Severity.WARNING,
    text="Submitted {seconds:g} seconds before the deadline of {deadline}",
    fix=(
        "Submit earlier: a slow network or one retry would miss it. nextt.last_moment_seconds "
        "sets the margin."
    ),
)
LONG_DAY = Rule(
    id="nextt.long-day",
    basis=Basis.ASSUMED,
    source="isosim's warnings",
    severity=Severity.WARNING,
    text="{day} has 25 hours, but the {market} bid covers 24",
    fix=(
        "The hour beginning {hour} has no bid. Build intervals from midnight to midnight Eastern, "
        "in UTC."
    ),
)
