"""The base of the generated record types, and the description of its XML that each one carries."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import ClassVar, Generic, NamedTuple, Self, TypeVar

from isosim.core.formats.safexml import Element
from isosim.core.store import Record
from isosim.services.emkt.messages.values import Simple

NAMESPACE = "http://emkt.pjm.com/emkt/xml"
SCHEMA = "emkt/emkt.xsd"

_Name = TypeVar("_Name", bound=str)
_Number = TypeVar("_Number", bound=str)
_Value = TypeVar("_Value", covariant=True)


class Declaration(NamedTuple):
    """An attribute or a child element, as the XSD declares it."""

    name: str
    type: "Simple | Shape"
    required: bool = False
    repeated: bool = False
    nillable: bool = False
    in_choice: bool = False


class Shape:
    """A complex type of the XSD. `key` names the attributes that tell repeated elements apart."""

    record: "type[XmlRecord]"

    def __init__(
        self,
        name: str,
        *,
        attributes: tuple[Declaration, ...] = (),
        elements: tuple[Declaration, ...] = (),
        text: Simple | None = None,
        key: tuple[str, ...] = (),
    ) -> None:
        self.name, self.text, self.key = name, text, key
        self.attributes = {each.name: each for each in attributes}
        self.elements = {each.name: each for each in elements}

    @cached_property
    def fields(self) -> dict[str, Declaration]:
        """In the order of the record's fields."""
        text = {"value": Declaration("value", self.text)} if self.text else {}
        return self.attributes | self.elements | text

    def names(self) -> set[str]:
        """Of its fields and, at any depth, of theirs."""
        inner = (
            each.type.names() for each in self.elements.values() if isinstance(each.type, Shape)
        )
        return set(self.fields).union(*inner)

    def paths(self) -> Iterator[str]:
        """Of every attribute and simple element, at any depth, such as "Economic/minMW"."""
        for name, each in self.fields.items():
            if isinstance(each.type, Shape):
                yield from (f"{name}/{inner}" for inner in each.type.paths())
            else:
                yield name

    def child(self, name: str) -> "Shape":
        found = self.elements[name].type
        if not isinstance(found, Shape):
            raise TypeError(f"{name} in {self.name} has a simple type")
        return found


class XmlRecord(Record, frozen=True, kw_only=True, omit_defaults=True):
    """An element's content, in fields that have the XML's names.

    What is absent or nil is None, and a repeated element is a tuple. The text of an element that
    also has attributes is `value`.
    """

    shape: ClassVar[Shape]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "shape" in vars(cls):
            cls.shape.record = cls

    @classmethod
    def read(cls, element: Element) -> Self:
        """From a valid element of a request. Raises `DateRangeError`."""
        raise TypeError(f"{cls.__name__} is not part of a request")

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        """Whether merging each sent part into its stored one gives the first. False if unsure."""
        return False


@dataclass(frozen=True)
class Field(Generic[_Value]):
    """A field of one record, from which a finding can take its name, its value and its line."""

    record: XmlRecord
    name: str
    value: _Value


class RequestRecord(XmlRecord, Generic[_Name, _Number], frozen=True):
    """The type parameters list the fields' names, so mypy refuses a name that is misspelt."""

    def field(self, name: _Name) -> Field[object]:
        return Field(self, name, getattr(self, name))

    def given(self, *names: _Name) -> list[Field[object]]:
        """Those of these fields that were sent."""
        return [each for each in map(self.field, names) if each.value not in (None, ())]

    def numbers(self, *names: _Number) -> list[Field[Decimal]]:
        """Those of these numeric fields that were sent."""
        return [Field(self, name, v) for name in names if (v := getattr(self, name)) is not None]
