"""Turns plain values into typed ones, and says exactly which field is wrong when it cannot."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, Literal, TypeAlias, TypeVar, get_args, get_origin

import msgspec
from msgspec import inspect

from isosim.core.errors import InputError
from isosim.core.formats.text import suggest

T = TypeVar("T")
FieldPath: TypeAlias = tuple[str | int, ...]

MAX_ERRORS = 100
COMMA_ADVICE = "A comma ends a value, so write a number like 1500 or 650.5"

_LARGEST = Decimal(10) ** 15
_MAX_PLACES = 20
_NUMBER = "Write a number such as 1500 or 12.5, with no thousands separator or unit"
_FORMS: dict[type, str] = {
    inspect.BoolType: "Write true or false",
    inspect.DateType: "Write a day as YYYY-MM-DD",
    inspect.DecimalType: _NUMBER,
    inspect.FloatType: _NUMBER,
    inspect.IntType: "Write a whole number, in digits alone",
    inspect.VarTupleType: "Write a list, such as [one, two]",
    inspect.DictType: "Write a mapping, such as {key: value}",
    inspect.StructType: "Write a mapping, such as {field: value}",
}


class FieldError(InputError):
    """`source` is the file and place, where the path alone does not lead to them."""

    def __init__(self, path: FieldPath, problem: str, source: str = "") -> None:
        where = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in path).lstrip(".")
        super().__init__(": ".join(filter(None, (source, where, problem))))
        self.path = path
        self.problem = problem
        self.source = source

    def each(self) -> Sequence["FieldError"]:
        return [self]


class MissingFieldError(FieldError):
    def __init__(self, path: FieldPath, name: str, hint: str = "") -> None:
        super().__init__(path, f"this needs the field `{name}`{hint and '.'}{hint}")
        self.field_path = (*path, name)


class ManyFieldsError(FieldError):
    """Several at once, a line each. `path` and `problem` are the first one's."""

    def __init__(self, errors: Sequence[FieldError]) -> None:
        super().__init__(errors[0].path, errors[0].problem, errors[0].source)
        self._errors = errors

    def each(self) -> Sequence[FieldError]:
        return self._errors

    def __str__(self) -> str:
        return listed_errors(map(str, self._errors))


@contextmanager
def at(*path: str | int) -> Iterator[None]:
    """Places an `InputError` from the block at `path`, or below it."""
    try:
        yield
    except FieldError as error:
        moved = [
            FieldError((*path, *each.path), each.problem, each.source) for each in error.each()
        ]
        raise ManyFieldsError(moved) from None
    except InputError as error:
        raise FieldError(path, str(error)) from None


def listed_errors(lines: Iterable[str]) -> str:
    shown = list(dict.fromkeys(lines))
    more = ["There may be more errors than these"] * (len(shown) >= MAX_ERRORS)
    return "\n".join(shown[:MAX_ERRORS] + more)


def convert(value: Any, kind: type[T], path: FieldPath = ()) -> T:
    """`value` as a `kind`. Decimals must be finite and small enough for exact arithmetic."""
    _check_text(value, path)
    try:
        typed = msgspec.convert(value, kind, str_keys=True)
    except msgspec.ValidationError as error:
        raise next(_locate(value, kind, path, error)) from None
    for problem in _decimal_problems(typed, path):
        raise problem
    return typed


def problems(value: Any, kind: type) -> Iterator[FieldError]:
    """Every error of the kind that `convert` raises the first of."""
    try:
        _check_text(value, ())
        yield from _decimal_problems(msgspec.convert(value, kind, str_keys=True), ())
    except FieldError as error:
        yield error
    except msgspec.ValidationError as error:
        yield from _locate(value, kind, (), error)


def no_such_field(key: str, known: Collection[str]) -> str:
    name, colon, rest = key.partition(":")
    if colon and name in known:
        return f"put a space after the colon, as in `{name}: {rest}`"
    if re.fullmatch("[0-9][0-9.]*", key):
        return f"there is no such field. {COMMA_ADVICE}"
    return f"there is no such field.{suggest(key, known)}"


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


def _decimal_problems(value: Any, path: FieldPath) -> Iterator[FieldError]:
    if isinstance(value, Decimal):
        if not value.is_finite() or value.copy_abs() >= _LARGEST:
            yield FieldError(path, "this number is too large, or not a number")
        elif int(value.as_tuple().exponent) < -_MAX_PLACES:
            yield FieldError(path, f"this number has more than {_MAX_PLACES} decimal places")
    elif isinstance(value, msgspec.Struct):
        for name, item in msgspec.structs.asdict(value).items():
            if not isinstance(item, str | int | None):
                yield from _decimal_problems(item, (*path, name))
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from _decimal_problems(item, (*path, str(key)))
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            yield from _decimal_problems(item, (*path, index))


def _locate(value: Any, declared: Any, path: FieldPath, error: Exception) -> Iterator[FieldError]:
    """msgspec stops at one error and does not name a mapping's key, so try each part alone."""
    kind, found = _narrow(value, declared), False
    for problem in _inner_problems(value, kind, path):
        found = True
        yield problem
    if not found:
        yield FieldError(path, _reword(value, declared, str(error)))


def _inner_problems(value: Any, kind: Any, path: FieldPath) -> Iterator[FieldError]:
    origin, arguments = get_origin(kind), get_args(kind)
    if isinstance(value, dict) and _is_struct(kind):
        yield from _struct_problems(value, kind, path)
    elif isinstance(value, dict) and origin is dict:
        keyed = origin[arguments[0], Any]
        for key, item in value.items():
            try:
                msgspec.convert({key: None}, keyed, str_keys=True)
            except msgspec.ValidationError as error:
                problem = _form(arguments[0]) or str(error).partition(" - at `")[0]
                yield FieldError((*path, key), f"this key is not valid. {problem}")
            yield from _part_problems(item, arguments[1], (*path, key))
    elif isinstance(value, list) and (origin is list or Ellipsis in arguments):
        for index, item in enumerate(value):
            yield from _part_problems(item, arguments[0], (*path, index))


def _struct_problems(value: dict[str, Any], kind: Any, path: FieldPath) -> Iterator[FieldError]:
    config, fields = kind.__struct_config__, msgspec.structs.fields(kind)
    known = kind.__struct_encode_fields__
    for key in value if config.forbid_unknown_fields else ():
        if key not in known and key != config.tag_field:
            yield FieldError((*path, key), no_such_field(key, known))
    for field in fields:
        if (name := field.encode_name) in value:
            yield from _part_problems(value[name], field.type, (*path, name))
    for field in fields:
        if field.required and field.encode_name not in value:
            choices = field.type.__args__ if get_origin(field.type) is Literal else ()
            yield MissingFieldError(path, field.encode_name, suggest("", map(str, choices)))


def _part_problems(value: Any, kind: Any, path: FieldPath) -> Iterator[FieldError]:
    try:
        msgspec.convert(value, kind, str_keys=True)
    except msgspec.ValidationError as error:
        yield from _locate(value, kind, path, error)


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


def _reword(value: Any, declared: Any, problem: str) -> str:
    problem = problem.replace("Object missing required field", "this needs the field")
    info = inspect.type_info(_narrow(value, declared))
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
    form = _form(declared)
    if form and "regex" in problem:
        return f"{repr(value)[:80]} is not allowed. {form}"
    if not (isinstance(value, dict | list) or value is None):
        problem += f" (found {repr(value)[:80]})"
    # A number that is out of range has the right form, and its problem states the range.
    return f"{problem}. {form}" if form and not re.search("[<>]=? ", problem) else problem


def _form(kind: Any) -> str:
    """A sentence that says how to write a value of this type, or nothing."""
    info, described = inspect.type_info(kind), None
    while isinstance(info, inspect.Metadata | inspect.UnionType):
        if isinstance(info, inspect.Metadata):
            described = (info.extra_json_schema or {}).get("description")
        members = info.types if isinstance(info, inspect.UnionType) else (info.type,)
        if len(members) > 1 + any(isinstance(each, inspect.NoneType) for each in members):
            return ""
        info = next(each for each in members if not isinstance(each, inspect.NoneType))
    if described and isinstance(info, inspect.StrType) and info.pattern:
        return f"Write {described[0].lower()}{described[1:]}"
    return _FORMS.get(type(info), "")
