"""The rule catalogue."""

from isosim.console.page_context import Page, PageContext, Pages
from isosim.core.rules import Basis
from isosim.services import CATALOG

pages = Pages("rules")


@pages.add("/rules")
def catalogue(context: PageContext) -> Page:
    families = sorted({rule_id.partition(".")[0] for rule_id in CATALOG.rules})
    family, basis = context.choice("service", families), context.choice("basis", list(Basis))
    fired = dict(context.sandbox.journal.rule_counts)
    overrides = context.sandbox.overrides.by_rule
    chosen = (
        rule.with_override(overrides[rule_id]) if rule_id in overrides else rule
        for rule_id, rule in sorted(CATALOG.rules.items())
        if family in ("", rule_id.partition(".")[0])
        and basis in ("", rule.basis)
        and (rule_id in fired or not context.text("fired"))
        and (rule_id in overrides or not context.text("overridden"))
    )
    found = context.search(chosen, lambda r: f"{r.id} {r.code or ''} {r.text} {r.fix} {r.source}")
    values = {
        "listed": context.slice(found, 100),
        "families": families,
        "bases": list(Basis),
        "fired": fired,
        "overrides": overrides,
    }
    return Page("rules.html", values)
