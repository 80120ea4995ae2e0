"""Turns a CSV cell into the plain value that a world's field takes."""

import re

from msgspec import inspect

from isosim.core.errors import InputError
from isosim.core.formats import csvtable, yamlfile
from isosim.world.section import CLOCK_TIME

_PAIR = re.compile(r"([^:=]+?)\s*[:=]\s*(.+)")
# A comma parts two pairs only if a key follows it, since it may also be a decimal mark.
_BETWEEN_PAIRS = re.compile(r"[;|\n]|,(?=[^,;|\n]*[:=])")


def value(cell: str, info: inspect.Type, delimiter: str) -> object:
    """Text that does not suit the field comes back unchanged, or raises `InputError`."""
    match info:
        case inspect.Metadata(extra={"refers_to": _}) if not re.fullmatch(r"[0-9.,Ee+\s]+", cell):
            return cell  # A name.
        case inspect.Metadata():
            return value(cell, info.type, delimiter)
        case inspect.UnionType():
            return value(cell, _member(cell, info), delimiter)
        case inspect.VarTupleType() | inspect.DictType() | inspect.StructType():
            return _collection(cell, info, delimiter)
    return _scalar(cell, info, delimiter)


def _scalar(cell: str, info: inspect.Type, delimiter: str) -> object:
    match info:
        case inspect.IntType():
            return int(csvtable.number(cell, delimiter, whole=True))
        case inspect.FloatType():
            return float(csvtable.number(cell, delimiter))
        case inspect.DecimalType():
            return f"{csvtable.number(cell, delimiter):f}"
        case inspect.DateType():
            return csvtable.day(cell).isoformat()
        case inspect.BoolType() if csvtable.boolean(cell) is not None:
            return csvtable.boolean(cell)
        case inspect.LiteralType():
            choices = {csvtable.simplified(str(choice)): choice for choice in info.values}
            return choices.get(csvtable.simplified(cell), cell)
        case inspect.StrType(pattern=str(pattern)) if CLOCK_TIME in pattern:
            return re.sub("^(?=[0-9]:)", "0", cell)  # A spreadsheet saves 09:00 as 9:00.
    return cell


def _collection(cell: str, info: inspect.Type, delimiter: str) -> object:
    if cell.startswith(("[", "{")):
        return yamlfile.parse(cell.encode(), "its YAML").value
    if isinstance(info, inspect.VarTupleType):
        items = filter(None, map(str.strip, re.split(r"[;,|\n]", cell)))
        return [value(item, info.item_type, delimiter) for item in items]
    if isinstance(info, inspect.DictType):
        return _mapping(cell, info, delimiter)
    fields = info.fields if isinstance(info, inspect.StructType) else ()
    required = [field for field in fields if field.required]
    if len(required) != 1:
        raise InputError("write this cell as YAML, such as {field: value}")
    return {required[0].name: value(cell, required[0].type, delimiter)}


def _mapping(cell: str, info: inspect.DictType, delimiter: str) -> dict[str, object]:
    members: dict[str, object] = {}
    for pair in filter(None, map(str.strip, _BETWEEN_PAIRS.split(cell))):
        if not (parts := _PAIR.fullmatch(pair)):
            raise InputError(f"{pair!r} is not a pair. Write pairs like 1: COST1; 99: PRICE1")
        if (key := str(value(parts[1], info.key_type, delimiter))) in members:
            raise InputError(f"{key} appears twice")
        members[key] = value(parts[2], info.value_type, delimiter)
    return members


def _member(cell: str, union: inspect.UnionType) -> inspect.Type:
    """The member of the union that the cell is written as."""
    for member in union.types:
        if isinstance(member, inspect.BoolType) and csvtable.boolean(cell) is not None:
            return member
        if isinstance(member, inspect.DictType) and _PAIR.match(cell):
            return member
    others = inspect.NoneType | inspect.BoolType | inspect.DictType
    return min(union.types, key=lambda member: isinstance(member, others))
