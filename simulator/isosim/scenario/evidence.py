"""Steps, exchanges, records and journal entries as text for a report."""

import json
import re
from collections.abc import Iterable, Sequence
from typing import Any

from isosim.api.journal import Entry
from isosim.client.control import problem_detail
from isosim.client.transport import Response
from isosim.core.formats import text
from isosim.core.formats.text import printable
from isosim.core.rules import Finding
from isosim.scenario import model
from isosim.scenario.commands import Command, Finished
from isosim.scenario.expecting import describe_filter
from isosim.scenario.requests import OutgoingRequest

_MAX_LINES = 40
_MAX_ITEMS = 15
_WIDEST = 1500


def label(step: model.Step) -> str:
    """What the step says, or else what it does."""
    if step.say is not None or type(step) is model.Step:
        return " ".join((step.say or "").split())
    action = next(key for key, kind in model.STEPS.items() if type(step) is kind)
    subject = getattr(step, action)
    if isinstance(step, model.SubmitStep | model.QueryStep):
        subject = next(iter(re.findall(r"<(\w+)", subject)), "")
    elif isinstance(step, model.ChangeTag):
        subject = f"{subject}: {step.do}"
    elif isinstance(subject, model.Entries):
        subject = describe_filter(subject)
    elif isinstance(subject, list | dict):
        subject = " ".join(map(model.as_text, subject))
    user = getattr(step, "as_", None)
    whom = f" as {user}" if isinstance(user, str) else ""
    return " ".join(f"{action} {getattr(subject, 'type', subject)}{whom}".split())


def exchange(request: OutgoingRequest, response: Response | None, entry: Entry | None) -> str:
    whom = f" as {request.user}" if request.user else ""
    lines = [f"> {request.method} {request.target}{whom}", *_quoted(">", request.body)]
    if response is None:
        lines.append("< (no whole reply)")
    else:
        lines += [f"< {response.status}", *_quoted("<", response.body)]
    lines += _listed(entry.findings if entry else [])
    first = [s.name for s in request.sample.after if s.name] if request.sample else []
    if first:
        lines.append(f"This example builds on {', '.join(first)}: see `prerequisites`.")
    return _joined(lines)


def refusal(response: Response) -> str:
    return f"{response.status} {problem_detail(response) or ''}".strip()


def records(table: str, chosen: list[Any], every: list[Any]) -> str:
    heading = f"{len(chosen):,} of the {len(every):,} records in {table} were picked."
    shown = [json.dumps(record, ensure_ascii=False) for record in chosen or every]
    return _joined([heading, *_listed(shown)])


def entries(shown: Sequence[Entry], undone: Sequence[Finding] = ()) -> str:
    return _joined([*_listed(shown, latest=True), *_listed(undone)]) or "No request came."


def run(command: Command, finished: Finished, sent: Sequence[Entry]) -> str:
    output = [*_quoted("|", finished.stdout), *_quoted("!", finished.stderr)]
    return f"{_joined([f'$ {command}', *output])}\n{entries(sent)}"


def _quoted(mark: str, body: bytes) -> list[str]:
    lines = text.for_display(body).expandtabs(4).splitlines()
    if len(lines) > _MAX_LINES:
        half = _MAX_LINES // 2
        lines[half:-half] = [f"({len(lines) - _MAX_LINES:,} more lines)"]
    return [f"{mark} {line}" for line in lines]


def _listed(items: Sequence[object], *, latest: bool = False) -> list[str]:
    shown = items[-_MAX_ITEMS:] if latest else items[:_MAX_ITEMS]
    lines = [line for item in shown for line in str(item).split("\n")]
    if (hidden := len(items) - len(shown)) > 0:
        lines.insert(0 if latest else len(lines), f"({hidden:,} more)")
    return lines


def _joined(lines: Iterable[str]) -> str:
    return "\n".join(printable(line, _WIDEST) for line in lines)
