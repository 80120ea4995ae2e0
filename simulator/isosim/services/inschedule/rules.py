"""What InSchedule refuses, and why. PJM's own wording is not public, so every text is ours."""

from isosim.core.rules import (
    LEARN_ADVICE,
    NO_SUCH_THING,
    OVER_LIMIT,
    UNREADABLE,
    Basis,
    Rule,
    Severity,
)

_SPEC = "InSchedule File Upload Definition"
_CLIENTS = "PJM's command line distribution and public clients"
_WARNINGS = "isosim's warnings"

# The file.

FILE_NAME = Rule(
    id="inschedule.file-name",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} III.6",
    text="File {name} is not a .txt or .dat file",
    fix="End the file's name in .txt or .dat, in any letter case.",
)
NOT_TEXT = Rule(
    id="inschedule.not-text",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} III.6",
    text="The file is not plain text",
    fix="Save it as plain text, not as a workbook or an archive.{cause}",
    not_relaxable=UNREADABLE,
)
HEADER = Rule(
    id="inschedule.header",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} IV note 1, IX note 1",
    text="Expected * INTSCH * or * ENGREC *, but found {found}",
    fix="Begin the file and each section with one of these headers. Send the file itself as the "
    "body (curl --data-binary), not as part of a form.",
    not_relaxable=UNREADABLE,
)
BAD_CONTRACT_ID = Rule(
    id="inschedule.bad-contract-id",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} IV, IX",
    text="Expected a contract identifier, but found {found}",
    fix="Follow the header with the contract's number, of up to nine digits. If lines have run "
    "together, send the file with curl --data-binary rather than --data.",
    not_relaxable=UNREADABLE,
)
BAD_DATE = Rule(
    id="inschedule.bad-date",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} III, VIII",
    text="Expected a {which} date as mm/dd/yyyy, but found {found}",
    fix="Write the month first and the year in four digits, from {first} to {last}.",
    not_relaxable=UNREADABLE,
)
REVERSED_DATES = Rule(
    id="inschedule.reversed-dates",
    basis=Basis.ASSUMED,
    source=f"{_SPEC} III.4",
    text="Stop date {stop} is before start date {start}",
    fix="Give the first day and then the last. For one day, give it twice.",
)
TOO_MUCH = Rule(
    id="inschedule.range-too-large",
    basis=Basis.ASSUMED,
    source="isosim's limits",
    text="This expands to more than the limit of {limit:,} {unit} (limits.{unit})",
    fix="Split the upload, or raise limits.{unit} in the world.",
    not_relaxable=OVER_LIMIT,
)
BAD_HOURS = Rule(
    id="inschedule.bad-hours",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} IV note 4, IX note 6",
    text="Expected a start and stop hour from 0 to 25, such as 8-11, but found {found}",
    fix="Join two whole hours with a hyphen and no spaces. A spreadsheet turns 8-11 into a date "
    "unless the column is formatted as text.",
    not_relaxable=UNREADABLE,
)
REVERSED_HOURS = Rule(
    id="inschedule.reversed-hours",
    basis=Basis.ASSUMED,
    source=f"{_SPEC} IV note 4, IX note 6",
    text="The stop hour is not after the start hour in {hours}",
    fix="The stop hour is not included: 8-9 is one hour. Split a range that passes midnight.",
)
OVERLAPPING_HOURS = Rule(
    id="inschedule.overlapping-hours",
    basis=Basis.ASSUMED,
    source=f"{_SPEC} IV note 4, IX note 6",
    text="Hours {hours} overlap {other} on line {other_line}",
    fix="Give each hour once. The stop hour is not included, so 8-11 is followed by 11-12.",
)
BAD_VALUE = Rule(
    id="inschedule.bad-value",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} IV, IX",
    text="Expected a number of {unit} for hours {hours}, but found {found}",
    fix="Follow each pair of hours with one plain number.",
    not_relaxable=UNREADABLE,
)
AMBIGUOUS_VALUE = Rule(
    id="inschedule.ambiguous-value",
    basis=Basis.ASSUMED,
    source=f"{_SPEC} IV note 2, IX note 2",
    text="{found} is ambiguous: its {doubt}",
    fix="Write no thousands separator. MWh take a decimal point, and kWh are whole.",
)
TOO_PRECISE = Rule(
    id="inschedule.too-precise",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} III, IV, IX",
    text="{found} is not a multiple of {step} {unit}",
    fix="Round MWh to three decimals, and kWh to a whole number.",
)
TOO_LARGE = Rule(
    id="inschedule.value-too-large",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} IV, IX",
    text="{found} is too large: a value must be less than {limit:,} {unit} in size",
    fix="MWh have up to nine digits before the point, and kWh up to ten.",
)
END_INDICATOR = Rule(
    id="inschedule.end-indicator",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} VIII, IX note 4",
    text="Expected the end date indicator - to close {day}, but found {found}",
    fix="End each day of a reconciliation with a hyphen on its own. A day has no stop date.",
    not_relaxable=UNREADABLE,
)
TOO_MANY_ERRORS = Rule(
    id="inschedule.too-many-errors",
    basis=Basis.ASSUMED,
    source="isosim's limits",
    text="Only the first {count} errors are listed",
    fix="Correct these, and upload the file again to see any others.",
    not_relaxable="it only ends a list of other errors",
)

# Who may upload what, and when.

UNKNOWN_CONTRACT = Rule(
    id="inschedule.unknown-contract",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} III.5",
    text="Contract {contract} does not exist",
    fix="An upload cannot create a contract. Use one from the contracts download, or add this one "
    "to inschedule.contracts in the world. " + LEARN_ADVICE,
    not_relaxable=NO_SUCH_THING,
)
NOT_A_PARTY = Rule(
    id="inschedule.not-a-party",
    basis=Basis.ASSUMED,
    source=f"{_SPEC} III.1 to III.3",
    text="{account} is not a party to contract {contract}",
    fix="Upload as its seller, {seller}, or its buyer, {buyer}.",
)
NOT_DISTRIBUTION_COMPANY = Rule(
    id="inschedule.not-distribution-company",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC}, the heading above VII",
    text="{account} is not the electric distribution company of contract {contract}",
    fix="Only a contract's distribution_company reconciles it, and this one has {company}.",
)
OUTSIDE_CONTRACT = Rule(
    id="inschedule.outside-contract",
    basis=Basis.ASSUMED,
    source=f"{_SPEC} III.5",
    text="Contract {contract} is not in effect on {day}",
    fix="It runs from {start} through {stop}. Keep to those days, or change them in the world.",
)
SCHEDULE_LATE = Rule(
    id="inschedule.deadline-passed",
    basis=Basis.OBSERVED,
    source=_CLIENTS,
    text="The deadline for schedules of {day} has passed",
    fix="They were due at {deadline}. Upload and confirm earlier, or set the clock before then.",
)
RECONCILIATION_LATE = Rule(
    id="inschedule.reconciliation-late",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} IX note 8",
    text="The deadline for reconciliations of {day} has passed",
    fix="They were due before {deadline}. Upload earlier, or set the clock before then.",
)
NO_EXTRA_HOUR = Rule(
    id="inschedule.no-extra-hour",
    basis=Basis.ASSUMED,
    source=f"{_SPEC} IV note 5, IX note 7",
    text="There is no hour 24-25 on {days}",
    fix="Only the day on which clocks go back has one. Other days end with 23-24.",
)
NEGATIVE_SCHEDULE = Rule(
    id="inschedule.negative-mwh",
    basis=Basis.ASSUMED,
    source="World setting inschedule.negative_schedules",
    text="A schedule cannot be negative: {value} MWh",
    fix="Schedule energy that flows the other way on a contract with the parties reversed.",
)

# Downloads.

BAD_PARAMETER = Rule(
    id="inschedule.bad-parameter",
    basis=Basis.ASSUMED,
    source=_CLIENTS,
    status=400,
    text="{problem}",
    fix="This download takes {known}. Dates are MM-DD-YYYY, and flags are true or false.",
    not_relaxable=UNREADABLE,
)

# Accepted, with a warning in the journal.

UNKNOWN_PARAMETER = Rule(
    id="inschedule.unknown-parameter",
    basis=Basis.ASSUMED,
    source=_CLIENTS,
    severity=Severity.WARNING,
    undocumented_form=True,
    text="The parameter {name!r} was ignored",
    fix="The parameters that this path takes are: {known}.",
)
UNDOCUMENTED_FORM = Rule(
    id="inschedule.undocumented-form",
    basis=Basis.ASSUMED,
    source=f"{_SPEC} III, IV, VIII, IX",
    severity=Severity.WARNING,
    undocumented_form=True,
    text="The request has {form}, which PJM's format does not provide for",
    fix="isosim read it, but PJM may not. {remedy}.",
)
EXTRA_HOUR_MISSING = Rule(
    id="inschedule.long-day-hour-missing",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} IV notes 3 and 5, IX notes 3 and 7",
    severity=Severity.WARNING,
    text="{day} has 25 hours, and {which} was left at zero",
    fix="Number the hours by the clock from 0-1, and give the second 1 a.m. hour as 24-25. Write "
    "{hours} 0 if zero is meant.",
)
SKIPPED_HOUR_IGNORED = Rule(
    id="inschedule.short-day-hour-ignored",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} IV note 5, IX note 7",
    severity=Severity.WARNING,
    text="{day} has no hour 2-3, so its value of {value} was ignored",
    fix="Number the short day's hours by the clock: 0-1, 1-2, 3-4 and on to 23-24.",
)
NO_HOURS = Rule(
    id="inschedule.no-hours",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} IV note 3, IX note 3",
    severity=Severity.WARNING,
    text="No hours are given for contract {contract} on {days}, so all are zero",
    fix="Check that the file is complete. Write 0-24 0 if zero is meant.",
)
OVERSIZE = Rule(
    id="inschedule.far-beyond-size",
    basis=Basis.ASSUMED,
    source="World setting inschedule.oversize_factor",
    severity=Severity.WARNING,
    text="{value:,} {unit} in an hour is far beyond the {size} MW of contract {contract}",
    fix="Schedules are in MWh and reconciliations in kWh, and a range's value counts in each of "
    "its hours. If the value is right, raise the contract's max_mw in the world.",
)
REPEATED_DAY = Rule(
    id="inschedule.repeated-day",
    basis=Basis.ASSUMED,
    source=_WARNINGS,
    severity=Severity.WARNING,
    text="Contract {contract} on {day} is also given on line {other_line}",
    fix="The later one replaces all of the earlier one's hours. Give a day's hours together.",
)
REOPENED = Rule(
    id="inschedule.confirmed-sent-again",
    basis=Basis.SPECIFIED,
    source=f"{_SPEC} III.1",
    severity=Severity.WARNING,
    text="Contract {contract} on {day} was already confirmed with these values, and is now "
    "pending again",
    fix="Download the schedule before repeating an upload whose reply was lost.",
)
DAY_NOT_OVER = Rule(
    id="inschedule.reconciled-early",
    basis=Basis.ASSUMED,
    source=f"{_SPEC} IX note 5",
    severity=Severity.WARNING,
    text="{day} is reconciled before it has ended",
    fix="A reconciliation is scheduled less actual load, which is not known yet. Check the date.",
)
LAST_MOMENT = Rule(
    id="inschedule.last-moment",
    basis=Basis.ASSUMED,
    source="World setting inschedule.last_moment_seconds",
    severity=Severity.WARNING,
    text="The upload for {day} came {seconds:g} seconds before its deadline",
    fix="Upload earlier. There was no time for a retry, or for the other party to confirm.",
)
NEVER_CONFIRMED = Rule(
    id="inschedule.never-confirmed",
    basis=Basis.ASSUMED,
    source=_WARNINGS,
    severity=Severity.WARNING,
    text="{account} left {count} day(s) of contract {contract} unconfirmed past the deadline, "
    "the first being {day}",
    fix="Download schedules with pending=true, and upload the same values before the deadline.",
)
