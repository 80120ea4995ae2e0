"""ERROR issues: what holds a real-time hour in PENDING ACTION."""

from isosim.core.rules import LEARN_ADVICE, Basis, Rule
from isosim.services.nextt.rules.sources import OVERVIEW

# The text is ISO New England's.
TAG_NOT_FOUND = Rule(
    id="nextt.tag-not-found",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: Transaction Submittal Responses",
    text="eTag ID referenced does not exist at OATi",
    fix=(
        "Create and confirm the tag {tag} (iso.tags) before the deadline. Do not POST again: the "
        "transaction is stored. " + LEARN_ADVICE
    ),
)
TAG_NOT_CONFIRMED = Rule(
    id="nextt.tag-not-confirmed",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: tip B",
    text="eTag status is {status}, not Confirmed",
    fix=(
        "Confirm the tag {tag} before the deadline, and the next five-minute pass approves the "
        "hours. Do not POST again: the transaction is stored."
    ),
)
TAG_MW_SHORT = Rule(
    id="nextt.tag-mw-short",
    basis=Basis.SPECIFIED,
    source=f"{OVERVIEW}: tip E",
    text="Bid of {mw} MW is more than the eTag's {tagged} MW",
    fix="Lower the bid for the hour beginning {hour}, or raise the tag {tag}, before the deadline.",
)
RESERVATION_INVALID = Rule(
    id="nextt.reservation-invalid",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: tips A and D",
    text="OASIS reservation {reservation} {problem}",
    fix="Modify the transaction to use another, or add it to the world's nextt.reservations. "
    + LEARN_ADVICE,
)
RESERVATION_MW_SHORT = Rule(
    id="nextt.reservation-mw-short",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: tips A and D",
    text="Bid of {mw} MW is more than the {reserved} MW reserved on OASIS",
    fix="Lower the bid for the hour beginning {hour}, or add a reservation.",
)
HOURS_NOT_APPROVED = Rule(
    id="nextt.hours-not-approved",
    basis=Basis.ASSUMED,
    source=f"{OVERVIEW}: Transaction Submittal Status Indicators",
    text="Real-time hours outside this file are not approved: {counts}",
    fix=(
        "The modification is stored, but those hours will not flow as they are. Query their "
        "statuses, and send again any that are still open."
    ),
)
