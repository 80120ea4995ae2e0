"""Decodes text files as people really save them."""

import difflib
import re
from bisect import bisect
from collections.abc import Collection, Iterable
from typing import NamedTuple

from isosim.core.errors import InputError
from isosim.core.formats import charsets, compression
from isosim.core.formats.charsets import EncodingError

# An accent or a quotation mark in UTF-8, or a whole word in the code page of another script.
_NOT_WESTERN = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]|([\xa1-\xff])(?!\1)[\xa1-\xff]{3}")
_MAX_COMPARED = 500


class Decoded(NamedTuple):
    text: str
    encoding: str  # "utf-8" only for the plain form, without a byte-order mark.


def decode(data: bytes, charset: str | None = None) -> Decoded:
    """By the byte-order mark, or else the charset, or else as UTF-16, UTF-8 or Windows-1252.

    Lines end in LF.
    """
    if compression.format_of(data) == "zip":
        raise InputError("This is not text, but compressed with zip, as an .xlsx workbook is")
    marked, data = charsets.split_mark(data)
    if charset and not marked:
        return _as_named(data, charset)
    for codec in [marked] if marked else _candidates(data):
        try:
            text = data.decode(codec)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            if codec == "cp1252":
                _require_western(data)
            with_mark = "utf-8-sig" if codec == "utf-8" else codec[:6]
            return Decoded(_normalised(text), with_mark if marked else codec)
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


def require_name(
    what: str, name: str | None, known: Collection[str], error: type[InputError] = InputError
) -> None:
    """Raises `error`, with a suggestion, if a name is given and is not `known`."""
    if name is not None and name not in known:
        raise error(f"There is no {what} {name!r}.{suggest(name, known)}")


def counted(number: int, noun: str, plural: str = "") -> str:
    """Like "1 file" or "1,200 files"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def natural_order(name: str) -> str:
    """A sort key that puts bid-9 before bid-10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(20), name)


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


def _as_named(data: bytes, charset: str) -> Decoded:
    source = "The Content-Type's charset"
    codec, reason = charsets.codec_of(charset, source), f"{source} names the encoding {charset}"
    if codec in ("utf-16", "utf-32"):
        if b"\0" not in data[:2]:
            raise EncodingError(f"{reason}, but the bytes are UTF-8 or the like")
        codec += "-le" if data[0] else "-be"
    if "\0" in (text := charsets.decode(data, codec, reason)):
        raise EncodingError(f"{reason}, but the bytes are not text in it")
    return Decoded(_normalised(text), "utf-8" if text.encode() == data else codec)


def _normalised(text: str) -> str:
    return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _candidates(data: bytes) -> list[str]:
    if b"\0" in data[:2]:
        return ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    return ["utf-8", "cp1252"]
