"""FATAL interval issues: what is wrong with one hour."""

from isosim.core.rules import Basis, Rule
from isosim.services.nextt.rules.sources import OVERVIEW

MARKET_CLOSED = Rule(
    id="nextt.market-closed",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Modifying DAM or RTM Interval Data. The day-ahead close is from ISO "
    "New England's filings and FAQ, and the real-time deadlines are assumed",
    text="The {market} market deadline has passed",
    fix=(
        "The hour beginning {hour} closed at {deadline}. Leave closed hours out: those that a "
        "modification does not name stay as they are."
    ),
)
PRICE_NOT_NULL = Rule(
    id="nextt.price-not-null",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Null Versus Empty. Assumed for a fixed bid",
    text="BID_PRICE must be null when the type is {kind}",
    fix='Leave BID_PRICE out, or give it xsi:nil="true". A price of 0 is not null.',
)
PRICE_REQUIRED = Rule(
    id="nextt.price-required",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Transaction Submittal: DAM Data",
    text="BID_PRICE is required when the type is {kind}",
    fix="Give every interval a price.",
)
OBLIGATION_EXCEEDED = Rule(
    id="nextt.obligation-exceeded",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: IMPORT_RESOURCE_ID",
    text=(
        "Real-time transactions on import resource {resource} total {total} MW, more than its "
        "capacity supply obligation of {obligation} MW"
    ),
    fix=(
        "Other transactions hold {others} MW in the hour beginning {hour}. Lower this bid or "
        "theirs."
    ),
)
