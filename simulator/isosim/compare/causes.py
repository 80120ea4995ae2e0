"""Rules that fire for want of something that a recording does not hold."""

from isosim.world.model import World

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
