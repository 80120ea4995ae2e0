"""Reads JSON, and the plainest YAML, many times faster than the full parser.

It gives the same values as that parser or none at all, so errors are always worded there.
"""

import json
import re
from typing import Any

_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
# A number with a leading zero stays text, so that an id such as 007 is not changed.
_INTEGER = re.compile(r"[-+]?(0|[1-9][0-9]{0,30})")
_FLOAT = re.compile(r"[-+]?((0|[1-9][0-9]{0,30})(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]{1,2})?")

_MAX_LEVELS = 16
_LONGEST_KEY = 200
# Tabs, control characters and Unicode's own line breaks all mean something in YAML.
_UNUSUAL = re.compile("[^\n -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe]")
_SCALAR = r""""[^"\\]*"|(?:\w|[-.]\w)(?: *[\w.@/+&'()-])*+"""
_KEY = re.compile(rf"({_SCALAR}):(?: +|$)")
_TOKEN = re.compile(rf"{_SCALAR}|[\[\]{{}}]|[,:] +| +#.*|.")
_IS_SCALAR = re.compile(_SCALAR).fullmatch


class NotPlainError(Exception):
    """This text needs the full parser."""


def plain_scalar(written: str) -> Any:
    """What an unquoted word stands for."""
    if written.lower() in _WORDS:
        return _WORDS[written.lower()]
    if _INTEGER.fullmatch(written):
        return int(written)
    return float(written) if _FLOAT.fullmatch(written) else written


def skim(source: str) -> Any:
    try:
        if source.lstrip().startswith("{"):
            return _json(source)
        if _UNUSUAL.search(source):
            raise NotPlainError
        return _Blocks(source).whole()
    except (ValueError, IndexError, RecursionError):
        raise NotPlainError from None


def _json(source: str) -> Any:
    value = json.loads(
        source,
        object_pairs_hook=_mapping,
        parse_int=plain_scalar,
        parse_float=plain_scalar,
        parse_constant=plain_scalar,
    )
    level = [value]
    for _ in range(_MAX_LEVELS):
        members = (held.values() if isinstance(held, dict) else held for held in level)
        level = [item for items in members for item in items if isinstance(item, dict | list)]
    if level:
        raise NotPlainError
    return value


def _mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    built = dict(pairs)
    if len(built) < len(pairs) or "<<" in built:
        raise NotPlainError
    return built


class _Blocks:
    """Indented mappings and lists, whose other values each fit on one line."""

    def __init__(self, source: str) -> None:
        split = ((line, line.lstrip(" ")) for line in reversed(source.split("\n")))
        # Last first, so that the next line is at the end.
        self.lines = [
            (len(line) - len(words), words.rstrip(" "))
            for line, words in split
            if words and words[0] != "#"
        ]

    def whole(self) -> Any:
        value = self.block(0)
        if self.lines:
            raise NotPlainError
        return value

    def block(self, level: int) -> Any:
        if level > _MAX_LEVELS:
            raise NotPlainError
        lines, indent = self.lines, self.lines[-1][0]
        items: list[Any] = []
        while lines and lines[-1][0] == indent and lines[-1][1].startswith("- "):
            items.append(_one_line(lines.pop()[1][2:]))
        if items:
            return items
        while lines and lines[-1][0] == indent:
            key = _KEY.match(lines.pop()[1])
            if key is None:
                raise NotPlainError
            if rest := key.string[key.end() :]:
                value = _one_line(rest)
            else:
                value = self.block(level + 1) if lines and lines[-1][0] > indent else None
            items.append((_key(key[1]), value))
        return _mapping(items)


def _key(token: str) -> str:
    if len(token) > _LONGEST_KEY or not _IS_SCALAR(token):
        raise NotPlainError
    return token.strip('"')


def _one_line(written: str) -> Any:
    tokens = _TOKEN.findall(written)[::-1]
    value = _flow(tokens, 0)
    if tokens and not (tokens[-1][0] == " " and "#" in tokens[-1]):
        raise NotPlainError
    return value


def _flow(tokens: list[str], level: int) -> Any:
    token = tokens.pop()
    if token not in ("{", "["):
        if not _IS_SCALAR(token):
            raise NotPlainError
        return token[1:-1] if token[0] == '"' else plain_scalar(token)
    if level > _MAX_LEVELS:
        raise NotPlainError
    items: list[Any] = []
    while tokens[-1] != ("}" if token == "{" else "]"):
        if items and not tokens.pop().startswith(", "):
            raise NotPlainError
        if token == "[":
            items.append(_flow(tokens, level + 1))
            continue
        key = _key(tokens.pop())
        if not tokens.pop().startswith(": "):
            raise NotPlainError
        items.append((key, _flow(tokens, level + 1)))
    tokens.pop()
    return _mapping(items) if token == "{" else items
