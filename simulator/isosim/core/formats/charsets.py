"""Character encodings: their names, their byte-order marks, and decoding with a clear error."""

import codecs
import re
from encodings.aliases import aliases

from isosim.core.errors import InputError

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# Python also has codecs that are no character sets, such as "hex" and "unicode_escape".
_CODECS = {
    name: codec
    for name, codec in [*aliases.items(), *((codec, codec) for codec in aliases.values())]
    if re.match(r"utf_(8|16|32)|ascii|latin|iso|cp|mac|koi|shift|euc|gb|big5|tis", codec)
}


class EncodingError(InputError):
    def __init__(self, message: str, line: int = 1) -> None:
        super().__init__(message)
        self.line = line


def split_mark(data: bytes) -> tuple[str | None, bytes]:
    """The codec that a byte-order mark gives, if there is one, and the data after it."""
    for mark, codec in _MARKS.items():
        if data.startswith(mark):
            return codec, data[len(mark) :]
    return None, data


def codec_of(name: str, source: str) -> str:
    """Python's name for an encoding. `source` says what named it, for the error."""
    if codec := _CODECS.get(name.lower().replace("-", "_")):
        return codecs.lookup(codec).name
    raise EncodingError(f"{source} names the encoding {name[:40]!r}, which is not known")


def decode(data: bytes, codec: str, reason: str) -> str:
    """`reason` says why this codec applies, for the error."""
    try:
        return data.decode(codec)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(codec, "replace")
        line, column = before.count("\n") + 1, len(before) - before.rfind("\n")
        where = f"byte 0x{data[error.start]:02X} on line {line}, column {column}"
        raise EncodingError(f"{reason}, but {where} is not valid in it", line) from None
