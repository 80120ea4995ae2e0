"""The pipeline's steps for a world that overrides rules."""

from isosim.core.rules import Finding, Refusal, Severity
from isosim.core.settling import overrides_of, refused_warnings, settled, take_relaxed
from isosim.http.call import Call, Reply


def refuse_warnings(call: Call) -> None:
    """Raises `Refusal` if the view gave a warning that the world makes an error."""
    if errors := refused_warnings(call.findings):
        # A view that refuses part of a request leaves its errors here, and the reply keeps them.
        errors += [finding for finding in call.findings if finding.severity is Severity.ERROR]
        rules = {error.rule for error in errors}
        call.findings = [finding for finding in call.findings if finding.rule not in rules]
        raise Refusal(*errors)


def apply_status(call: Call, reply: Reply) -> Reply:
    """The first error whose status the world replaces decides the reply's."""
    by_rule = call.sandbox.overrides.by_rule
    errors = (f for f in call.findings if f.overridden and f.severity is Severity.ERROR)
    reply.status = next(filter(None, (by_rule[f.rule].status for f in errors)), reply.status)
    return reply


def settle(call: Call) -> dict[str, str]:
    """Gives the findings their levels for the journal, and says which rules were overridden."""
    relaxed = take_relaxed()
    fired: list[Finding] = [*call.findings, *(() if call.stub else relaxed)]
    call.findings = settled(fired)
    return overrides_of(fired)
