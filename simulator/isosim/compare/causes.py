"""Rules that fire for want of something that a recording does not hold."""

import re

from isosim.compare import wording
from isosim.compare.answers import Answer
from isosim.compare.exchanges import Skip
from isosim.compare.player import Sent
from isosim.core.journal import Outcome
from isosim.core.rules import Finding, Severity
from isosim.world.model import World

# A whole number that is no part of a date or a time.
_ID = re.compile(r"(?<![0-9])(?<![0-9][-/:.])[0-9]++(?![-/:.][0-9])")

# The request uses data that may have been stored before the recording began.
MISSING_DATA = frozenset(
    {
        "emkt.unknown-transaction",
        "emkt.transaction-archived",
        "emkt.unknown-portfolio",
        "emkt.unknown-limitation",
        "emkt.unknown-schedule",
        "emkt.schedule-name-missing",
        "emkt.up-to-ends-required",
        "nextt.unknown-transaction",
    }
)
# The request clashes with such data.
EXISTING_DATA = frozenset(
    {
        "emkt.portfolio-exists",
        "emkt.portfolio-mixed",
        "emkt.schedule-name-taken",
        "emkt.parameter-exception-exists",
        "emkt.up-to-other-participant",
    }
)
# Another user might have been allowed.
WRONG_SENDER = frozenset(
    {
        "sso.wrong-account",
        "sso.read-only",
        "emkt.access-denied",
        "emkt.unknown-transaction",
        "emkt.unknown-portfolio",
        "emkt.up-to-other-participant",
        "powermeter.read-only",
        "powermeter.not-submitter",
        "powermeter.unknown-zone",
        "powermeter.not-visible",
        "inschedule.not-a-party",
        "inschedule.not-distribution-company",
        "nextt.not-a-customer",
        "nextt.read-only",
        "nextt.wrong-customer",
        "nextt.unknown-transaction",
        "nsi.area-forbidden",
    }
)
# The world lacks what the request names. A learnt world lacks all that no accepted request named.
UNKNOWN_NAME = frozenset(
    {
        "sso.bad-credentials",
        "sso.not-logged-in",
        "emkt.unknown-location",
        "powermeter.unknown-meter",
        "powermeter.unknown-zone",
        "powermeter.not-visible",
        "inschedule.unknown-contract",
        "nextt.certificate-required",
        "nextt.unknown-reference",
        "nsi.not-identified",
    }
)
# These enforce a fact about the participant, which accepted requests do not reveal.
WORLD_FACTS = (WRONG_SENDER - MISSING_DATA) | {
    "emkt.node-not-biddable",
    "emkt.demand-bid-cap",
    "emkt.wrong-unit-kind",
    "emkt.commit-status-not-for-unit",
    "emkt.parameter-limit",
    "powermeter.not-five-minute",
    "powermeter.override-not-enabled",
    "inschedule.outside-contract",
    "nextt.obligation-exceeded",
}


def is_learnt(world: World) -> bool:
    """Only a learnt user takes any password."""
    return not world.users or any(user.any_password for user in world.users.values())


def unknowable(recorded: Answer, sent: Sent, world: World) -> Skip | None:
    """Why the recording cannot show whether our answer is wrong, if it cannot."""
    findings = sent.findings(Severity.ERROR)
    errors = {finding.rule for finding in findings}
    if recorded.outcome is not Outcome.REJECTED:
        return Skip.EARLIER_DATA if errors and errors <= MISSING_DATA else None
    texts = dict.fromkeys(note.text for note in recorded.errors)
    said = [wording.rules_that_say(text, sent.entry.service, world) for text in texts]
    theirs = {rule for rules in said if not rules & errors for rule in rules}
    if theirs & EXISTING_DATA or (theirs and errors & MISSING_DATA):
        return Skip.EARLIER_DATA
    if not is_learnt(world):
        return None
    if any(rules & WORLD_FACTS for rules in said) or (theirs and errors & UNKNOWN_NAME):
        return Skip.NOT_LEARNT
    # Where we refuse for a gap in the world, the ISO may have had any other reason.
    gaps = [finding for finding in findings if finding.rule in UNKNOWN_NAME | WORLD_FACTS]
    is_shared = any(is_about_the_name(text, gap, world) for gap in gaps for text in texts)
    return Skip.NOT_LEARNT if gaps and not (is_shared or recorded.lacks_login) else None


def is_about_the_name(text: str, finding: Finding, world: World) -> bool:
    """Whether the ISO's `text` is the finding's, or quotes the same unknown id."""
    if finding.rule not in UNKNOWN_NAME:
        return False
    ours, theirs = (set(_ID.findall(each)) for each in (finding.message, text))
    return bool(ours & theirs) or wording.finding_for(text, [finding], world) is not None
