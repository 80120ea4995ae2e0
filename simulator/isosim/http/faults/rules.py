"""How the journal explains each fault. `assert_clean()` overlooks these."""

from isosim.core.rules import NOT_AN_ISO_RULE, Basis, Rule, Severity

_NOT_STORED = "Nothing was stored, so it is safe to send the request again"
_STORED = "The request reached the ISO. A client should query before it sends a submit again."


def _rule(kind: str, text: str, advice: str, severity: Severity = Severity.ERROR) -> Rule:
    return Rule(
        id=f"fault.{kind.replace('_', '-')}",
        basis=Basis.ASSUMED,
        source="isosim's faults",
        text=text,
        fix=f"Fault {{id}} did this. {advice}",
        severity=severity,
        not_relaxable=NOT_AN_ISO_RULE,
    )


DELAY = _rule("delay", "The reply was held for {seconds:.3f} s", _STORED, Severity.WARNING)
DRIBBLE = _rule("dribble", "The reply was spread over {seconds:g} s", _STORED, Severity.WARNING)
STATUS = _rule("status", "The answer was status {status}", f"{_NOT_STORED}.")
ISO_ERROR = _rule("iso_error", "{text}", f"{_NOT_STORED}.")
RESET = _rule("reset", "The connection was reset", f"{_NOT_STORED}, but a client cannot know that.")
HANG = _rule("hang", "No answer was sent", f"{_NOT_STORED}. A client needs a time-out.")
LOST_REPLY = _rule("lost_reply", "The connection closed in place of the reply", _STORED)
TRUNCATE = _rule("truncate", "The reply was cut off after {sent} of {length} bytes", _STORED)
GARBAGE = _rule("garbage", "The reply's body was replaced", _STORED)
EXPIRE_LOGIN = _rule("expire_login", "The login was ended", f"{_NOT_STORED} after a new login.")
RATE_LIMIT = _rule(
    "rate_limit", "More than {requests} requests came in {per}", f"{_NOT_STORED} from {{until}}."
)
OUTAGE = _rule("outage", "The service is down for maintenance", f"{_NOT_STORED} {{when}}.")
