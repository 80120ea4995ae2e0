"""XML 1.0 section 4.3.3 and RFC 7303 section 3, and the charset of a text upload."""

import codecs

import pytest

from isosim.core.errors import InputError
from isosim.core.formats import safexml, text
from isosim.core.formats.content import Content, charset_of


def document(declared, codec, mark=b""):
    declaration = f'<?xml version="1.0" encoding="{declared}"?>' if declared else ""
    return mark + f"{declaration}\n<a>é</a>".encode(codec)


@pytest.mark.parametrize(
    ("data", "charset", "warning"),
    [
        (document(None, "utf-8"), None, None),
        (document("utf-8", "utf-8-sig"), "UTF-8", None),
        (document(None, "utf-16"), None, None),
        (document("UTF-16", "utf-16-be", codecs.BOM_UTF16_BE), "utf-16", None),
        (document("UTF-16LE", "utf-16-le"), None, None),
        (document("UTF-32", "utf-32"), None, None),
        (document("windows-1252", "cp1252"), None, None),
        (document("IBM500", "cp500"), None, None),
        (document(None, "latin-1"), "ISO-8859-1", None),
        (document("latin1", "latin-1"), "ISO-8859-1", None),
        (document("UTF-8", "latin-1"), "ISO-8859-1", "declaration names the encoding UTF-8"),
        (document("utf-16", "utf-8"), "utf-8", "declaration names the encoding utf-16"),
        (document(None, "utf-16"), "utf-8", "charset names the encoding utf-8"),
        (document("UTF-16", "utf-16-be"), None, "no byte-order mark"),
        (document("utf8", "utf-8"), None, "not its registered name"),
    ],
)
def test_xml_that_is_read(data, charset, warning):
    findings = []
    root = safexml.parse(Content(data, charset, findings))
    assert (root.text, root.sourceline) == ("é", 2)
    assert [warning in finding.message for finding in findings] == [True] * bool(warning)


def test_utf_8_named_latin_1_is_read_as_named():
    findings = []
    assert safexml.parse(Content(document("ISO-8859-1", "utf-8"), None, findings)).text == "Ã©"
    assert "look like UTF-8" in findings[0].message


@pytest.mark.parametrize(
    ("data", "charset", "line", "words"),
    [
        (document("utf-16", "utf-8"), None, 1, "utf-16, but the bytes are UTF-8"),
        (document("UTF-16", "utf-8-sig"), None, 1, "UTF-16, but the byte-order mark .* UTF-8"),
        (document("UTF-8", "utf-16"), "utf-16", 1, "UTF-8, but the byte-order mark .* UTF-16"),
        (document("UTF-16BE", "utf-16-le", codecs.BOM_UTF16_LE), None, 1, "UTF-16LE"),
        (document("UTF-8", "utf-16-le"), None, 1, "UTF-8, but the bytes are UTF-16LE"),
        (document(None, "utf-16-be"), None, 1, "No encoding is named.* UTF-16BE"),
        (document(None, "cp1252"), None, 2, "must be in UTF-8, but byte 0xE9 on line 2, column "),
        (document("US-ASCII", "utf-8"), None, 2, "US-ASCII, but byte 0xC3"),
        (document("latin1", "latin-1"), "utf-8", 2, "charset names the encoding utf-8, but byte"),
        (document(None, "utf-8"), "utf-16", 1, "charset names the encoding utf-16"),
        (document("IBM500", "utf-8"), None, 1, "IBM500"),
        (document("ANSI", "cp1252"), None, 1, "'ANSI', which is not known"),
        (document("utf-8-sig", "utf-8-sig"), None, 1, "'utf-8-sig', which is not known"),
        (document(None, "utf-8"), "hex", 1, "'hex', which is not known"),
        (document(None, "utf-8-sig", codecs.BOM_UTF8), None, 1, "two byte-order marks"),
    ],
)
def test_xml_that_is_refused(data, charset, line, words):
    with pytest.raises(safexml.XmlError, match=words) as refused:
        safexml.parse(Content(data, charset, []))
    assert refused.value.line == line


@pytest.mark.parametrize(
    ("content_type", "charset"),
    [
        ("text/xml", None),
        ("text/xml;charset=", None),
        ('Text/XML; Charset="UTF-8"', "UTF-8"),
        ('text/xml; action="a;charset=b"; charset=latin1 ', "latin1"),
    ],
)
def test_the_charset_parameter(content_type, charset):
    assert charset_of(content_type) == charset


def test_text_follows_its_mark_and_then_its_charset():
    assert text.decode("Łódź".encode("cp1250"), "windows-1250") == ("Łódź", "cp1250")
    assert text.decode("é".encode("utf-16"), "latin1") == ("é", "utf-16")
    assert text.decode(b"plain\r\n", "latin1") == ("plain\n", "utf-8")
    for charset in ("utf-8", "utf-16", "nonesuch"):
        with pytest.raises(InputError, match=charset):
            text.decode(b"caf\xe9", charset)
