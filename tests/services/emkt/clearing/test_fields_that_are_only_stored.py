"""Holds each claim of the coverage page that a field is only stored.

The first morning of `busy-day` is sent as it is, and again with another value in every such field.
The results of both markets, with each resource's limits and offers in them, must be the same.
"""

import re
from datetime import date, timedelta
from decimal import Decimal

from lxml import etree

from isosim.core.timetext import parse_time
from isosim.scenario import library, reading, running
from isosim.services import CATALOG
from isosim.services.emkt.catalog import SUBMITS
from tests.support.emkt import DAY, NS, SCHEMA, SUBMIT

MORNING = parse_time("2025-07-15 09:00")
CHOICES = [
    each.xpath("*/@value")
    for file in sorted(SCHEMA.parent.glob("*.xsd"))
    for each in etree.parse(file).xpath("//*[*[local-name()='enumeration']]")
]
# These must name something that exists.
NAMES = {"51291": "51297", "51292": "51299", "51293": "51301", "PHL": "EWR", "ACME SOUTH": "OTHER"}
NAMES |= {"90000001": "90000002", "90000006": "90000009"}
# The schema allows one value of these, or they say what to do with a portfolio.
UNCHANGED = {
    ("DSRRegulationOffer", "RegType"),
    ("RegulationOffer", "RegType"),
    ("ExceptionParameterLimits", "RequestType"),
    ("ExceptionParameterLimits", "Status"),
    ("Portfolios", "Portfolio/action"),
    ("Portfolios", "Portfolio/Location/type"),
}
ONLY_STORED = {
    (name, path)
    for name, m in SUBMITS.items()
    for path in m.fields_under(m.shape.fields)
    if path not in m.fields_under([*m.moves_results, *m.ignored])
}


def candidates(text):
    if text in NAMES:
        yield NAMES[text]
    elif text in ("true", "false"):
        yield str(text == "false").lower()
    elif re.fullmatch(r"-?[\d.]+", text):
        half = (Decimal(text) / 2).quantize(Decimal(text))
        yield from map(str, (half, Decimal(text) + 1))
    elif re.match(r"\d{4}-\d\d-\d\d", text):
        yield f"{date.fromisoformat(text[:10]) + timedelta(days=1)}{text[10:]}"
    else:
        yield from (other for choices in CHOICES if text in choices for other in choices)
        yield text[:-1] + "Z"


def values_in(element, path=()):
    """Each value's path, element and, unless it is the element's text, attribute."""
    yield from (((*path, name), element, name) for name in element.attrib)
    if not len(element) and element.text:
        yield (*path, "value") if element.attrib else path, element, None
    for child in element:
        yield from values_in(child, (*path, etree.QName(child).localname))


def changed(body, schema, fields):
    """Adds the fields that it changes to `fields`."""
    root = etree.fromstring(body.encode())
    request = root.find(f".//{{{NS}}}SubmitRequest")
    for path, element, attribute in values_in(request):
        if (field := (path[0], "/".join(path[1:]))) in ONLY_STORED - UNCHANGED:
            usual = element.get(attribute) if attribute else element.text
            for text in (*(each for each in candidates(usual) if each != usual), usual):
                if attribute:
                    element.set(attribute, text)
                else:
                    element.text = text
                if schema.validate(request):
                    fields.update([field] * (text != usual))
                    break
    return etree.tostring(root)


def cleared(boxes, world, bodies):
    with boxes.sandbox(now=MORNING, world=world) as box:
        for body in bodies:
            assert box.request("POST", SUBMIT, body, user="acme").rules == []
        box.clock.set(f"{DAY} 23:30")
        return box.data("emkt.day_ahead"), box.data("emkt.real_time")


def test_no_field_that_is_only_stored_moves_results(boxes):
    (case,) = reading.read(*library.find("busy-day"))
    with running.new_sandbox(case, boxes) as box:
        assert running.play_in(case, box).failure is None
        sent = [
            e.request["body"] for e in box.journal if e.time == MORNING and e.endpoint == "submit"
        ]
        world = box.world.get()
    relaxed = (r.id for r in CATALOG.services["emkt"].rules if not r.not_relaxable)
    world["rules"] = dict.fromkeys(relaxed, "off")
    world["generation"]["interface_areas"]["OTHER"] = {"account": "ACME"}
    world["units"]["90000002"]["schedules"]["2"] = {"name": "OTHER"}
    schema, fields = etree.XMLSchema(etree.parse(SCHEMA)), set()
    others = [changed(body, schema, fields) for body in sent]
    assert cleared(boxes, world, others) == cleared(boxes, world, sent)
    assert ONLY_STORED - fields == UNCHANGED
