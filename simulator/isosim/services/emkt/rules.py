"""What the gateway refuses whatever the message. Each family declares its own rules besides.

Only `ORA-20034` is a known code. Other errors carry no `Code`, which section 4.7 allows.
"""

from isosim.core.rules import (
    LEARN_ADVICE,
    NO_SUCH_THING,
    OVER_LIMIT,
    UNREADABLE,
    Basis,
    Rule,
    Severity,
)


def spec(section: str) -> str:
    return f"PJM External Interface Specification {section}"


CONTENT_TYPE = Rule(
    id="emkt.content-type",
    basis=Basis.SPECIFIED,
    source=spec("4.3.1 and 4.3.2"),
    status=400,
    text="Bad Request: the content type must be text/xml, not {found}",
    fix="Send the header Content-Type: text/xml.",
)
MALFORMED_XML = Rule(
    id="emkt.malformed-xml",
    basis=Basis.SPECIFIED,
    source=spec("4.7"),
    text="Invalid or malformed XML: {problem}",
    fix="Send well-formed XML, in UTF-8 or the encoding it declares. Escape & and < in text.",
    not_relaxable=UNREADABLE,
)
DOCTYPE = Rule(
    id="emkt.doctype",
    basis=Basis.SPECIFIED,
    source="SOAP 1.1, section 3",
    text="Invalid or malformed XML: {problem}",
    fix="Remove the DOCTYPE. A SOAP message may not have one.",
    not_relaxable=UNREADABLE,
)
TOO_DEEP = Rule(
    id="emkt.xml-too-deep",
    basis=Basis.ASSUMED,
    source="isosim's limits",
    text="Invalid or malformed XML: {problem}",
    fix="No message nests this deep. Look for elements that are not closed where they should be.",
    not_relaxable=OVER_LIMIT,
)
NOT_SOAP = Rule(
    id="emkt.not-soap",
    basis=Basis.SPECIFIED,
    source=spec("4.4"),
    text="{problem}",
    fix="Send one request in the Body of an Envelope whose namespace is "
    "http://schemas.xmlsoap.org/soap/envelope/ (SOAP 1.1).",
    not_relaxable=UNREADABLE,
)
SCHEMA = Rule(
    id="emkt.schema",
    basis=Basis.SPECIFIED,
    source=spec(
        "4.6. A finding has the basis that schemas/emkt marks on the broken constraint. The "
        "reply's form was recorded from PJM's gateway in October 2023"
    ),
    text="{problem}",
    fix="The request breaks the schema. {plain}",
)
WRONG_URL = Rule(
    id="emkt.wrong-url",
    basis=Basis.SPECIFIED,
    source=spec("4.2 and 4.10"),
    text="{root} is not accepted at this URL",
    fix="Send it to {url}.",
    not_relaxable="no endpoint is there to answer. Add a stub instead",
)
NOT_MODELLED = Rule(
    id="emkt.not-modelled",
    basis=Basis.ASSUMED,
    source="isosim's coverage",
    text="The simulator does not model {what}",
    fix="The real gateway may accept this, but its specification does not describe it, and isosim "
    "invents no reply. Give it a stub, or test this request against PJM's own sandbox.",
)
ELEMENT_IGNORED = Rule(
    id="emkt.element-ignored",
    basis=Basis.ASSUMED,
    source="A schema under --schema-dir",
    severity=Severity.WARNING,
    text="{element} was ignored",
    fix="Your schema allows this, but isosim does not know it here, or cannot read its value. "
    "The rest was read without it.",
)
MARKET_CLOSED = Rule(
    id="emkt.market-closed",
    basis=Basis.SPECIFIED,
    source=spec("4.7. A finding has the basis of its message's deadline"),
    code="ORA-20034",
    text="Market is not open",
    fix="{what} closed at {deadline}. Submit earlier, or set the clock before then.",
)
MARKET_NOT_OPEN_YET = Rule(
    id="emkt.market-not-open-yet",
    basis=Basis.ASSUMED,
    source="World settings emkt.bidding_opens_days, emkt.results_post and emkt.intraday_opens. A "
    "finding is specified where its message's section states the opening",
    code="ORA-20034",
    text="Market is not open",
    fix="{what} opens at {opens}. Submit then, or move the clock.",
)
NO_SUCH_MARKET = Rule(
    id="emkt.no-such-market",
    basis=Basis.SPECIFIED,
    source=spec("4.10 and 4.11.3"),
    text="Market does not exist",
    fix="{day} is no operating day: the simulator's calendar spans 1970 to 2399.",
    not_relaxable="there is no such day or hour to store it in",
)
NO_SUCH_HOUR = Rule(
    id="emkt.no-such-hour",
    basis=Basis.SPECIFIED,
    source=spec("4.9.3"),
    text="Hour {hour} does not exist on {day}",
    fix="{day} has {hours} hours. The spring day skips hour ending 03, and only hour ending 02 of "
    "the autumn day can have isDuplicateHour.",
    not_relaxable="there is no such day or hour to store it in",
)
REPEATED = Rule(
    id="emkt.repeated-element",
    basis=Basis.ASSUMED,
    source=spec("4.11.2, 4.25.2 and 4.27.2, which specify it for their segments only"),
    text="{element} {identity} appears more than once",
    fix='Send each once. The second hour ending 02 in autumn needs isDuplicateHour="true".',
)
CANNOT_DELETE = Rule(
    id="emkt.cannot-delete",
    basis=Basis.SPECIFIED,
    source=spec("chapters 4 to 6, under each message's deleting and replacing"),
    text="{element} cannot be deleted",
    fix="An empty element asks for a delete, which this message does not allow. Send new values.",
    not_relaxable="later messages and reports rely on what it would delete",
)
UNKNOWN_LOCATION = Rule(
    id="emkt.unknown-location",
    basis=Basis.SPECIFIED,
    source=spec("4.11.3, and the errors that each other message lists"),
    text="{subject} is not valid: {location}",
    fix="This world has no {what} {location}. Use an id that it lists, or add this one to it. "
    + LEARN_ADVICE,
    not_relaxable=NO_SUCH_THING,
)
ACCESS_DENIED = Rule(
    id="emkt.access-denied",
    basis=Basis.ASSUMED,
    source="Observed for queries: a public client looks for these words in the reply",
    text="access denied: {location} does not belong to {account}",
    fix="Use a resource of this account, or pick the owner with the Suma-Account header.",
)
UNKNOWN_PORTFOLIO = Rule(
    id="emkt.unknown-portfolio",
    basis=Basis.SPECIFIED,
    source=spec("9.1.3, for Remove and Replace. It is assumed for other actions and for queries"),
    text="Portfolio does not exist: {name}",
    fix="Create it first. Names are case sensitive, and each account has its own.",
    not_relaxable="it names something that has not been submitted",
)
UNKNOWN_TRANSACTION = Rule(
    id="emkt.unknown-transaction",
    basis=Basis.SPECIFIED,
    source=spec("8.1.1"),
    text="Invalid transaction identifier: {id}",
    fix="Use a TransactionID that a submit of this account returned.",
    not_relaxable="it names something that has not been submitted",
)
TRANSACTION_ARCHIVED = Rule(
    id="emkt.transaction-archived",
    basis=Basis.ASSUMED,
    source=spec("8.1.1, which archives by age, where isosim does by size"),
    text="Transaction {id} has been archived",
    fix="Only the latest {limit:,} bytes of messages are kept (limits.kept_message_bytes).",
    not_relaxable="the message is no longer kept. Raise limits.kept_message_bytes instead",
)
REPLY_TOO_LARGE = Rule(
    id="emkt.reply-too-large",
    basis=Basis.ASSUMED,
    source="isosim's limits",
    text="The reply would be larger than the limit of {limit:,} bytes (limits.{setting})",
    fix="Send fewer queries in one request, or ask for fewer locations.",
    not_relaxable=OVER_LIMIT,
)
UNDOCUMENTED_FORM = Rule(
    id="emkt.undocumented-form",
    basis=Basis.SPECIFIED,
    source=spec("2.2 and 4.3 to 4.9; SOAP 1.1, sections 3 and 4"),
    severity=Severity.WARNING,
    undocumented_form=True,
    text="The request has {form}, which the specification does not allow",
    fix="isosim read it, but PJM may not. {remedy}.",
)
UNKNOWN_PARAMETER = Rule(
    id="emkt.unknown-parameter",
    basis=Basis.ASSUMED,
    source=spec("4.2, whose URLs have no parameters"),
    severity=Severity.WARNING,
    undocumented_form=True,
    text="The parameter {name!r} was ignored",
    fix="The gateway's URLs take no query string. Send everything in the XML.",
)
AMBIGUOUS_TIME = Rule(
    id="emkt.ambiguous-time",
    basis=Basis.ASSUMED,
    source=spec("4.9.3, where the offset tells the repeated hour from the first"),
    severity=Severity.WARNING,
    undocumented_form=True,
    text="The request has {form}",
    fix="PJM may read it as another hour. {remedy}.",
)
LAST_MOMENT = Rule(
    id="emkt.last-moment",
    basis=Basis.ASSUMED,
    source="World setting emkt.last_moment_seconds",
    severity=Severity.WARNING,
    text="{what} came {seconds:g} s before its deadline",
    fix="A slow network or one retry would have missed {deadline}. Submit earlier.",
)
LONG_DAY_SHORT = Rule(
    id="emkt.long-day-incomplete",
    basis=Basis.ASSUMED,
    source=spec("4.9.3"),
    severity=Severity.WARNING,
    text="{what} has 24 hours, but the day has 25",
    fix="Also send {missing}, and check that each value is on the hour it was meant for. The hours "
    "run 01, 02, 02 again, 03 and on to 24.",
)
SHORT_DAY_SHORT = Rule(
    id="emkt.short-day-incomplete",
    basis=Basis.ASSUMED,
    source=spec("4.9.3"),
    severity=Severity.WARNING,
    text="{what} has 22 hours, but the day has 23",
    fix="Also send {missing}, and check that each value is on the hour it was meant for. The hours "
    "run 01, 02, 04 and on to 24.",
)
RANGE_OF_24_HOUR_DAYS = Rule(
    id="emkt.range-ignores-clock-change",
    basis=Basis.ASSUMED,
    source=spec("4.9.3"),
    severity=Severity.WARNING,
    text="{what} covers {hours:g} hours across a clock change, from {start} to {end}",
    fix="One end misses midnight by an hour. Give each end its own offset from UTC.",
)
EMPTY_IGNORED = Rule(
    id="emkt.empty-element-ignored",
    basis=Basis.ASSUMED,
    source=spec("chapters 4 to 6, under each message's deleting and replacing"),
    severity=Severity.WARNING,
    text="An empty {element} changes nothing",
    fix="It does not delete what is stored. Where a delete is allowed, send each hour or segment "
    "as an empty element.",
)
