"""Checks a request's payload against the schema: ours, or the user's official copy."""

from isosim.core.formats import safexml, schemas
from isosim.core.formats.safexml import Element, XmlError, local_name, place_of, tag_of
from isosim.core.rules import Basis, Finding, Refusal, Wording, is_relaxed, stands
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt import rules
from isosim.services.emkt.messages import constraints, envelope, reading, xerces
from isosim.services.emkt.messages.record import NAMESPACE, SCHEMA

_MAX_IGNORED = 100


def validate(sandbox: Sandbox, payload: Element, size: int | None = None) -> list[Finding]:
    """Leaves in `payload` only what our records can hold, and warns of the rest."""
    official = sandbox.schemas.official(tag_of(payload))
    violations = (official or schemas.ours(SCHEMA, local_name(payload))).violations(payload, size)
    if not (violations or official):
        return []
    error = None
    if violations:
        try:
            safexml.check_depth(payload, sandbox.world.limits.xml_levels)
        except XmlError as too_deep:
            raise envelope.not_xml(too_deep) from None
        first = violations[0]
        problem = xerces.parse(first, payload)
        wording = (xerces.reword(problem, payload) if problem else None) or first.message
        plain = first.message.replace(f"{{{NAMESPACE}}}", "")[:600]
        if official:
            basis = Basis.SPECIFIED
        else:
            basis = constraints.basis_of(problem, payload) if problem else Basis.ASSUMED
        rule = rules.SCHEMA.based_on(basis)
        error = rule.finding(
            first.place(payload),
            problem=Wording(wording[:20_000]),
            plain=plain,
        )
        if not is_relaxed(error):
            raise Refusal(error)
    unknown = reading.remove_unknown(payload)
    # A relaxed schema lets pass only what can be stored.
    if error and (not all(part.extra for part in unknown) or stands(error)):
        raise Refusal(error)
    return [
        rules.ELEMENT_IGNORED.finding(part.line, element=part.what)
        for part in unknown[:_MAX_IGNORED]
    ]


def require_root(payload: Element, expected: str, urls: dict[str, str]) -> None:
    """`urls` gives the path for each root element's tag."""
    if payload.tag == expected:
        return
    if payload.tag in urls:
        raise rules.WRONG_URL.refusal(
            place_of(payload), root=local_name(payload), url=urls[payload.tag]
        )
    plain = f"The Body must hold {expected.rpartition('}')[2]} in the namespace {NAMESPACE}."
    raise rules.SCHEMA.refusal(place_of(payload), problem=xerces.undeclared(payload), plain=plain)
