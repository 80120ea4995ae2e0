"""Writes XML laid out as PJM's own replies are."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta

from isosim.core import timetext
from isosim.core.formats import xmlfile
from isosim.core.formats.xmlfile import Node
from isosim.services.powermeter.messages import periods
from isosim.services.powermeter.messages.xml_uploads import NAMESPACE
from isosim.services.powermeter.records import Series

CONTENT_TYPE = "application/xml"


def document(root: str, children: Iterable[Node], *, qualified: bool = True) -> bytes:
    """Only the root is ever in PJM's namespace."""
    name, attributes = (f"pm:{root}", {"xmlns:pm": NAMESPACE}) if qualified else (root, {})
    return xmlfile.write(name, children, attributes, indent=4, standalone=True)


def intervals(
    series: Series, step: timedelta, name: str = "intervalValue", quantity: str = "mw"
) -> Iterator[Node]:
    for start, value in series.items():
        begins, ends = periods.bounds_text(start, step)
        yield name, (("startDate", begins), ("endDate", ends), (quantity, value))


def period(start: datetime, end: datetime) -> tuple[Node, Node]:
    return ("startDate", timetext.iso(start)), ("endDate", timetext.iso(end))
