"""Relates what a reply says to our rules' texts."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from string import Formatter

from msgspec import structs

from isosim.compare.documents import TIME
from isosim.core.rules import Finding, Rule, placeholders
from isosim.services import CATALOG
from isosim.world.model import World
from isosim.world.overrides import as_override

# In receipts, the parts that depend on what was stored before or by the other party.
_STORED = re.compile(r"(?<=Original total: ).*|(?<=on [0-9/]{10} )\w+(?:, pending .*)?$")
_FEWEST_FIXED_CHARACTERS = 12
# A shorter value that only a rule's `fix` quotes is likely to be in the ISO's text by chance.
_SHORTEST_FROM_FIX = 4


def comparable(text: str, their_ids: Mapping[str, str]) -> str:
    """Without times and stored data, with the ISO's ids, and with single spaces."""
    for ours, theirs in their_ids.items():
        text = text.replace(ours, theirs)
    return _STORED.sub("", TIME.sub("TIME", " ".join(text.split())))


def rule_in(world: World, rule_id: str) -> Rule:
    return CATALOG.rules[rule_id].with_override(as_override(world.rules.get(rule_id, "warn")))


def rules_that_say(text: str, service: str, world: World) -> set[str]:
    """The service's rules, and sign-on's, of whose text this could be an instance."""
    ids = (each for each in CATALOG.rules if each.startswith((f"{service}.", "sso.")))
    templates = (
        (each, (rule_in(world, each) if each in world.rules else CATALOG.rules[each]).text)
        for each in ids
    )
    return {each for each, template in templates if _fits(template, text)}


def finding_for(text: str, findings: Sequence[Finding], world: World) -> Finding | None:
    """The journal leaves out repeats, so one is made from the first of its rule."""
    for finding in findings:
        if finding.message.strip() == text:
            return finding
    alike = (f for f in findings if _fits(rule_in(world, f.rule).text, text))
    return next((structs.replace(finding, message=text, fix="") for finding in alike), None)


def _fits(template: str, text: str) -> bool:
    pattern = _pattern(template)
    return bool(pattern and len(text) < 2000 and pattern.fullmatch(text))


@cache
def _pattern(template: str) -> re.Pattern[str] | None:
    """None for a text that is so nearly all placeholders that anything would fit it."""
    parts = list(Formatter().parse(template))
    if sum(len(fixed) for fixed, *_ in parts) < _FEWEST_FIXED_CHARACTERS:
        return None
    return re.compile("".join(re.escape(fixed) + ".*?" * bool(name) for fixed, name, *_ in parts))


def template(text: str, finding: Finding, world: World, their_ids: Mapping[str, str]) -> str:
    """The ISO's `text`, with a placeholder for each value that our finding has too."""
    fields: dict[str, str] = {}
    for field, value in values_in(rule_in(world, finding.rule), finding).items():
        if value.strip() and (value in finding.message or len(value) >= _SHORTEST_FROM_FIX):
            fields.setdefault(their_ids.get(value, value), field)
    values = "|".join(map(re.escape, sorted(fields, key=len, reverse=True))) or "(?!)"
    parts = re.split(rf"(?<![\w.])(?<![0-9][-:,])({values})(?!\w|[-.:,][0-9])", text)
    return "".join(
        f"{{{fields[part]}}}" if index % 2 else part.replace("{", "{{").replace("}", "}}")
        for index, part in enumerate(parts)
    )


def values_in(rule: Rule, finding: Finding) -> dict[str, str]:
    """What each placeholder became in a finding of the rule, keyed as a text may quote it."""
    values: dict[str, str] = {}
    for template, written in ((rule.text, finding.message), (rule.fix, finding.fix)):
        parts = list(Formatter().parse(template))
        pattern = "".join(re.escape(text) + ("(.*?)" if name else "") for text, name, *_ in parts)
        found = re.fullmatch(pattern, written, re.DOTALL)
        for field, value in zip(
            placeholders(template), found.groups() if found else (), strict=False
        ):
            values.setdefault(field, value)
            if field.endswith("!r") and value.startswith(("'", '"')):
                values.setdefault(field.removesuffix("!r"), value[1:-1])
    return values
