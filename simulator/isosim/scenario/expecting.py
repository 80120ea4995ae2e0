"""Compares a step's output with what the step expects, and captures values from it."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from isosim.api.journal import Entry, VerdictProblem
from isosim.client.transport import Response
from isosim.core.errors import InputError
from isosim.core.formats import text
from isosim.core.formats.safexml import Element
from isosim.core.typed import FieldError, FieldPath, at
from isosim.scenario import comparing, model, outlines, paths, selecting
from isosim.scenario.errors import UnmetError
from isosim.scenario.model import Expected, listed
from isosim.scenario.variables import Scope

_OCCASIONAL_HEADERS = ("allow", "content-disposition", "location", "retry-after", "set-cookie")


@dataclass
class Output:
    """A reply, some records or a command's output: as text, and as a tree if one is asked for.

    `outline` takes that tree, and gives the outlines of all that could have been there.
    """

    text: str
    read: Callable[[], Element]
    outline: Callable[[Element], list[Element]]

    @cached_property
    def tree(self) -> Element:
        return self.read()

    @cached_property
    def outlines(self) -> list[Element]:
        return self.outline(self.tree)


def output_of_reply(response: Response, outline: Callable[[Element], list[Element]]) -> Output:
    kind = response.headers.get("content-type", "")
    return Output(
        text.for_display(response.body), lambda: selecting.read(response.body, kind), outline
    )


def output_of_items(plural: str, item: Element, items: list[Any]) -> Output:
    """`item` is the outline of one. The text has them as JSON, and then without JSON's escapes."""
    written = "\n".join(json.dumps(each, ensure_ascii=False) for each in items)
    unescaped = re.sub(r'\\["\\nrt]', lambda found: json.loads(f'"{found[0]}"'), written)
    return Output(
        f"{written}\n{unescaped}" if unescaped != written else written,
        lambda: selecting.from_json(plural, {item.tag: items}),
        lambda tree: outlines.including([outlines.under(plural, item)], tree),
    )


def value(expected: Expected, found: Sequence[object], subject: str, *path: str) -> None:
    texts = [model.as_text(each) for each in found]
    if not comparing.holds(expected, texts):
        wanted = comparing.describe(expected)
        raise UnmetError(("expect", *path), subject, wanted, comparing.show(texts))


def check_texts(expect: model.Expect) -> None:
    for key, pieces in (("text", expect.text), ("not_text", expect.not_text)):
        if "" in listed(pieces):
            raise FieldError(("expect", key), "an empty text always matches. Give the text")


def content(expect: model.Expect, output: Output) -> None:
    check_texts(expect)  # A captured value may be empty.
    for key, wanted in (("text", True), ("not_text", False)):
        for index, piece in enumerate(listed(getattr(expect, key))):
            if (piece in output.text) != wanted:
                expected = f"{'' if wanted else 'no '}{comparing.describe(piece)} in it"
                actual = "it is not there" if wanted else "it is there"
                raise UnmetError(("expect", key, index), "the text", expected, actual)
    for expression, expected_value in expect.xpath.items():
        with at("expect", "xpath", expression):
            found = selecting.values(output.tree, expression)
        value(expected_value, found, expression, "xpath", expression)
        with at("expect", "xpath", expression):
            paths.check(expression, output.outlines, expected_value)


def reply(expect: model.ExpectReply, response: Response | None, entry: Entry | None) -> None:
    """`entry` is None where the request never reached a service."""
    outcome = entry.outcome if entry else "not journalled"
    fired = sorted(set(entry.rules if entry else response.rules if response else ()))
    actual = f"{outcome} ({', '.join(fired)})" if fired else outcome
    judged = (expect.rules or None, expect.status, expect.reply is False or None)
    usual = "stubbed" if outcome == "stubbed" else "accepted"
    wanted = expect.outcome or (usual if judged == (None, None, None) else None)
    if wanted not in (None, outcome):
        raise UnmetError(_path(expect.outcome, "outcome"), "the outcome", str(wanted), actual)
    if expect.rules is not None and (rules := sorted(set(listed(expect.rules)))) != fired:
        shown = (", ".join(each) or "none" for each in (rules, fired))
        raise UnmetError(("expect", "rules"), "the rules that fired", *shown)
    needs_reply = expect.reply or expect.status is not None or bool(expect.headers)
    if response is None and (needs_reply or expect.not_text):
        raise UnmetError(("expect", "reply"), "the reply", "a whole reply", "none came")
    if response is not None and expect.reply is False:
        raise UnmetError(("expect", "reply"), "the reply", "none", f"status {response.status}")
    if response is not None and expect.status is not None:
        value(expect.status, [response.status], "the status", "status")
    for name, expected in expect.headers.items():
        found = response.headers.get(name.lower()) if response else None
        value(expected, [] if found is None else [found], f"the header {name}", "headers", name)
        if response and found is None:
            with at("expect", "headers", name):
                paths.refuse_misspelling(name.lower(), [*response.headers, *_OCCASIONAL_HEADERS])


def overlooks_refusal(expect: model.ExpectReply, entry: Entry) -> bool:
    """PJM refuses with status 200, so that status alone does not show success."""
    only_status = expect == model.ExpectReply(status=expect.status)
    return only_status and entry.status < 300 and entry.outcome in ("rejected", "partial")


def count(expect: model.ExpectRecords, found: int, subject: str) -> None:
    if expect.count is not None:
        value(expect.count, [found], subject, "count")
    elif not found:
        raise UnmetError((), subject, "at least 1", "0")


def fits(wanted: model.Entries, entry: Entry, by_client: bool) -> bool:
    operations = (None, entry.endpoint, entry.operation, *entry.operation.split("+"))
    return (
        wanted.service in (None, entry.service)
        and wanted.operation in operations
        and wanted.user in (None, entry.user)
        and wanted.outcome in (None, entry.outcome)
        and wanted.rule in (None, *entry.rules)
        and wanted.from_ in (None, "client" if by_client else "scenario")
    )


def order(
    expect: model.ExpectEntries, entries: Sequence[Entry], by_client: Callable[[Entry], bool]
) -> None:
    remaining, since = iter(entries), ""
    for index, item in enumerate(expect.order):
        wanted = model.Entries(operation=item) if isinstance(item, str) else item
        found = next((e for e in remaining if fits(wanted, e, by_client(e))), None)
        if found is None:
            expected = f"{describe_filter(wanted)}{since}"
            raise UnmetError(("expect", "order", index), "the order", expected, "none came")
        since = f", after #{found.seq}"


def clean(problems: Sequence[VerdictProblem]) -> None:
    if rules := ", ".join(dict.fromkeys(each.rule or each.message for each in problems)):
        raise UnmetError(("expect", "clean"), "refusals and warnings", "none", rules)


def describe_filter(wanted: model.Entries) -> str:
    names = zip(wanted.__struct_encode_fields__, wanted.__struct_fields__, strict=True)
    given = ((shown, getattr(wanted, name)) for shown, name in names)
    return ", ".join(f"{name} {value}" for name, value in given if value) or "all"


def capture(step: model.CapturingStep, output: Output, scope: Scope) -> None:
    for name, source in step.capture.items():
        with at("capture", name):
            scope.define(name, _captured(source, output))


def _captured(source: str | model.Pattern, output: Output) -> object:
    if isinstance(source, model.Pattern):
        match = comparing.pattern(source.regex).search(output.text)
        if match is None:
            raise InputError("nothing in the text matches this")
        return match[1 if match.re.groups else 0] or ""
    found = selecting.values(output.tree, source)
    if len(found) != 1:
        raise InputError(f"this must select one value, and it selects {comparing.show(found)}")
    paths.check(source, output.outlines)
    is_number = isinstance(selecting.evaluate(output.tree, source), float)
    if is_number and found == ["NaN"]:
        raise InputError("this is not a number")
    return json.loads(found[0]) if is_number else found[0]


def _path(given: object, key: str) -> FieldPath:
    return () if given is None else ("expect", key)
