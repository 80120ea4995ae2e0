"""Decodes text files as people really save them."""

import codecs
import difflib
import re
from bisect import bisect
from collections.abc import Collection, Iterable
from typing import NamedTuple

from isosim.core.errors import InputError

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# An accent or a quotation mark in UTF-8, or a whole word in the code page of another script.
_NOT_WESTERN = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]|([\xa1-\xff])(?!\1)[\xa1-\xff]{3}")
_MAX_COMPARED = 500


class Decoded(NamedTuple):
    text: str
    encoding: str  # "utf-8" only for the plain form, without a byte-order mark.


def decode(data: bytes) -> Decoded:
    """Follow a byte-order mark; otherwise try UTF-16, UTF-8 and Windows-1252. Lines end in LF."""
    for encoding in _candidates(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            if encoding == "cp1252":
                _require_western(data)
            text = text.lstrip("\ufeff").removesuffix("\x1a")
            return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), encoding)
    raise InputError("This is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8")


def for_display(data: bytes) -> str:
    """Like `decode`, but it never fails."""
    try:
        return decode(data).text
    except InputError:
        return data.decode("utf-8", "replace")


def printable(text: str, longest: int) -> str:
    """`text` for a terminal: clipped, and with its control characters written as escapes."""
    clipped = text if len(text) <= longest else f"{text[:longest]}..."
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in clipped)


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the nearest known word or lists them."""
    names = {name.lower(): name for name in known}
    word = word.lower()[:200]
    if close := difflib.get_close_matches(word, _neighbours(word, names), n=1):
        return f" Did you mean {names[close[0]]!r}?"
    if 0 < len(names) <= 30:
        return f" Choose from: {', '.join(names.values())}."
    return ""


def _require_western(data: bytes) -> None:
    """Nearly any bytes decode as Windows-1252, so look for the signs of something else."""
    if found := _NOT_WESTERN.search(data):
        line = data.count(b"\n", 0, found.start()) + 1
        raise InputError(
            f"This text is not all UTF-8, and line {line} is not Windows-1252. Save it as UTF-8"
        )


def _neighbours(word: str, names: Collection[str]) -> Collection[str]:
    """Comparing with all of a large world's names is slow, so keep to those that sort near."""
    if len(names) <= _MAX_COMPARED:
        return names
    ordered = sorted(names)
    first = max(bisect(ordered, word) - _MAX_COMPARED // 2, 0)
    return ordered[first : first + _MAX_COMPARED]


def _candidates(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" in data[:2]:
        return ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    return ["utf-8", "cp1252"]
