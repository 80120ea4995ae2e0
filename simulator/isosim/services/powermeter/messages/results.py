"""Writes the results file that answers every upload (BR23, BR41)."""

from collections.abc import Iterable, Iterator

from isosim.core.formats.xmlfile import Node
from isosim.services.powermeter.messages.xml_writer import document
from isosim.services.powermeter.uploads import Result


def render(results: Iterable[Result]) -> bytes:
    """In no namespace, as PJM sends it, although its schema has one."""
    return document(
        "UploadResults", (("uploadResult", _parts(r)) for r in results), qualified=False
    )


def _parts(result: Result) -> Iterator[Node]:
    yield "meterAccountID", result.meter
    yield "zoneID", result.zone
    yield "uploadStatus", "Failure" if result.failed else "Success"
    for description in result.descriptions:
        yield "uploadStatusDescription", description
