"""Likely errors in an upload that NEXTT accepts. The first two are also in the reply."""

from functools import partial

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.nextt.rules.sources import OVERVIEW

_warning = partial(Rule, basis=Basis.ASSUMED, source="isosim's warnings", severity=Severity.WARNING)

AMBIGUOUS_TIME = _warning(
    id="nextt.ambiguous-time",
    source=f"{OVERVIEW}: Time Format Options",
    undocumented_form=True,
    text="{written} occurs twice on the 25-hour day, and was read as the first",
    fix="Without offsets, the two hours that begin at 01:00 cannot differ. Send UTC.",
)
RESERVATION_REPEATED = _warning(
    id="nextt.reservation-repeated",
    source=f"{OVERVIEW}: Transaction Issues",
    text="OASIS reservation {reservation} is listed more than once",
    fix="List each reservation once. It counts once.",
)
DUPLICATE_TRANSACTION = _warning(
    id="nextt.duplicate-transaction",
    text="Transaction {isone_id} is the same as transaction {original}",
    fix=(
        "Every POST creates a transaction. After a lost reply, query by date and look for your "
        "OUTSIDE_REFERENCE_ID before sending it again."
    ),
)
LAST_MOMENT = _warning(
    id="nextt.last-moment",
    text="Submitted {seconds:g} seconds before the deadline of {deadline}",
    fix=(
        "Submit earlier: a slow network or one retry would miss it. nextt.last_moment_seconds "
        "sets the margin."
    ),
)
LONG_DAY = _warning(
    id="nextt.long-day",
    text="{day} has 25 hours, but the {market} bid has values for 24",
    fix="{problem}. Build intervals from midnight to midnight Eastern, in UTC.",
)
SHORT_DAY = _warning(
    id="nextt.short-day",
    text="{day} has 23 hours, but the {market} bid has values for 24",
    fix=(
        "The hour beginning {hour} is one too many. Build intervals from midnight to midnight "
        "Eastern, in UTC."
    ),
)
TAG_DIRECTION = _warning(
    id="nextt.tag-direction",
    text="The direction is {direction}, but the e-Tag {tag} runs from {path}",
    fix=(
        "An import's tag ends in ISNE, an export's starts there, and a through transaction's "
        "passes through it. Correct ETAG_ID."
    ),
)
TAG_INTERFACE = _warning(
    id="nextt.tag-interface",
    text="{interface} borders {neighbour}, but the e-Tag {tag} runs from {path}",
    fix=(
        "Use the interface that the tag crosses. The world's nextt.interfaces gives each one's "
        "neighbour."
    ),
)
TAG_SHARED = _warning(
    id="nextt.tag-shared",
    source=f"{OVERVIEW}: tip E, which compares one transaction at a time",
    text="Transactions on the e-Tag {tag} total {total} MW, more than its {limit} MW",
    fix="Others hold {others} MW in the hour beginning {hour}. Lower a bid, or raise the tag.",
)
RESERVATION_SHARED = _warning(
    id="nextt.reservation-shared",
    text="Transactions on these OASIS reservations total {total} MW, more than their {limit} MW",
    fix=(
        "Others hold {others} MW in the hour beginning {hour}. Lower a bid, or add a reservation."
    ),
)
OVER_INTERFACE = _warning(
    id="nextt.over-interface",
    text="A bid of {mw} MW is more than the {size} MW that {interface} can carry",
    fix="BID_MW is in MW for each hour. The interface's max_mw in the world sets its size.",
)
OVER_RESOURCE = _warning(
    id="nextt.over-resource",
    text=(
        "A day-ahead bid of {mw} MW is more than twice the {obligation} MW obligation of import "
        "resource {resource}"
    ),
    fix="Check BID_MW and IMPORT_RESOURCE_ID. Real-time bids past the obligation are rejected.",
)
CONTENT_TYPE = _warning(
    id="nextt.content-type",
    undocumented_form=True,
    text="The file is XML, but its content type is {found}",
    fix=(
        "Send the header Content-Type: application/xml. What NEXTT does with another is not known."
    ),
)
TIME_FORM = _warning(
    id="nextt.time-form",
    source=f"{OVERVIEW}: Time Format Options, which lists three forms",
    undocumented_form=True,
    text="{element} is written {written!r}, which is not one of the documented forms",
    fix=(
        "Write YYYY-MM-DDThh:mm:ss with hours 00 to 23 and no fraction of a second, and then Z, "
        "an offset or nothing."
    ),
)
UNKNOWN_CHOICE = _warning(
    id="nextt.unknown-choice",
    source="isosim's NEXTT schema",
    text="{element} '{theirs}' is not known, and was taken for {ours}",
    fix=(
        "isosim went by the file's interfaces, prices and location. If this is another name for "
        "one of our values, say so in the world's nextt.value_names."
    ),
)
ELEMENT_IGNORED = _warning(
    id="nextt.element-ignored",
    source=f"{OVERVIEW}: Summary of XSD, by which a download has all the data of the upload",
    text="{element} was not stored",
    fix=(
        "Your schema allows this element, but isosim does not know it here, or reads only the "
        "first of its name. Downloads leave it out."
    ),
)
