"""Results for people, and as JUnit XML."""

import textwrap
from collections.abc import Sequence

from lxml import etree

from isosim.client.entries import printable
from isosim.core import calendar
from isosim.scenario import library
from isosim.scenario.running import Played, Result


def step_line(step: Played) -> str:
    label = printable(step.label, 200)
    if step.is_heading:
        return f"  {label}"
    mark = "FAIL" if step.failed else "ok"
    return f"  {mark:>4}  {calendar.eastern(step.at):%m-%d %H:%M:%S}  {label}"


def failure_text(result: Result) -> str:
    """The file and line, expected against actual, and the evidence."""
    if (failure := result.failure) is None:
        return ""
    message = f"{result.case.path}:{failure.line}: {failure.message}"
    shown = "\n".join(printable(line, 2000) for line in message.split("\n"))
    return f"{shown}\n\n{textwrap.indent(failure.evidence, '  ')}".rstrip()


def junit(results: Sequence[Result]) -> bytes:
    root = etree.Element("testsuites", _totals(results))
    suite = etree.SubElement(root, "testsuite", _totals(results), name="isosim")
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
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _totals(results: Sequence[Result]) -> dict[str, str]:
    return {
        "tests": str(len(results)),
        "failures": str(sum(result.failure is not None for result in results)),
        "errors": "0",
        "time": f"{sum(result.seconds for result in results):.3f}",
    }
