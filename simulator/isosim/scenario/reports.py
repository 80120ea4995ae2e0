"""Results for people, and as JUnit XML."""

import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path

from lxml import etree

from isosim.core import calendar
from isosim.core.formats import junit as frame
from isosim.core.formats.text import printable
from isosim.scenario import library
from isosim.scenario.commands import REFERENCE
from isosim.scenario.running import CaseResult, StepResult


def step_line(step: StepResult) -> str:
    label = printable(step.label, 200)
    if step.is_heading:
        return f"  {label}"
    mark = "FAIL" if step.failed else "ok"
    return f"  {mark:>4}  {calendar.eastern(step.at):%m-%d %H:%M:%S}  {label}"


def warnings(result: CaseResult) -> list[str]:
    """The reasons why a pass proves less than it seems to."""
    case, warned = result.case, (step for step in result.steps if step.warning)
    found = [printable(f"{case.path}:{step.line}: {step.warning}", 2000) for step in warned]
    for name in result.unfired_faults:
        found.append(printable(f"{case.path}: the {name} fault matched no request", 2000))
    if case.client and case.client.arguments == REFERENCE and case.runs_client:
        found.append("isosim's reference client was run, so this says nothing of yours")
    return [] if result.failure else found


def failure_text(result: CaseResult) -> str:
    """The file and line, expected against actual, and the evidence."""
    if (failure := result.failure) is None:
        return ""
    message = f"{result.case.path}:{failure.line}: {failure.message}"
    shown = "\n".join(printable(line, 2000) for line in message.split("\n"))
    return f"{shown}\n\n{textwrap.indent(failure.evidence, '  ')}".rstrip()


def junit(results: Sequence[CaseResult], skipped: Mapping[Path, str] | None = None) -> bytes:
    """`skipped` gives the reason for each file that could not run."""
    skipped = skipped or {}
    failures = sum(result.failure is not None for result in results)
    seconds = sum(result.seconds for result in results)
    suite = frame.suite("isosim", len(results) + len(skipped), failures, seconds=seconds)
    suite.set("skipped", str(len(skipped)))
    for result in results:
        path = result.case.path
        case = etree.SubElement(
            suite,
            "testcase",
            classname=printable(library.name_of(path), 1000),
            name=printable(result.case.title, 1000),
            file=printable(str(path), 1000),
            time=f"{result.seconds:.3f}",
        )
        if result.failure:
            case.set("line", str(result.failure.line))
            summary = printable(" ".join(result.failure.message.split()), 1000)
            etree.SubElement(case, "failure", message=summary).text = failure_text(result)
        etree.SubElement(case, "system-out").text = "\n".join(map(step_line, result.steps))
        if warned := warnings(result):
            etree.SubElement(case, "system-err").text = "\n".join(warned)
    for path, reason in skipped.items():
        name, title = library.name_of(path), library.field_of(path, "title")
        names = {"classname": printable(name, 1000), "name": printable(title, 1000)}
        etree.SubElement(etree.SubElement(suite, "testcase", names), "skipped", message=reason)
    return frame.document(suite)


def junit_error(message: str) -> bytes:
    """The report of a run that ended without results."""
    return frame.error("isosim run", message)
