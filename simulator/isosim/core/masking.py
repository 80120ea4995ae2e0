"""Recognises passwords and tokens by the name under which a message carries them."""

import re

MASK = "***"
_STEMS = ("pass", "pwd", "secret", "token", "auth", "key", "session", "credential")
_NAME = (
    r"(?:passw(?:or)?d|passphrase|pwd|secret|token|pjmauth|authorization|api.?key|session.?id"
    r"|credential|(?<![a-z])(?:pass|auth)(?![a-z]))"
)
_SECRET_NAME = re.compile(_NAME, re.IGNORECASE)
# The last group to match is the value: of an element, in either kind of quotes, or of a parameter.
_NAMED_VALUE = re.compile(
    rf"""<[\w:.-]{{0,40}}?{_NAME}\w{{0,20}}(?:\s[^<>]{{0,300}})?(?<!/)>\s*([^<\s][^<\r\n]*)"""
    rf"""|{_NAME}\w{{0,20}}(?:["']?\s*[=:]\s*(?:"((?:[^"\\]|\\.)++)|'([^']+))"""
    r"""|=([^\s&<"'][^\s&<"]*))""",
    re.IGNORECASE,
)


def is_secret_name(name: str) -> bool:
    return bool(_SECRET_NAME.search(name))


def named_secrets(text: str) -> list[str]:
    """As they are written, in a query string, a form, JSON or XML."""
    found = _NAMED_VALUE.finditer(text) if _may_hold_one(text) else ()
    return [match[match.lastindex or 0] for match in found]


def without_named_secrets(text: str) -> str:
    def masked(match: re.Match[str]) -> str:
        return text[match.start() : match.start(match.lastindex or 0)] + MASK

    return _NAMED_VALUE.sub(masked, text) if _may_hold_one(text) else text


def _may_hold_one(text: str) -> bool:
    """Far quicker than the pattern, and false for nearly all bodies."""
    lower = text.lower()
    return any(stem in lower for stem in _STEMS)
