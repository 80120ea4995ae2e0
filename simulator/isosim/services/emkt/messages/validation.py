"""Checks a request's payload against the schema: ours, or the user's official copy."""

from isosim.core.formats import safexml, schemas
from isosim.core.formats.safexml import Element, XmlError, local_name, place_of, tag_of
from isosim.core.rules import Basis, Refusal, Wording
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt import rules
from isosim.services.emkt.messages import constraints, envelope, reading, xerces
from isosim.services.emkt.messages.record import NAMESPACE, SCHEMA


def validate(sandbox: Sandbox, payload: Element, size: int | None = None) -> None:
    official = sandbox.schemas.official(tag_of(payload))
    violations = (official or schemas.ours(SCHEMA)).violations(payload, size)
    if violations:
        try:
            safexml.check_depth(payload, sandbox.world.limits.xml_levels)
        except XmlError as error:
            raise envelope.not_xml(error) from None
        first = violations[0]
        problem = xerces.parse(first, payload)
        wording = (xerces.reword(problem, payload) if problem else None) or first.message
        plain = first.message.replace(f"{{{NAMESPACE}}}", "")[:600]
        if official:
            basis = Basis.SPECIFIED
        else:
            basis = constraints.basis_of(problem, payload) if problem else Basis.ASSUMED
        rule = rules.SCHEMA.based_on(basis)
        raise rule.refusal(
            first.place(payload),
            problem=Wording(wording[:20_000]),
            plain=plain,
        )
    if official:
        beyond = reading.unreadable(reading.ROOTS[local_name(payload)], payload)
        if findings := [rules.NOT_MODELLED.finding(line, what=what) for line, what in beyond]:
            raise Refusal(*findings)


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
