"""The frame of a JUnit XML report."""

from lxml import etree

from isosim.core.formats.safexml import Element
from isosim.core.formats.text import printable


def suite(name: str, tests: int, failures: int, errors: int = 0, seconds: float = 0) -> Element:
    """The report's one suite, to which the caller adds its cases."""
    counts = {"tests": tests, "failures": failures, "errors": errors, "time": f"{seconds:.3f}"}
    totals = {key: str(count) for key, count in counts.items()}
    return etree.SubElement(etree.Element("testsuites", totals), "testsuite", totals, name=name)


def document(filled: Element) -> bytes:
    tree = filled.getroottree()
    return etree.tostring(tree, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def error(command: str, message: str) -> bytes:
    """The report of a command that ended without results."""
    only = suite("isosim", tests=1, failures=0, errors=1)
    case = etree.SubElement(only, "testcase", classname="isosim", name=command)
    lines = [printable(line, 2000) for line in message.split("\n")]
    etree.SubElement(case, "error", message=lines[0]).text = "\n".join(lines)
    return document(only)
