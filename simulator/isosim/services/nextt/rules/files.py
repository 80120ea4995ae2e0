"""What makes a file unreadable."""

from isosim.core.rules import UNREADABLE, Basis, Rule
from isosim.services.nextt.rules.sources import OVERVIEW

MALFORMED_XML = Rule(
    id="nextt.malformed-xml",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Summary of XSD. Refusing a DOCTYPE or deep nesting is assumed",
    text="The file is not usable XML: {cause}",
    fix="Send one well-formed XML document, without a DOCTYPE, as the request body.",
    not_relaxable=UNREADABLE,
)
NOT_A_TRANSACTION = Rule(
    id="nextt.not-a-transaction",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Summary of XSD",
    text="The root element is {found}, not TRANSACTION in the namespace {namespace}",
    fix='A file holds one transaction. Start it with <TRANSACTION xmlns="{namespace}">.',
    not_relaxable=UNREADABLE,
)
SCHEMA = Rule(
    id="nextt.schema",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Tips for Success. Our XSD's lengths, ranges and lists are assumed",
    text="The file does not match the schema: {cause}",
    fix=(
        "Names are case sensitive and their order is fixed. An empty element is not null: leave "
        'it out, or give it xsi:nil="true".'
    ),
)
BAD_VALUE = Rule(
    id="nextt.bad-value",
    basis=Basis.ASSUMED,
    source="isosim's NEXTT schema",
    text="{element} {problem}",
    fix="The schema in use allows this, but isosim cannot tell what it means.",
    not_relaxable=UNREADABLE,
)
DOWNLOAD_ONLY = Rule(
    id="nextt.download-only",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Summary of XSD",
    text="{element} cannot be included in an upload",
    fix="Remove statuses and results from a download before sending it back.",
)
BAD_TIME = Rule(
    id="nextt.bad-time",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Time Format Options",
    text="{element} {problem}",
    fix=(
        "Give whole hours, best in UTC (2025-07-16T04:00:00Z). A time without an offset is "
        "Eastern prevailing time."
    ),
)
EMPTY_INTERVAL = Rule(
    id="nextt.empty-interval",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: tip C",
    text="INTERVAL_END {end} is not after INTERVAL_BEGIN {begin}",
    fix="An interval covers at least one hour. On the 25-hour day, give times an offset.",
)
OVERLAPPING_INTERVALS = Rule(
    id="nextt.overlapping-intervals",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: tip C",
    text="The hour beginning {hour} is in more than one {element}",
    fix="Name each hour once. An interval includes its beginning and excludes its end.",
)
