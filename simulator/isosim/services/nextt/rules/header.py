"""FATAL transaction issues: what is wrong with a transaction as a whole."""

from isosim.core.rules import LEARN_ADVICE, NO_SUCH_THING, Basis, Rule
from isosim.services.nextt.rules.sources import OVERVIEW

ID_NOT_NULL = Rule(
    id="nextt.id-not-null",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Null Versus Empty",
    text="The ISO-NE ID must be null for a new transaction",
    fix="Leave the id out. To modify transaction {isone_id}, PUT the file to its URL.",
)
ID_MISMATCH = Rule(
    id="nextt.id-mismatch",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Submit Modification to Transaction",
    text="The ISO-NE ID in the file ({found}) does not match the one in the request ({isone_id})",
    fix="Begin the transaction with <{element}>{isone_id}</{element}>.",
)
INTERFACE_REQUIRED = Rule(
    id="nextt.interface-required",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Modifying Header Data",
    text="{element} is required when the direction is {direction}",
    fix="An import names its source, an export its sink, and a through transaction both.",
    not_relaxable="what is missing is needed to store it",
)
MUST_BE_NULL = Rule(
    id="nextt.must-be-null",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Null Versus Empty",
    text="{element} must be null when {condition}",
    fix='Leave the element out, or give it xsi:nil="true". An empty element is not null.',
)
NOT_APPLICABLE = Rule(
    id="nextt.not-applicable",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Transaction Submittal",
    text="{element} cannot be given when {condition}",
    fix='Leave the element out, or give it xsi:nil="true".',
)
SAME_INTERFACE = Rule(
    id="nextt.same-interface",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Transaction Submittal: Header Data",
    text="The source and the sink are the same interface",
    fix="A through transaction enters at one interface and leaves at another.",
)
UNKNOWN_REFERENCE = Rule(
    id="nextt.unknown-reference",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Transaction Submittal: Header Data",
    text="{element} {value!r} does not exist",
    fix="Use one from the world's nextt.{setting}.{hint} " + LEARN_ADVICE,
    not_relaxable=NO_SUCH_THING,
)
NO_INTERVALS = Rule(
    id="nextt.no-intervals",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Transaction Submittal",
    text="A new transaction needs at least one interval in each market that it names",
    fix="Add intervals to DA_DETAIL or RT_DETAIL, and leave out the section that has none.",
)
TYPE_REQUIRED = Rule(
    id="nextt.type-required",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Modifying DAM or RTM Interval Data. Assumed for a new section",
    text="{element} is required",
    fix="Include it whenever its section is new or changes.",
    not_relaxable="what is missing is needed to store it",
)
CANNOT_CHANGE = Rule(
    id="nextt.cannot-change",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: tip G, which does not list it among the fields that can change",
    text="{element} cannot be changed from {before}",
    fix=(
        "Only the eTag, outside reference, import resource and subaccount can change. Set the "
        "hours to 0 MW and submit a new transaction."
    ),
)
TYPE_CHANGED = Rule(
    id="nextt.type-changed",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Modifying DAM or RTM Interval Data",
    text="{element} cannot be changed from {before}",
    fix="Repeat the original value, or submit a new transaction.",
)
TAG_REQUIRED = Rule(
    id="nextt.tag-required",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: tip D",
    text="An eTag ID is required for a real-time transaction",
    fix="Include ETAG_ID in every submittal: a modification that leaves it out removes it.",
)
RESERVATION_REQUIRED = Rule(
    id="nextt.reservation-required",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: tip D",
    text="An OASIS reservation is required on {interface}",
    fix="Give an OASIS_RESERVATION_ID. An empty OASIS_RESERVATIONS removes those given before.",
)
CTS_REAL_TIME = Rule(
    id="nextt.cts-not-queryable",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Programmatic Uploads, note 1. That NEXTT refuses them is assumed",
    text="Real-time bids on the CTS interface {interface} must be submitted to NYISO's JESS",
    fix=(
        "Send NEXTT only the day-ahead bids. The world's nextt.interfaces marks the interfaces "
        "with coordinated transaction scheduling (cts)."
    ),
)
RESOURCE_MONTH = Rule(
    id="nextt.resource-month",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: IMPORT_RESOURCE_ID",
    text="Import resource {resource} does not exist for {month}",
    fix="Use a resource that has an obligation in that month (the world's nextt.import_resources). "
    + LEARN_ADVICE,
)
HEADER_CLOSED = Rule(
    id="nextt.header-closed",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: tip G. The time of the deadline is assumed",
    text="{elements} cannot be changed after the earliest self-schedule deadline",
    fix=(
        "That deadline was {deadline}. Repeat the header as it stands (a field left out counts as "
        "removed), or submit a new transaction for the later hours."
    ),
)
TOO_FAR_AHEAD = Rule(
    id="nextt.too-far-ahead",
    basis=Basis.SPECIFIED,
    source="ISO New England's filings and FAQ on external transactions",
    text="A real-time transaction cannot begin more than {days} days ahead",
    fix="It begins on {day}, so submit it on or after {opens}.",
)
