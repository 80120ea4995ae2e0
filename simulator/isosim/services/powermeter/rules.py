"""What Power Meter refuses, and why. Where a rule is not observed, its wording is ours.

`{period}` is "hour: 2025-07-14T09:00:00.000-04:00" or "month: 2025-06".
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

_RULES = "PJM Power Meter business rules"
_RESULTS = "PJM's sample upload results"
_GUIDE = "PJM's command line guide"
_WARNINGS = "isosim's warnings"
_OURS = "isosim's reading of the Power Meter formats"

# The whole file

READ_ONLY = Rule(
    id="powermeter.read-only",
    basis=Basis.SPECIFIED,
    source=f"{_RULES}, BR01 and BR02",
    text="{user} has the Read Only role and cannot upload.",
    fix="Upload as a user of this account that is not read-only.",
)
UNREADABLE_FILE = Rule(
    id="powermeter.unreadable-file",
    basis=Basis.ASSUMED,
    source=f"{_OURS}; {_RULES}, section 10",
    text="The file could not be read: {problem}.",
    fix="Send the file itself as the request's body, laid out as `isosim example {example}` shows.",
    not_relaxable=UNREADABLE,
)
WRONG_NAMESPACE = Rule(
    id="powermeter.wrong-namespace",
    basis=Basis.SPECIFIED,
    source=f"{_RULES}, section 10",
    text="The element {name} must be in the namespace {namespace}.",
    fix='Write the root element as <pm:{name} xmlns:pm="{namespace}">.',
)
TOO_MANY_INTERVALS = Rule(
    id="powermeter.too-many-intervals",
    basis=Basis.ASSUMED,
    source="isosim's limits",
    text="The request expands to more than the limit of {limit:,} {unit} (limits.{unit}).",
    fix="Check the dates. Split the request, or raise limits.{unit} in the world.",
    not_relaxable=OVER_LIMIT,
)
NO_METER_VALUES = Rule(
    id="powermeter.no-meter-values",
    basis=Basis.ASSUMED,
    source=f"{_RESULTS} for load, applied to meters",
    text="No {kind} values are listed in the file.",
    fix="List at least one meter account, and at least one value for each.",
)
NO_LOAD_VALUES = Rule(
    id="powermeter.no-load-values",
    basis=Basis.OBSERVED,
    source=_RESULTS,
    text="No Load Submission values are listed in the file.",
    fix="Put at least one intervalValue in loadValues.",
)
NO_OVERRIDE_VALUES = Rule(
    id="powermeter.no-override-values",
    basis=Basis.OBSERVED,
    source=_RESULTS,
    text="No Load Without Losses Override values are listed in the file.",
    fix="Put an intervalValue in loadWithoutLossesOverrideValues, or leave that element out.",
)

# Whose values they are

BAD_ID = Rule(
    id="powermeter.bad-id",
    basis=Basis.SPECIFIED,
    source=f"{_RULES}, section 10",
    text="The meter account Id '{text}' is not a whole number of up to 18 digits.",
    fix="Give the number that the meteraccounts download lists for this meter.",
    not_relaxable=UNREADABLE,
)
UNKNOWN_METER = Rule(
    id="powermeter.unknown-meter",
    basis=Basis.OBSERVED,
    source=f"{_RESULTS}; {_GUIDE}",
    text="Meter account Id: {id} is not effective, or does not exist, for {period}.",
    fix="The meteraccounts download lists the meters in effect on a date. The world defines them "
    "under powermeter.meters. " + LEARN_ADVICE,
    not_relaxable=NO_SUCH_THING,
)
NOT_SUBMITTER = Rule(
    id="powermeter.not-submitter",
    basis=Basis.OBSERVED,
    source=f"{_RESULTS}; {_GUIDE}; BR07, BR57 and BR60",
    text="{company} is not the submitter for Meter Account Id: {id} for {period}.",
    fix="Only {submitter} may send values for this meter.",
)
NOT_FIVE_MINUTE = Rule(
    id="powermeter.not-five-minute",
    basis=Basis.ASSUMED,
    source=f"{_RULES}, BR61",
    text="Meter Account Id: {id} does not take 5 minute values for {period}.",
    fix="Send hourly values for this meter as XML, or set its five_minute in the world.",
)
UNKNOWN_ZONE = Rule(
    id="powermeter.unknown-zone",
    basis=Basis.OBSERVED,
    source=f"{_RESULTS}; BR51 and BR53",
    text="Zone ID: {id} is not effective, does not exist, or is not associated with your "
    "Organization.",
    fix="Send load for a zone whose submitter is {account}, on days when it is in effect. The "
    "world defines zones under powermeter.zones. " + LEARN_ADVICE,
    not_relaxable=NO_SUCH_THING,
)
OVERRIDE_NOT_ENABLED = Rule(
    id="powermeter.override-not-enabled",
    basis=Basis.OBSERVED,
    source=_RESULTS,
    text="Overriding load without losses is not enabled for {period}.",
    fix="Leave out loadWithoutLossesOverrideValues, or set this zone's overrides in the world.",
)

# When they are for

BAD_TIME = Rule(
    id="powermeter.bad-time",
    basis=Basis.SPECIFIED,
    source=f"{_RULES}, BR19 to BR21",
    text="The interval's time could not be read: {problem}.",
    fix="Give a startDate, an endDate or both, written like 2025-07-14T09:00:00-04:00.",
    not_relaxable=UNREADABLE,
)
MISSING_OFFSET = Rule(
    id="powermeter.missing-offset",
    basis=Basis.ASSUMED,
    source=f"{_RULES}, BR21; world setting powermeter.times_without_offset",
    text="The time: {text} has no UTC offset, so it could mean UTC or Eastern time.",
    fix="End the time with Z or with an offset such as -04:00.",
)
BAD_INTERVAL_ENDING = Rule(
    id="powermeter.bad-interval-ending",
    basis=Basis.ASSUMED,
    source=f"{_RULES}, Five Minute Submission CSV Format and BR22",
    text="Interval Ending '{text}' {problem}.",
    fix="Intervals end from 0:05 to 24:00. The long day repeats an hour as 1:05* to 2:00*, and "
    "the short day goes from 2:00 to 3:05.",
    not_relaxable=UNREADABLE,
)
BAD_ROW = Rule(
    id="powermeter.bad-row",
    basis=Basis.ASSUMED,
    source=f"{_RULES}, Five Minute Submission CSV Format",
    text="Row {row} has {count} cells, where ID, Interval Ending and Value are expected.",
    fix="Remove the extra cells. Write numbers with a decimal point and no commas.",
)
UNKNOWN_DAY = Rule(
    id="powermeter.unknown-day",
    basis=Basis.ASSUMED,
    source=f"{_RULES}, Five Minute Submission CSV Format",
    text="The day of row {row} is not known: row {above} may begin another day, and is not a date "
    "written MM/DD/YYYY.",
    fix="Send one file for each day. Otherwise remove row {above}, or write it like "
    "Date,07/14/2025 with the headers below it.",
)
BAD_MONTH = Rule(
    id="powermeter.bad-month",
    basis=Basis.SPECIFIED,
    source=f"{_RULES}, BR40 and section 10",
    text="The date '{text}' is not a month from 1970 to 2399, written YYYY-MM.",
    fix="Write the corrected month like 2025-06.",
    not_relaxable=UNREADABLE,
)
START_AFTER_END = Rule(
    id="powermeter.start-after-end",
    basis=Basis.OBSERVED,
    source=_RESULTS,
    text="The start time: {start} cannot be after the end time: {end}.",
    fix="Make endDate later than startDate, or give only one of them.",
    not_relaxable="it covers no time, so there is nothing to store or answer",
)
OFF_GRID = Rule(
    id="powermeter.off-grid",
    basis=Basis.SPECIFIED,
    source=f"{_RULES}, BR22",
    text="The time: {time} is not on the boundary of {interval} interval.",
    fix="Start and end on the hour, or on a multiple of five minutes for a five-minute meter.",
    not_relaxable="only whole intervals can be stored",
)
OVERLAP = Rule(
    id="powermeter.overlap",
    basis=Basis.ASSUMED,
    source=_OURS,
    text="Values overlap: the file has already given one for {period}.",
    fix="The value on line {first} was saved and this one was not. Give each only once in a file.",
)
FUTURE_INTERVAL = Rule(
    id="powermeter.future-interval",
    basis=Basis.OBSERVED,
    source=f"{_RESULTS}; BR03, BR06 and BR54",
    text="Cannot submit a value for {period}, this is outside of the submission interval.",
    fix="Only the past can be metered. Send this value from {opens}.",
)
DEADLINE_PASSED = Rule(
    id="powermeter.deadline-passed",
    basis=Basis.SPECIFIED,
    source=f"{_RULES}, BR04, BR12 and BR54",
    text="Cannot submit a value for {period}, this is outside of the submission interval.",
    fix="Values for {day} were due before {deadline}. Send them earlier, or set the clock before "
    "then.",
)
CORRECTION_WINDOW = Rule(
    id="powermeter.correction-window",
    basis=Basis.SPECIFIED,
    source=f"{_RULES}, BR36 and BR37",
    text="Cannot submit a value for {period}, this is outside of the submission interval.",
    fix="Corrections for this month are taken from {opens} until {closes}.",
)

# The values

NOT_A_NUMBER = Rule(
    id="powermeter.not-a-number",
    basis=Basis.SPECIFIED,
    source=f"{_RULES}, section 10 and BR11",
    text="Value could not be understood as a number. You submitted: '{mw}' for {period}.",
    fix="Write a plain decimal, such as 123.4.",
    not_relaxable=UNREADABLE,
)
AMBIGUOUS_NUMBER = Rule(
    id="powermeter.ambiguous-number",
    basis=Basis.ASSUMED,
    source=_OURS,
    text="Value is ambiguous: its separator could mark thousands or decimals. You submitted: "
    "'{mw}' for {period}.",
    fix="Write every number with a decimal point and no thousands separator.",
)
MW_TOO_HIGH = Rule(
    id="powermeter.mw-too-high",
    basis=Basis.OBSERVED,
    source=f"{_RESULTS}; {_GUIDE}; BR05 and BR52",
    text="MW Values must be less than {limit}. You submitted: {mw} for {period}.",
    fix="Check that the value is in MW and not kW. The limit itself is refused too.",
)
MW_TOO_LOW = Rule(
    id="powermeter.mw-too-low",
    basis=Basis.OBSERVED,
    source=_RESULTS,
    text="MW Values must be greater than {limit}. You submitted: {mw} for {period}.",
    fix="Check that the value is in MW and not kW. The limit itself is refused too.",
)
NEGATIVE_LOAD = Rule(
    id="powermeter.negative-load",
    basis=Basis.OBSERVED,
    source=f"{_RESULTS}; BR52",
    text="MW Values must be greater than or equal to 0.000. You submitted: {mw} for {period}.",
    fix="Send load as zero or a positive number.",
)
TOO_MANY_DECIMALS = Rule(
    id="powermeter.too-many-decimals",
    basis=Basis.OBSERVED,
    source=f"{_RESULTS}; {_RULES}, section 10",
    text="MW Values cannot have more than three decimal places. You submitted: {mw} for {period}.",
    fix="Round the value to three decimal places.",
)

# Downloads

BAD_PARAMETER = Rule(
    id="powermeter.bad-parameter",
    basis=Basis.ASSUMED,
    source="PJM's command line distribution",
    status=400,
    text="Invalid parameter: {problem}.",
    fix="Dates are MM-DD-YYYY, type is all, gen or tie, and id is numbers separated by commas.",
    not_relaxable=UNREADABLE,
)
NOT_VISIBLE = Rule(
    id="powermeter.not-visible",
    basis=Basis.ASSUMED,
    source=f"{_RULES}, BR08",
    status=400,
    text="{kind} Id: {id} is not effective, does not exist, or is not associated with your "
    "Organization.",
    fix="Ask only for what {account} submits, or is reported or allocated, on these days. "
    + LEARN_ADVICE,
)

# Warnings

LARGE_CORRECTION = Rule(
    id="powermeter.large-correction",
    basis=Basis.OBSERVED,
    source=f"{_RESULTS}; BR42",
    severity=Severity.WARNING,
    text="Warning, the value entered was {comparison} than {limit}.",
    fix="The correction was saved. Check that it is a change, and not the month's new total.",
)
UNDOCUMENTED_FORM = Rule(
    id="powermeter.undocumented-form",
    basis=Basis.ASSUMED,
    source=_OURS,
    severity=Severity.WARNING,
    undocumented_form=True,
    text="Read although PJM's documents do not allow it: {form}",
    fix="What PJM does with this is not known. {remedy}.",
)
ELEMENT_IGNORED = Rule(
    id="powermeter.element-ignored",
    basis=Basis.ASSUMED,
    source="A schema under --schema-dir",
    severity=Severity.WARNING,
    text="{element} was not stored",
    fix="Your schema allows this, but isosim does not know it here, or cannot read its value. "
    "The rest was read without it.",
)
UNKNOWN_PARAMETER = Rule(
    id="powermeter.unknown-parameter",
    basis=Basis.ASSUMED,
    source=_WARNINGS,
    severity=Severity.WARNING,
    undocumented_form=True,
    text="The parameter {name!r} was ignored",
    fix="The parameters that this path takes are: {known}.",
)
LONG_DAY_INCOMPLETE = Rule(
    id="powermeter.long-day-incomplete",
    basis=Basis.ASSUMED,
    source=f"{_WARNINGS}; {_RULES}, BR15",
    severity=Severity.WARNING,
    text="24 hours were sent for {subject} on {day}, which has 25",
    fix="Daylight saving ends on this day. Send the missing hour too, from {start}.",
)
LONG_DAY_STRETCHED = Rule(
    id="powermeter.long-day-stretched",
    basis=Basis.ASSUMED,
    source=f"{_WARNINGS}; {_RULES}, BR15",
    severity=Severity.WARNING,
    text="{count} values were sent for {subject} on {day}, which has 25 hours, and one of them "
    "covers an extra hour",
    fix="Daylight saving ends on this day. Give the repeated hour values of its own, and work out "
    "each endDate in UTC.",
)
SHORT_DAY_OVERRUN = Rule(
    id="powermeter.short-day-overrun",
    basis=Basis.ASSUMED,
    source=f"{_WARNINGS}; {_RULES}, BR14",
    severity=Severity.WARNING,
    text="24 hours were sent for {subject} on {day}, which has 23",
    fix="Daylight saving begins on this day. The hour from {start} was saved on another day. Send "
    "the hours from midnight to midnight, Eastern time.",
)
TOO_FEW_FIVE_MINUTE_VALUES = Rule(
    id="powermeter.too-few-five-minute-values",
    basis=Basis.ASSUMED,
    source=f"{_WARNINGS}; {_RULES}, BR17 and BR22",
    severity=Severity.WARNING,
    text="Only {count} of the 12 five-minute values were sent for {subject} in each of {hours} "
    "hours of {day}",
    fix="Each value covers five minutes, so it counts as a twelfth of its hour. Send all twelve, "
    "or give a longer value both a startDate and an endDate.",
)
OVERSIZE = Rule(
    id="powermeter.far-beyond-size",
    basis=Basis.ASSUMED,
    source="World setting powermeter.oversize_factor",
    severity=Severity.WARNING,
    text="{mw} MW for {period} is far beyond the {size} MW of {subject}",
    fix="It was saved. Check the id, and that the value is in MW and not kW. If it is right, set "
    "this meter's or zone's max_mw in the world.",
)
LAST_MOMENT = Rule(
    id="powermeter.last-moment",
    basis=Basis.ASSUMED,
    source="World setting powermeter.last_moment_seconds",
    severity=Severity.WARNING,
    text="Values for {period} came {seconds:g} seconds before the deadline of {deadline}",
    fix="Upload earlier. There was no time for a retry, or to send a failed value again.",
)
NEVER_RESENT = Rule(
    id="powermeter.never-resent",
    basis=Basis.ASSUMED,
    source=_WARNINGS,
    severity=Severity.WARNING,
    text="{count:,} failed interval(s) of {subject} were never sent again successfully",
    fix="The first starts at {start} and failed with {rule}. Read each uploadStatusDescription, "
    "and send again what was not saved.",
)
