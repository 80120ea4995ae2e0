"""Turns plain values into typed ones, and says exactly which field is wrong when it cannot."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, TypeAlias, TypeVar, get_args, get_origin

import msgspec
from msgspec import inspect

from isosim.core.errors import InputError
from isosim.core.formats.text import suggest

T = TypeVar("T")
FieldPath: TypeAlias = tuple[str | int, ...]

_LARGEST = Decimal(10) ** 15
_MAX_PLACES = 20


class FieldError(InputError):
    def __init__(self, path: FieldPath, problem: str) -> None:
        where = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in path).lstrip(".")
        super().__init__(f"{where}: {problem}" if where else problem)
        self.path = path
        self.problem = problem


def convert(value: Any, kind: type[T], path: FieldPath = ()) -> T:
    """`value` as a `kind`. Decimals must be finite and small enough for exact arithmetic."""
    _check_text(value, path)
    try:
        typed = msgspec.convert(value, kind, str_keys=True)
    except msgspec.ValidationError as error:
        raise _locate(value, kind, path, error) from None
    _check_decimals(typed, path)
    return typed


def merge_patch(base: Any, patch: Any) -> Any:
    """RFC 7386: mappings merge key by key, null removes a key, anything else replaces."""
    if not isinstance(patch, dict):
        return patch
    merged = dict(base) if isinstance(base, dict) else {}
    for key, value in patch.items():
        if value is None:
            merged.pop(key, None)
        else:
            merged[key] = merge_patch(merged.get(key), value)
    return merged


def _check_text(value: Any, path: FieldPath) -> None:
    """An escape such as \\ud800 gives half a character, which no reply or snapshot could hold."""
    try:
        msgspec.json.encode(value)
    except UnicodeEncodeError:
        if isinstance(value, dict | list):
            for key, item in value.items() if isinstance(value, dict) else enumerate(value):
                _check_text(key, path)
                _check_text(item, (*path, key))
        raise FieldError(path, f"{ascii(value)[:80]} holds half a Unicode character") from None
    except TypeError:
        pass  # Not a plain value, which the conversion will say.


def _check_decimals(value: Any, path: FieldPath) -> None:
    if isinstance(value, Decimal):
        if not value.is_finite() or value.copy_abs() >= _LARGEST:
            raise FieldError(path, "this number is too large, or not a number")
        if int(value.as_tuple().exponent) < -_MAX_PLACES:
            raise FieldError(path, f"this number has more than {_MAX_PLACES} decimal places")
    elif isinstance(value, msgspec.Struct):
        for name in value.__struct_fields__:
            _check_decimals(getattr(value, name), (*path, name))
    elif isinstance(value, dict):
        for key, item in value.items():
            _check_decimals(item, (*path, str(key)))
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            _check_decimals(item, (*path, index))


def _locate(value: Any, kind: Any, path: FieldPath, error: Exception) -> FieldError:
    """msgspec names neither a mapping's key nor the nearest field, so find the faulty value."""
    kind = _narrow(value, kind)
    if (
        isinstance(value, dict)
        and _is_struct(kind)
        and kind.__struct_config__.forbid_unknown_fields
    ):
        known = kind.__struct_encode_fields__
        for key in value:
            if key not in known and key != kind.__struct_config__.tag_field:
                return FieldError((*path, key), f"there is no such field.{suggest(key, known)}")
    for key, item, item_kind in _parts(value, kind, path):
        try:
            msgspec.convert(item, item_kind, str_keys=True)
        except msgspec.ValidationError as inner:
            return _locate(item, item_kind, (*path, key), inner)
    return FieldError(path, _reword(value, kind, str(error)))


def _is_struct(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, msgspec.Struct)


def _narrow(value: Any, kind: Any) -> Any:
    """Strip `Annotated`, and pick the member of a union that `value` was meant to be."""
    if hasattr(kind, "__metadata__"):
        return _narrow(value, kind.__origin__)
    if not isinstance(inspect.type_info(kind), inspect.UnionType):
        return kind
    for member in (_narrow(value, member) for member in kind.__args__):
        origin = getattr(member, "__origin__", None)
        if isinstance(value, dict) and _is_struct(member):
            config = member.__struct_config__
            if config.tag_field is None or value.get(config.tag_field) == config.tag:
                return member
        elif origin in ((dict,) if isinstance(value, dict) else (list, tuple)):
            return member
    return kind


def _parts(value: Any, kind: Any, path: FieldPath) -> Iterator[tuple[str | int, Any, Any]]:
    origin, arguments = get_origin(kind), get_args(kind)
    if isinstance(value, dict) and _is_struct(kind):
        for field in msgspec.structs.fields(kind):
            if field.encode_name in value:
                yield field.encode_name, value[field.encode_name], field.type
    elif isinstance(value, dict) and origin is dict:
        for key, item in value.items():
            try:
                msgspec.convert({key: None}, origin[arguments[0], Any], str_keys=True)
            except msgspec.ValidationError as error:
                problem = str(error).partition(" - at `")[0]
                raise FieldError((*path, key), f"this key is not valid. {problem}") from None
            yield key, item, arguments[1]
    elif isinstance(value, list) and (origin is list or Ellipsis in arguments):
        for index, item in enumerate(value):
            yield index, item, arguments[0]


def _reword(value: Any, kind: Any, problem: str) -> str:
    problem = problem.replace("Object missing required field", "this needs the field")
    info = inspect.type_info(kind)
    if isinstance(info, inspect.UnionType) and isinstance(value, dict):
        tagged = [t for t in info.types if isinstance(t, inspect.StructType) and t.tag_field]
        field, tags = next((str(t.tag_field) for t in tagged), ""), [str(t.tag) for t in tagged]
        if tagged and field not in value:
            return f"this needs the field `{field}`.{suggest('', tags)}"
        if tagged and value[field] not in tags:
            return f"there is no {field} {value[field]!r}.{suggest(str(value[field]), tags)}"
    if isinstance(info, inspect.UnionType) and isinstance(value, str):
        choices = (inspect.LiteralType, inspect.EnumType)
        info = next((member for member in info.types if isinstance(member, choices)), info)
    if isinstance(info, inspect.LiteralType | inspect.EnumType):
        values = (
            info.values if isinstance(info, inspect.LiteralType) else [m.value for m in info.cls]
        )
        return f"{value!r} is not allowed.{suggest(str(value), map(str, values))}"
    if problem.startswith("Expected `str") and isinstance(value, int | float):
        return f"{value!r} must be text. Put it in quotes"
    if isinstance(value, dict | list) or value is None:
        return problem
    return f"{problem} (found {repr(value)[:80]})"
