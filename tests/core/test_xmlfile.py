from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from isosim.core.formats import xmlfile


def test_the_layout():
    children = [("b", [("c", 0), ("d", None), ("e", Decimal("1E+2"))]), ("f", iter(())), ("g", "")]
    assert xmlfile.write("a", children, {"x": '"'}, renamed={"c": "see"}).decode().split("\n") == [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<a x="&quot;">',
        "  <b>",
        "    <see>0</see>",
        "    <e>100</e>",
        "  </b>",
        "  <f/>",
        "  <g></g>",
        "</a>",
        "",
    ]


@given(st.text(st.characters(exclude_categories=()) | st.sampled_from("<&]>\r\ufffe")))
def test_any_text_stays_text(text):
    (child,) = etree.fromstring(xmlfile.write("a", [("b", text)]))
    for written, read in zip(text, child.text or "", strict=True):
        assert read == written or (read == "\ufffd" and not written.isprintable())
