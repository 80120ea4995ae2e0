"""XPath 1.0 tests on a document whose namespaces are ignored."""

import re

from lxml import etree

from isosim.core.errors import InputError
from isosim.core.formats import safexml
from isosim.core.formats.content import Content

_LITERAL = "'[^']*'|\"[^\"]*\""
_PREFIX = re.compile(rf"({_LITERAL})|[A-Za-z_][\w.-]*:(?=[A-Za-z_*])")
_CALLED = re.compile(rf"{_LITERAL}|(\$|[A-Za-z_][\w.-]*(?=\s*\())")
# XPath's functions, and the other words that may stand before a bracket.
_CALLABLE = re.compile(
    "and|or|div|mod|text|node|last|position|count|local-name|name|string|concat|starts-with|"
    "contains|substring(-before|-after)?|string-length|normalize-space|translate|boolean|not|"
    "true|false|number|sum|floor|ceiling|round"
)


def check(expression: str) -> None:
    """Raises `InputError`. lxml would report an unknown function only once it is reached."""
    for word in filter(None, _CALLED.findall(expression)):
        if not _CALLABLE.fullmatch(word):
            raise InputError(f"{word!r} cannot be used here. Write XPath 1.0, without namespaces")
    try:
        etree.XPath(_without_prefixes(expression))(etree.Element("empty"))
    except (etree.XPathError, ValueError) as error:
        raise InputError(f"this is not XPath 1.0: {error}") from None


def document(content: Content) -> safexml.Element | None:
    """None for a body that is not XML."""
    try:
        root = safexml.parse(Content(content.data, content.charset, []))
    except safexml.XmlError:
        return None
    for element in root.iter():
        element.tag = safexml.local_name(element)
        for name in [str(name) for name in element.attrib if str(name).startswith("{")]:
            element.set(name.rpartition("}")[2], element.attrib[name])
    return root


def holds(expression: str, root: safexml.Element) -> bool:
    try:
        return root.getroottree().xpath(f"boolean({_without_prefixes(expression)})") is True
    except etree.XPathError:  # Such as a function that is given the wrong kind of value.
        return False


def _without_prefixes(expression: str) -> str:
    return _PREFIX.sub(lambda found: found[1] or "", expression)
