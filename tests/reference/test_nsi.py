import copy
import itertools
import re

import pytest
from lxml import etree

from isosim.core.formats import schemas
from tests.support.nsi import create_four_tags, getnsi

WINDOW = {"start": "201908111300", "stop": "201908111500"}


@pytest.fixture(scope="module")
def official(reference):
    return etree.XMLSchema(etree.parse(reference / "specs" / "nsi.xsd"))


@pytest.fixture(scope="module")
def samples(reference):
    text = (reference / "specs" / "nsi.txt").read_text(encoding="utf-8")
    found = re.findall(r"<nsi:NsiCheckout .*?</nsi:NsiCheckout>", text, re.DOTALL)
    assert len(found) == 2
    # A page's footer falls inside the first.
    return [etree.fromstring(re.sub(r">\s*NSI Automated[^<]*<", "><", one)) for one in found]


@pytest.mark.parametrize("kind", ["RT", "DAY"])
@pytest.mark.parametrize(("tag", "integrated"), list(itertools.product("tf", repeat=2)))
def test_every_reply_validates_against_the_official_schema(box, official, kind, tag, integrated):
    asked = {"type": kind, "tag": tag, "integrated": integrated, **WINDOW}
    replies = [getnsi(box, **asked), getnsi(box, "duk", area="DUK,CPLE,CPLW", **asked)]
    create_four_tags(box)
    box.nsi.override("MISO", "2019-08-11T13:00Z", "2019-08-11T13:15Z", mw=1, sink="MISO")
    box.nsi.agree("MISO", "2019-08-11")
    for root in [*replies, getnsi(box, **asked)]:
        assert official.validate(root), official.error_log


def requalify(element):
    name = etree.QName(element)
    root = etree.QName(element.getroottree().getroot())
    element.tag = name.localname if name.namespace else f"{{{root.namespace}}}{name.localname}"


CHANGES = [
    requalify,
    lambda element: element.getparent().remove(element),
    lambda element: element.addnext(copy.deepcopy(element)),
    lambda element: element.getparent().insert(0, element),
    lambda element: element.clear(),
    lambda element: element.set("extra", "1"),
    *(lambda element, t=t: setattr(element, "text", t) for t in ("x", "-1", "1.5", "1", "DAY")),
]


def test_our_schema_and_the_official_one_agree(official, samples):
    ours, verdicts = schemas.ours("nsi/checkout.xsd"), set()
    for sample in samples:
        assert not ours.violations(sample)
        for place, change in itertools.product(range(1, len(list(sample.iter()))), CHANGES):
            root = copy.deepcopy(sample)
            change(list(root.iter())[place])
            verdicts.add(valid := official.validate(root))
            assert (not ours.violations(root)) == valid, etree.tostring(root)
    assert verdicts == {True, False}
