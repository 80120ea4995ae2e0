"""Finds the encoding of an XML document, by XML 1.0 section 4.3.3 and RFC 7303 section 3.

A byte-order mark comes first, then the Content-Type's charset, then the XML declaration. A document
with none of them is UTF-8.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from isosim.core.formats import charsets, compression
from isosim.core.formats.charsets import EncodingError
from isosim.core.formats.content import Content
from isosim.core.rules import Basis, Rule, Severity

DOUBTFUL_ENCODING = Rule(
    id="http.doubtful-encoding",
    basis=Basis.ASSUMED,
    source="XML 1.0 section 4.3.3; RFC 7303 section 3",
    severity=Severity.WARNING,
    undocumented_form=True,
    text="The XML was read as {encoding}, but {problem}",
    fix="The ISO may read it otherwise, or refuse it. Send UTF-8, and name it UTF-8 wherever the "
    "XML declaration or the Content-Type names an encoding.",
)

_DECLARED = re.compile(r"""(<\?xml\s[^>]*?\sencoding\s*=\s*["'])([^"'>]*)""")
# Nearly every request starts so: with no declaration, or with one that means UTF-8.
_USUAL_START = re.compile(
    rb"""<[A-Za-z]|<\?xml version=["']1\.0["'](?: encoding=["'](?i:utf-8)["'])? ?\?>"""
)
# Without a mark, the zero bytes around the first character show its width (XML 1.0 appendix F).
_LAYOUTS = {
    "utf-32-be": re.compile(rb"\0\0\0[^\0]"),
    "utf-32-le": re.compile(rb"[^\0]\0\0\0"),
    "utf-16-be": re.compile(rb"\0[^\0]"),
    "utf-16-le": re.compile(rb"[^\0]\0"),
    "cp037": re.compile(rb"\x4c\x6f\xa7\x94"),  # "<?xm" in any EBCDIC code page.
}
_WIDE = ("utf-16", "utf-32")
_SINGLE_BYTE = ("iso8859", "cp125")


class _Label(NamedTuple):
    """An encoding, as one source names it."""

    source: str
    name: str
    codec: str

    def __str__(self) -> str:
        if not self.source:
            return "No encoding is named, so the document must be in UTF-8"
        return f"{self.source} names the encoding {self.name}"

    def allows(self, codec: str) -> bool:
        """UTF-16 and UTF-32 allow either byte order."""
        return self.codec in (codec, codec.removesuffix("-le").removesuffix("-be"))


_DEFAULT = _Label("", "UTF-8", "utf-8")


def to_utf8(content: Content) -> bytes:
    """The document in UTF-8, with a declaration that agrees. Raises `EncodingError`."""
    data, charset = content.data, content.charset
    if charset in (None, "utf-8", "UTF-8") and _USUAL_START.match(data) and data.isascii():
        return data
    if compressed := compression.format_of(data):
        raise EncodingError(f"The document is compressed with {compressed}")
    marked, data = charsets.split_mark(data)
    layout = marked or next((codec for codec, start in _LAYOUTS.items() if start.match(data)), None)
    name = declared_in(data, layout or "ascii")
    declared = None if name is None else _label("The XML declaration", name)
    sent = _label("The Content-Type's charset", charset) if charset else None
    if marked:
        chosen = _Label("The byte-order mark", _shown(marked), marked)
        if declared and not declared.allows(marked):
            raise EncodingError(f"{declared}, but the byte-order mark is that of {chosen.name}")
    else:
        chosen = sent or declared or _DEFAULT
    codec = _codec(chosen, layout, data)
    text = charsets.decode(data, codec, str(chosen))
    if text.startswith("\ufeff"):
        raise EncodingError("The document starts with two byte-order marks")
    labels = [label for label in (sent, declared) if label]
    for problem in _doubts(data, codec, chosen, labels):
        content.findings.append(DOUBTFUL_ENCODING.finding(1, encoding=chosen.name, problem=problem))
    if codec == "utf-8" and all(label.name.upper() == "UTF-8" for label in labels):
        return data
    return declare_utf8(text)


def declared_in(data: bytes, layout: str = "ascii") -> str | None:
    """The encoding that the declaration names. `layout` is a codec that can read that far."""
    found = _DECLARED.match(data[:4096].decode(layout, "replace"))
    return found[2] if found else None


def declare_utf8(text: str) -> bytes:
    """Encodes a document as UTF-8, and changes its declaration to say so."""
    found = _DECLARED.match(text[:4096])
    return (f"{found[1]}UTF-8{text[found.end() :]}" if found else text).encode()


def _label(source: str, name: str) -> _Label:
    return _Label(source, name, charsets.codec_of(name, source))


def _shown(codec: str) -> str:
    return re.sub("-(?=[lb]e)", "", codec).upper().replace("CP037", "EBCDIC")


def _codec(label: _Label, layout: str | None, data: bytes) -> str:
    """The label's codec, with its byte order, once the first bytes are seen to agree with it."""
    if layout and label.allows(layout):
        return layout
    # The layout that the label promises: None for ASCII's, and no match for a wide encoding.
    promised = {b"<": None, b"\x4c": "cp037"}.get("<".encode(label.codec), label.codec)
    if layout == promised or not data:
        return label.codec
    actual = f"{_shown(layout)} without a byte-order mark" if layout else "UTF-8 or the like"
    raise EncodingError(f"{label}, but the bytes are {actual}")


def _doubts(data: bytes, codec: str, chosen: _Label, labels: list[_Label]) -> Iterator[str]:
    for label in labels:
        said = str(label).replace("The", "the", 1)
        is_subset = {label.codec, codec} == {"ascii", "utf-8"} and data.isascii()
        if not (label.allows(codec) or label.codec == chosen.codec or is_subset):
            yield said
        elif label.codec.startswith("utf") and not re.fullmatch(r"(?i)utf-\d+([bl]e)?", label.name):
            yield f"{said}, which is not its registered name"
    if chosen.codec in _WIDE:
        yield "it has no byte-order mark"
    if codec.startswith(_SINGLE_BYTE) and not data.isascii() and _is_utf8(data):
        yield "its bytes look like UTF-8, so letters outside ASCII were misread"


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data
