"""A world's `rules` and `stubs`, with which a user corrects the simulator."""

import re
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from typing import Annotated

import msgspec
from msgspec import Meta, Struct, field, structs

from isosim.core.errors import InputError
from isosim.core.formats.content import charset_of
from isosim.core.formats.text import suggest
from isosim.core.matching import Match
from isosim.core.overrides import Level, Override, ReplyStatus
from isosim.core.resources import bundled
from isosim.core.rules import NOT_AN_ISO_RULE, Rule, placeholders
from isosim.core.typed import FieldError, FieldPath
from isosim.world.section import END, STATUSES_WITHOUT_BODY, Problems, Section

_HeaderName = Annotated[
    str, Meta(pattern="^[A-Za-z0-9_-]{1,100}" + END, description="A header's name")
]
_HeaderValue = Annotated[
    str, Meta(pattern="^[ -~]{0,4000}" + END, description="One line of printable ASCII")
]
_SERVERS_HEADERS = ("connection", "content-length", "content-encoding", "transfer-encoding")


class StubMatch(Match, frozen=True, kw_only=True):
    """A request must match every field that is given."""

    xpath: Annotated[
        Annotated[str, Meta(min_length=1, max_length=2000)] | None,
        Meta(description="Only XML in which this XPath finds something. Namespaces are ignored."),
    ] = None


class StubReply(Section, frozen=True, kw_only=True):
    """`body` is sent in the charset of `content_type`, or else in UTF-8."""

    status: ReplyStatus = 200
    content_type: _HeaderValue = "text/xml"
    body: str = ""
    headers: dict[_HeaderName, _HeaderValue] = {}

    def encoded(self) -> bytes:
        return self.body.encode(charset_of(self.content_type) or "utf-8")


class Stub(Section, frozen=True, kw_only=True):
    """A canned reply to the requests that match. Nothing of them is stored."""

    match: StubMatch
    reply: StubReply = field(default_factory=StubReply)


class RuleIndex(Struct):
    """What a world may name. It is generated, so that a world is checked without the services."""

    operations: dict[str, list[str]]
    # By id: the placeholders, and why the rule cannot be relaxed.
    rules: dict[str, tuple[list[str], str | None]]

    @classmethod
    def of(cls, operations: dict[str, list[str]], rules: Iterable[Rule]) -> "RuleIndex":
        known = {
            rule.id: (sorted({*placeholders(rule.text + rule.fix)}), rule.not_relaxable)
            for rule in rules
        }
        return cls(operations, known)


@cache
def _index() -> RuleIndex:
    return msgspec.json.decode((bundled("schemas") / "rules.json").read_bytes(), type=RuleIndex)


def as_override(written: Level | Override) -> Override:
    return Override(level=written) if isinstance(written, str) else written


def by_rule(
    written: Mapping[str, Level | Override], forms: Level, rules: Iterable[Rule]
) -> dict[str, Override]:
    """`forms` is the level of each undocumented form that is not given one of its own."""
    found = {rule_id: as_override(each) for rule_id, each in written.items()}
    for rule in rules if forms != "warn" else ():
        if rule.undocumented_form and not (own := found.get(rule.id, Override())).level:
            found[rule.id] = structs.replace(own, level=forms)
    return {rule_id: each for rule_id, each in found.items() if each != Override()}


def problem_with(rule_id: str, override: Override) -> FieldError | None:
    """Why a world cannot have this override."""
    at, known = ("rules", rule_id), _index().rules
    if rule_id not in known:
        return FieldError(at, f"there is no such rule.{suggest(rule_id, known)}")
    quotable, reason = known[rule_id]
    if reason == NOT_AN_ISO_RULE:
        return FieldError(at, f"this rule cannot be relaxed or changed: {reason}")
    if reason and override.relaxes:
        return FieldError(at, f"this rule cannot be relaxed: {reason}")
    if override.status in STATUSES_WITHOUT_BODY:
        return FieldError((*at, "status"), "this status cannot carry a reply")
    problem = _text_problem(override.text or "", quotable)
    return FieldError((*at, "text"), problem) if problem else None


def _text_problem(text: str, quotable: Collection[str]) -> str | None:
    """A placeholder takes only a format that the rule itself gives it, as another might fail."""
    braces = "Write {{ and }} for braces that are part of the text"
    names = sorted({re.split("[!:]", each)[0] for each in quotable})
    try:
        quoted = placeholders(text)
    except ValueError:
        return f"a brace is not matched. {braces}"
    for each in quoted:
        if each not in quotable and each.removesuffix("!r") not in names:
            has = ", ".join(f"{{{name}}}" for name in names) or "none"
            return f"this rule has no placeholder {{{each}}}. It has {has}. {braces}"
    return None


def rule_problems(written: Mapping[str, Level | Override]) -> Problems:
    for rule_id, each in written.items():
        if problem := problem_with(rule_id, as_override(each)):
            yield problem


def stub_problems(stubs: Mapping[str, Stub], users: Collection[str]) -> Problems:
    for name, stub in stubs.items():
        at = ("stubs", name, "match")
        yield from stub.match.problems(at, _index().operations, users)
        if stub.match == StubMatch():
            yield FieldError(at, 'say which requests match. For all of them, write `path: "*"`')
        if stub.match.xpath is not None:
            from isosim.core.formats import xpath  # lxml is slow to import.

            try:
                xpath.check(stub.match.xpath)
            except InputError as error:
                yield FieldError((*at, "xpath"), str(error))
        yield from _reply_problems(("stubs", name, "reply"), stub.reply)


def _reply_problems(at: FieldPath, reply: StubReply) -> Problems:
    if reply.body and reply.status in STATUSES_WITHOUT_BODY:
        yield FieldError((*at, "status"), "this status cannot carry a body")
    try:
        reply.encoded()
    except (LookupError, UnicodeError) as error:
        yield FieldError((*at, "content_type"), f"the body cannot be sent in its charset: {error}")
    for name in reply.headers:
        if name.lower() == "content-type":
            yield FieldError((*at, "headers", name), "give this as the reply's content_type")
        elif name.lower() in _SERVERS_HEADERS:
            yield FieldError((*at, "headers", name), "the server decides this header")
