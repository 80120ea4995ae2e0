"""Reads numbers as spreadsheets write them, with thousands separators or a decimal comma."""

import re

_GROUPED = re.compile(
    r"(?P<whole>[+-]?[1-9][0-9]{0,2}(?P<separator>[,. '\u2019\xa0\u2009\u202f])[0-9]{3}"
    r"(?:(?P=separator)[0-9]{3})*+)(?:(?!(?P=separator))[.,](?P<decimals>[0-9]*+))?"
)
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9]++,[0-9]++")
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def is_ambiguous(text: str) -> bool:
    """Whether its one comma or point could mark either thousands or decimals, as in 1,234."""
    return bool(_EITHER.fullmatch(text))


def plain(text: str) -> str:
    """1,073.75, 1.073,75 and 1073,75 all give 1073.75. Ambiguous or other text is unchanged."""
    if is_ambiguous(text):
        return text
    if grouped := _GROUPED.fullmatch(text):
        whole = grouped["whole"].replace(grouped["separator"], "")
        return f"{whole}.{grouped['decimals']}" if grouped["decimals"] else whole
    return text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text
