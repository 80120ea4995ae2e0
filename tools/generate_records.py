"""Writes the Markets Gateway's record types and their readers from `schemas/emkt`.

It imports nothing of isosim, which cannot be imported while these files lack a new message.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import xmlschema

ROOT = Path(__file__).resolve().parent.parent
_PACKAGE = "isosim.services.emkt"
_FOLDER = "simulator/isosim/services/emkt/generated"
_KEY = "{urn:isosim:marks}key"
_XSD = "{http://www.w3.org/2001/XMLSchema}"
_INTEGER = ("int", "INTEGERS")
# For each built-in type: its Python type, and its cache in `messages/values.py`.
_BUILT_IN = {
    "decimal": ("Decimal", "DECIMALS"),
    "int": _INTEGER,
    "long": _INTEGER,
    "integer": _INTEGER,
    "nonNegativeInteger": _INTEGER,
    "positiveInteger": _INTEGER,
    "boolean": ("bool", "BOOLEANS"),
    "date": ("date", "DATES"),
    "dateTime": ("datetime", "DATE_TIMES"),
    "token": ("str", "TOKENS"),
    "string": ("str", "STRINGS"),
}
# The types whose spelling the specification restricts have caches of their own.
_OWN_CACHES = {
    "HourEndingType": "HOURS",
    **dict.fromkeys(
        ["ScheduleType", "CostScheduleNumberType", "DSRScheduleNumberType"], "SCHEDULES"
    ),
}
_HEAD = '''"""{title}

Written by `make generate` from schemas/emkt. Edit the XSD, not this file.
"""
'''
_RECORD_IMPORTS = f"""
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from typing import ClassVar, Literal, Never, Self

from {_PACKAGE}.generated import simple_types
from {_PACKAGE}.messages.record import Declaration, RequestRecord, Shape, XmlRecord
"""


@dataclass
class _Field:
    """An attribute or child element. `type` and `source` are xmlschema's objects."""

    source: Any
    type: Any
    name: str
    required: bool
    repeated: bool = False
    in_choice: bool = False

    @property
    def nillable(self) -> bool:
        return isinstance(self.source, xmlschema.XsdElement) and self.source.nillable

    @property
    def default(self) -> str | None:
        """As Python source."""
        if self.source is None or self.source.default is None:
            return None
        return repr(self.type.decode(self.source.default))

    @property
    def cache(self) -> str:
        return _cache(self.type)

    @property
    def is_always_there(self) -> bool:
        """Merging drops a group that is empty, so even a required one may be missing."""
        if not self.required or self.repeated or self.nillable:
            return False
        return self.type.is_simple() or any(f.is_always_there for f in _fields(self.type))


def generated() -> dict[str, bytes]:
    """By path from the project's root."""
    elements = xmlschema.XMLSchema(ROOT / "schemas/emkt/emkt.xsd").elements
    simple: dict[str, str] = {}
    requests = _Module(simple, None)
    for name in ("SubmitRequest", "QueryRequest", "QueryByTransaction"):
        requests.add_root(elements[name])
    replies = _Module(simple, requests)
    for name in ("SubmitResponse", "QueryResponse"):
        replies.add_root(elements[name])
    caches = ", ".join(sorted({*_OWN_CACHES.values(), *(cache for _, cache in _BUILT_IN.values())}))
    files = {
        f"{_FOLDER}/simple_types.py": _HEAD.format(title="The XSD's simple types.")
        + f"\nfrom {_PACKAGE}.messages import values\n\n"
        + "\n".join(simple.values()),
        f"{_FOLDER}/requests.py": _HEAD.format(title="What a client sends, and how it is read.")
        + f"{_RECORD_IMPORTS}from {_PACKAGE}.messages.values import {caches}\n"
        + "from isosim.core.formats.safexml import is_nil\n"
        + "from isosim.core.formats.safexml import Element\n"
        + "\n# Calling these is quicker than subscripting a subclass of dict.\n"
        + "".join(f"_{name} = {name}.__getitem__\n" for name in caches.split(", "))
        + "\n".join(requests.lines),
        f"{_FOLDER}/replies.py": _HEAD.format(title="What only replies hold.")
        + _RECORD_IMPORTS
        + f"from {_PACKAGE}.generated import requests\n"
        + "\n".join(replies.lines),
    }
    return {path: f"{text}\n".encode() for path, text in files.items()}


class _Module:
    """The classes of one generated file. That of the replies is given that of the `requests`."""

    def __init__(self, simple: dict[str, str], requests: "_Module | None") -> None:
        self.lines: list[str] = []
        self.classes: dict[Any, str] = {}
        self._simple, self._requests = simple, requests
        self._messages: dict[str, Any] = {}

    def add_root(self, root: Any) -> None:
        """Each message gets a class of its own name, even where several share a type."""
        messages = {f.name: f.type for f in _elements(root.type) if not f.type.is_simple()}
        self._messages |= messages
        for name, kind in messages.items():
            if (base := self._class(kind)) != name:
                self.lines += [f"\n\nclass {name}({base}, frozen=True):", "    pass"]
        self._class(root.type, root.local_name)

    def _class(self, kind: Any, name: str = "") -> str:
        """The class's name. It is written first, if it has not been."""
        if self._requests and kind in self._requests.classes:
            return f"requests.{self._requests.classes[kind]}"
        if kind not in self.classes:
            short = name or kind.local_name.removesuffix("Type")
            self.classes[kind] = (
                short if self._messages.get(short, kind) is kind else f"{short}Type"
            )
            self.lines += list(self._definition(kind, self.classes[kind], kind.local_name or name))
        return self.classes[kind]

    def _definition(self, kind: Any, name: str, type_name: str) -> Iterator[str]:
        fields, base = _fields(kind), "XmlRecord"
        if self._requests is None:
            numbers = [f for f in fields if self._python_type(f) == "Decimal" and not f.repeated]
            base = f"RequestRecord[{_literal(fields)}, {_literal(numbers)}]"
        yield f"\n\nclass {name}({base}, frozen=True, kw_only=True):"
        yield from (f"    {f.name}: {self._annotation(f)}" for f in fields)
        yield f"\n    shape: ClassVar[Shape] = Shape(\n        {type_name!r},"
        for group, members in (("attributes", _attributes(kind)), ("elements", _elements(kind))):
            if members:
                yield f"        {group}=("
                yield from (f"            {self._declaration(f)}," for f in members)
                yield "        ),"
        if kind.has_simple_content():
            yield f"        text={self._simple_type(kind.content)},"
        if key := _key(kind):
            yield f"        key={key!r},"
        yield "    )"
        if self._requests is None and kind.name:
            yield "\n    @classmethod\n    def read(cls, element: Element) -> Self:"
            yield from (f"        {line}" for line in self._reader(kind))
            if key:
                yield "\n    @classmethod"
                yield "    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:"
                yield "        for sent, stored in pairs:"
                yield f"            if not ({_supersedes(kind)}):"
                yield "                return False\n        return True"
        yield f"\n\n_{name} = {name}"

    def _reference(self, kind: Any) -> str:
        """Inside a class, a field hides the class of the same name. So each class has an alias."""
        return name if "." in (name := self._class(kind)) else f"_{name}"

    def _python_type(self, field: _Field) -> str:
        if not field.type.is_simple():
            return self._reference(field.type)
        name = _BUILT_IN[_built_in(field.type)][0]
        # The clearing's results are floats, which are rounded as they are written.
        return "Decimal | float" if self._requests and name == "Decimal" else name

    def _annotation(self, field: _Field) -> str:
        kind = self._python_type(field)
        if field.repeated:
            return f"Iterable[{kind}] = ()" if self._requests else f"tuple[{kind}, ...] = ()"
        if field.default:
            return f"{kind} = {field.default}"
        return kind if field.is_always_there else f"{kind} | None = None"

    def _declaration(self, field: _Field) -> str:
        simple = field.type.is_simple()
        kind = self._simple_type(field.type) if simple else f"{self._reference(field.type)}.shape"
        flags = {
            "required": field.required,
            "repeated": field.repeated,
            "nillable": field.nillable,
            "in_choice": field.in_choice,
        }
        chosen = "".join(f", {flag}=True" for flag, is_set in flags.items() if is_set)
        return f"Declaration({field.name!r}, {kind}{chosen})"

    def _simple_type(self, kind: Any) -> str:
        name, base = kind.local_name or kind.parent.local_name, _built_in(kind)
        variable = f"xs_{name}" if name == base else name
        digits = kind.get_facet(f"{_XSD}fractionDigits")
        places = f", places={digits.value}" if digits and base == "decimal" else ""
        line = f"{variable} = values.Simple({name!r}, {base!r}, values.{_cache(kind)}{places})"
        if self._simple.setdefault(variable, line) != line:
            raise ValueError(f"Two simple types are both called {name}. Give each its own name")
        return f"simple_types.{variable}"

    def _reader(self, kind: Any) -> Iterator[str]:
        attributes, elements = _attributes(kind), _elements(kind)
        for field in (*attributes, *elements):
            name, python_type = field.name, self._python_type(field)
            if field.repeated:
                yield f"{name}_: list[{python_type}] = []"
            elif not field.is_always_there:
                yield f"{name}_: {self._annotation(field)}"
        yield from _attribute_reader(attributes)
        for field in elements:
            if field.repeated and not field.type.is_simple():
                yield f"read_{field.name} = {self._class(field.type)}.read"
        if elements:
            # A slice is built in one call, where iterating would first make an iterator.
            yield "for child in element[:]:"
        if len(elements) == 1:
            yield f"    {self._child_reader(elements[0])}"
        elif elements:
            yield "    tag = child.tag"
            for number, field in enumerate(elements):
                yield f"    {'elif' if number else 'if'} tag == {field.source.name!r}:"
                yield f"        {self._child_reader(field)}"
        if kind.has_simple_content():
            yield f"value_ = _{_fields(kind)[-1].cache}(element.text or '')"
        values = (
            f"{f.name}=tuple({f.name}_)" if f.repeated else f"{f.name}={f.name}_"
            for f in _fields(kind)
        )
        yield f"return cls({', '.join(values)})"

    def _child_reader(self, field: _Field) -> str:
        if field.type.is_simple():
            value = f"_{field.cache}(child.text or {field.source.default or ''!r})"
        elif field.repeated:
            value = f"read_{field.name}(child)"
        else:
            value = f"{self._class(field.type)}.read(child)"
        if field.nillable:
            value = f"None if is_nil(child) else {value}"
        return f"{field.name}_.append({value})" if field.repeated else f"{field.name}_ = {value}"


def _attribute_reader(attributes: list[_Field]) -> Iterator[str]:
    required, indent = [field for field in attributes if field.required], ""
    if len(required) == 1:
        # A lone attribute must be the required one, and lxml need not build its name.
        yield "if len(texts := element.values()) == 1:"
        yield f"    {required[0].name}_ = _{required[0].cache}(texts[0])"
        yield "else:"
        indent = "    "
    if attributes:
        yield f"{indent}for name, text in element.items():"
    for number, field in enumerate(attributes):
        yield f"{indent}    {'elif' if number else 'if'} name == {field.name!r}:"
        yield f"{indent}        {field.name}_ = _{field.cache}(text)"


def _supersedes(kind: Any) -> str:
    """True if only plain values are sent, and they cover all that is stored."""
    content = [field for field in _fields(kind) if field.name not in _key(kind)]
    plain = [f.name for f in content if f.type.is_simple() and not (f.nillable or f.repeated)]
    absent = {f.name: "== ()" if f.repeated else "is None" for f in content}
    sent = [f"sent.{name} {test}" for name, test in absent.items() if name not in plain]
    sent.append(f"({' or '.join(f'sent.{name} is not None' for name in plain) or False})")
    stored = [f"stored.{name} == sent.{name}" for name in _key(kind)] + [
        f"(sent.{name} is not None or stored.{name} is None)"
        if name in plain
        else f"stored.{name} {test}"
        for name, test in absent.items()
    ]
    return f"{' and '.join(sent)} and (stored is None or {' and '.join(stored)})"


def _literal(fields: list[_Field]) -> str:
    return f"Literal[{', '.join(repr(field.name) for field in fields)}]" if fields else "Never"


def _built_in(kind: Any) -> str:
    while not (kind.name or "").startswith(_XSD):
        kind = kind.base_type
    return str(kind.local_name)


def _cache(kind: Any) -> str:
    return _OWN_CACHES.get(kind.local_name) or _BUILT_IN[_built_in(kind)][1]


def _key(kind: Any) -> tuple[str, ...]:
    return tuple(field.name for field in _attributes(kind) if field.source.elem.get(_KEY) == "true")


def _fields(kind: Any) -> list[_Field]:
    text = [_Field(None, kind.content, "value", True)] if kind.has_simple_content() else []
    return [*_attributes(kind), *_elements(kind), *text]


def _attributes(kind: Any) -> list[_Field]:
    return [_Field(a, a.type, a.local_name, a.use == "required") for a in kind.attributes.values()]


def _elements(kind: Any) -> list[_Field]:
    found = [] if kind.has_simple_content() else _particles(kind.content, True, False, False)
    return list({field.name: field for field in found}.values())


def _particles(part: Any, required: bool, repeated: bool, in_choice: bool) -> Iterator[_Field]:
    """The flags say how the groups around `part` may be left out or repeated."""
    required, repeated = required and part.min_occurs > 0, repeated or part.max_occurs != 1
    if isinstance(part, xmlschema.XsdElement):
        yield _Field(part, part.type, part.local_name, required, repeated, in_choice)
        return
    is_choice = part.model == "choice"
    for member in part:
        yield from _particles(member, required and not is_choice, repeated, in_choice or is_choice)


if __name__ == "__main__":
    for path, content in generated().items():
        (ROOT / path).write_bytes(content)
