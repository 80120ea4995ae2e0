"""What the neighbour finds wrong in a partner's payload."""

from isosim.core.rules import NO_SUCH_THING, UNREADABLE, Basis, Rule, Severity
from isosim.services.nsi.rules.sources import SPEC, warning

MALFORMED = Rule(
    id="nsi.payload-malformed",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 3.1. Refusing a DOCTYPE or deep nesting is assumed",
    text="The payload is not usable XML: {cause}",
    fix="Send one well-formed NsiCheckout document, in the encoding that it declares.",
    not_relaxable=UNREADABLE,
)
INVALID = Rule(
    id="nsi.payload-invalid",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 7.1",
    text="The payload breaks the schema: {cause}",
    fix="Follow the schema's order and types. Only NsiCheckout, Profiles and the lists whose names "
    "end in Totals or Intervals take the namespace, so bind it to a prefix.",
    not_relaxable=UNREADABLE,
)
BAD_TIME = Rule(
    id="nsi.payload-time",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 2.1. The range of years is isosim's",
    text="{name} cannot be read as an instant: {value!r}",
    fix="Write a time from 1970 to 2399 with Z or an offset, such as 2025-07-15T16:00:00Z.",
    not_relaxable=UNREADABLE,
)
WRONG_CREATOR = Rule(
    id="nsi.payload-creator",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 2.2",
    text="creatorBA is {found!r}",
    fix="creatorBA is the authority that wrote the payload. {authority} expects: {expected}.",
    not_relaxable=NO_SUCH_THING,
)
WRONG_CHECKOUT = Rule(
    id="nsi.payload-checkout",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 2.4",
    text="No total has checkoutBA {authority}",
    fix="checkoutBA is the area asked for, not the payload's creator. Found: {found}.",
    not_relaxable="there is no usable figure to compare",
)
WRONG_TYPE = Rule(
    id="nsi.payload-type",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 5.1 to 5.3",
    text="The payload has {found} where {expected} is called for",
    fix="Repeat the request's type in requestType. RT goes with NsiTotals and DAY with "
    "DailyNsiTotals.",
    not_relaxable="there is no usable figure to compare",
)
BAD_INTERVAL = Rule(
    id="nsi.payload-interval",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 4.1 and 5.2 to 5.4. That days are Eastern is assumed",
    text="{start} to {stop} is not {expected}",
    fix="Give one figure for each quarter hour, clock hour or Eastern day. This one was ignored.",
    not_relaxable="only whole intervals can be stored",
)
REPEATED_INTERVAL = Rule(
    id="nsi.payload-repeats",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 2.5",
    text="The {period} from {start} is given more than once",
    fix="Give one net figure for each interval. All of this one's were ignored.",
)
WRONG_SINK = Rule(
    id="nsi.payload-sink",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 2.5",
    text="sinkBA is {found!r}",
    fix="Count only the leg between {authority} and {area}, and name the one that the net flows "
    "into. This interval was ignored.",
    not_relaxable="there is no usable figure to compare",
)
BAD_MW = Rule(
    id="nsi.payload-mw",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 2.5 and 5.4. The upper bound is isosim's",
    text="{name} is {value}",
    fix="Give the size of the net, from 0 and in at most 12 digits: sinkBA gives its direction. "
    "This interval was ignored.",
    not_relaxable="there is no usable figure to compare",
)
NOT_ECHOED = warning(
    id="nsi.payload-not-echoed",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 5.1",
    text="{name} is {found}, but the request had {asked}",
    fix="Repeat the request's parameters at the top of the payload. start and stop are UTC.",
)
OUTSIDE_WINDOW = warning(
    id="nsi.payload-outside-window",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 4.1",
    text="The {period} from {start} is outside the window of the request",
    fix="Send the intervals from start to stop, which are UTC. This one was ignored.",
)
UNCOUNTED_TAG = warning(
    id="nsi.payload-tag-type",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 5.5",
    text="The tag {name!r} is of type {type!r}",
    fix="Only Normal and Emergency tags count towards NSI. Leave the others out.",
)
TAG_TYPE_FORM = warning(
    id="nsi.payload-tag-type-form",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 5.5",
    undocumented_form=True,
    text="The type of the tag {name!r} is written {type!r}",
    fix="Write Normal or Emergency exactly. A partner may not count any other spelling.",
)
BAD_TAG = Rule(
    id="nsi.payload-tag",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 5.5",
    text="The tag {name!r} {problem}",
    fix="List each tag once, with its own name and index, the time of its last change, and a "
    "profile whose parts have 0 MW or more and do not overlap.",
)
WRONG_REQUESTOR = warning(
    id="nsi.payload-requestor",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 2.3 and 5.1",
    text="No requestorBA is {authority}",
    fix="requestorBA names those for whom the payload is written, not its creator. Found: {found}.",
)
EXTRA_TOTAL = warning(
    id="nsi.payload-extra-total",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 2.4 and 4.1",
    text="The total for {found!r} {problem}",
    fix="Send one total for each area in the request, with all of that area's intervals.",
)
ZERO_SINK = warning(
    id="nsi.payload-zero-sink",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 2.5",
    text="sinkBA is {found!r} for a net of 0 MW",
    fix="Name {authority} or {area} even when nothing flows.",
)
CONTENT_TYPE = warning(
    id="nsi.poll-content-type",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 3.1",
    undocumented_form=True,
    text="The payload is XML, but its content type is {found!r}",
    fix="Answer with the header Content-Type: application/xml.",
)
PART_MISSING = warning(
    id="nsi.payload-part-missing",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 5.4 and 5.5",
    text="The request asked for {what}, but the payload has interchange and none of them",
    fix="For integrated=t list every hour that contributes to a total, and for tag=t every tag.",
)
NOT_REQUESTED = warning(
    id="nsi.payload-not-requested",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 4.1",
    text="The payload has {what}, which the request did not ask for",
    fix="Send hourly figures only for integrated=t, and tags only for tag=t.",
)
SUM_DIFFERS = warning(
    id="nsi.payload-sum",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 5.3 and 5.4. The formulas are assumed",
    text="The {period} from {start} has {found}, but its {parts} {total}",
    fix="An hour is the mean of its four quarter hours, and a day the sum of its hours. List every "
    "interval that has interchange.",
)
TAGS_DIFFER = warning(
    id="nsi.payload-tag-sum",
    basis=Basis.ASSUMED,
    source=f"{SPEC} 5.5. The formula is assumed",
    text="The {period} from {start} has {found}, which is no net of its tags: {sizes}",
    fix="List every tag that contributes, with its current profile, and give a figure for every "
    "interval in which tags flow. Set overriddenFlag on a figure that was entered by hand.",
)
VALUES_DIFFER = warning(
    id="nsi.values-differ",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 6",
    text="{count} interval(s) differ. For the {period} from {start}, {authority} has {own} and "
    "{area} has {theirs}",
    fix="They stay unverified until size and direction agree. Ask getnsi with tag=t to compare "
    "the tags behind them.",
)
VERIFIED_UNSEEN = warning(
    id="nsi.verified-unseen",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 6",
    text="verifiedMatch is true for the {period} from {start}, but nobody has asked {authority} "
    "for that NSI of {area}",
    fix="Keep the flag by interval. Set it only after fetching the neighbour's figure for that "
    "quarter hour, hour or day and finding it equal to yours.",
)
VERIFIED_UNEQUAL = warning(
    id="nsi.verified-unequal",
    basis=Basis.SPECIFIED,
    source=f"{SPEC} 6",
    text="verifiedMatch is true for {theirs} in the {period} from {start}, but the figure last "
    "fetched from {authority} was {fetched}",
    fix="Compare size and direction again whenever your figure changes or you fetch a new one.",
)
ELEMENT_IGNORED = Rule(
    id="nsi.element-ignored",
    basis=Basis.ASSUMED,
    source="A schema under --schema-dir",
    severity=Severity.WARNING,
    text="{element} was not read",
    fix="Your schema allows this, but isosim does not know it here, or cannot read its value. "
    "The rest was read without it.",
)
