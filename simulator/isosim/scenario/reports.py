"""Results for people, and as JUnit XML."""

import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path

from lxml import etree

from isosim.core import calendar
from isosim.core.formats.safexml import Element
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
    totals = _totals(results) | {"tests": str(len(results) + len(skipped))}
    root = etree.Element("testsuites", totals)
    suite = etree.SubElement(root, "testsuite", totals, name="isosim", skipped=str(len(skipped)))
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
    return _document(root)


def junit_error(message: str) -> bytes:
    """The report of a run that ended without results."""
    totals = _totals([]) | {"tests": "1", "errors": "1"}
    root = etree.Element("testsuites", totals)
    suite = etree.SubElement(root, "testsuite", totals, name="isosim")
    case = etree.SubElement(suite, "testcase", classname="isosim", name="isosim run")
    lines = [printable(line, 2000) for line in message.split("\n")]
    etree.SubElement(case, "error", message=lines[0]).text = "\n".join(lines)
    return _document(root)


def _document(root: Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _totals(results: Sequence[CaseResult]) -> dict[str, str]:
    return {
        "tests": str(len(results)),
        "failures": str(sum(result.failure is not None for result in results)),
        "errors": "0",
        "time": f"{sum(result.seconds for result in results):.3f}",
    }
