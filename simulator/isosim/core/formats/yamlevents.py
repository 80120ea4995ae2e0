"""The full YAML parser, which notes the line of every value. It is slow, to import and to run."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from isosim.core.errors import InputError
from isosim.core.typed import FieldPath

if TYPE_CHECKING:
    from isosim.core.formats.yamlfile import Document

MAX_LEVELS = 64
MAX_ALIASED_VALUES = 200_000


def fill(document: "Document", source: str, scalar: Callable[[str], Any]) -> None:
    try:
        _Builder(document, YAML(typ="safe", pure=True).parse(source), scalar).build()
    except YAMLError as error:
        raise _syntax_error(document.name, source, error) from None
    except (AssertionError, ValueError, OverflowError) as error:
        if isinstance(error, InputError):
            raise
        # The parser fails in these ways on an unknown %YAML version and on escapes past Unicode.
        raise InputError(f"{document.name}: this is not YAML 1.2: {error}") from None


def _syntax_error(name: str, source: str, error: YAMLError) -> InputError:
    mark = getattr(error, "problem_mark", None)
    offset = mark.index if mark else getattr(error, "position", 0)
    problem = getattr(error, "problem", None) or str(error).splitlines()[0]
    if source[offset : offset + 1] == "\t":
        problem = "a tab cannot stand here. Indent with spaces"
    line = source.count("\n", 0, offset) + 1
    return InputError(f"{name}:{line}: {problem}")


def _text(event: Any) -> str:
    """JSON escapes a character past U+FFFF as a pair, whose halves the parser leaves apart."""
    written: str = event.value
    return written.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")


def _scalar(event: Any, scalar: Callable[[str], Any]) -> Any:
    written = _text(event)
    if event.style or event.tag == "tag:yaml.org,2002:str":
        return written
    return scalar(written)


class _Builder:
    """Builds values from the parser's events, so that depth and aliases can be bounded."""

    def __init__(
        self, document: "Document", stream: Iterator[Any], scalar: Callable[[str], Any]
    ) -> None:
        self.document = document
        self.stream = stream
        self.scalar = scalar
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.values = 0
        self.aliased = 0
        self.deepest = 0

    def build(self) -> None:
        for event in self.stream:
            if isinstance(event, events.DocumentStartEvent):
                first = next(self.stream)
                if not self.values:
                    self.document.value = self.value(first, ())
                elif getattr(first, "value", None) != "":
                    raise self.error(event, "a file holds one document. Remove this ---")

    def error(self, event: Any, problem: str) -> InputError:
        return InputError(f"{self.document.name}:{event.start_mark.line + 1}: {problem}")

    def reach(self, event: Any, level: int) -> None:
        if level > MAX_LEVELS:
            raise self.error(event, f"values are nested deeper than {MAX_LEVELS} levels")
        self.deepest = max(self.deepest, level)

    def value(self, event: Any, path: FieldPath) -> Any:
        self.document.lines.setdefault(path, event.start_mark.line + 1)
        if isinstance(event, events.AliasEvent):
            return self.alias(event, len(path))
        before, deepest = self.values, self.deepest
        self.values, self.deepest = before + 1, 0
        self.reach(event, len(path))
        if isinstance(event, events.MappingStartEvent):
            built: Any = self.mapping(path)
        elif isinstance(event, events.SequenceStartEvent):
            built = []
            while not isinstance(item := next(self.stream), events.SequenceEndEvent):
                built.append(self.value(item, (*path, len(built))))
        else:
            built = _scalar(event, self.scalar)
        if event.anchor:
            self.anchors[event.anchor] = (built, self.values - before, self.deepest - len(path))
        self.deepest = max(self.deepest, deepest)
        return built

    def alias(self, event: Any, level: int) -> Any:
        if event.anchor not in self.anchors:
            raise self.error(event, f"*{event.anchor} names no earlier anchor")
        built, size, height = self.anchors[event.anchor]
        self.reach(event, level + height)
        self.values += size
        self.aliased += size
        if self.aliased > MAX_ALIASED_VALUES:
            raise self.error(event, f"aliases expand to more than {MAX_ALIASED_VALUES:,} values")
        return built

    def mapping(self, path: FieldPath) -> dict[str, Any]:
        built: dict[str, Any] = {}
        while not isinstance(event := next(self.stream), events.MappingEndEvent):
            if not isinstance(event, events.ScalarEvent):
                raise self.error(
                    event, "a key must be plain text. Quote a value that starts with {"
                )
            if (key := _text(event)) in built:
                raise self.error(event, f"{key!r} appears twice")
            self.document.lines[(*path, key)] = event.start_mark.line + 1
            built[key] = self.value(next(self.stream), (*path, key))
        if isinstance(built.get("<<"), dict):
            return {**built.pop("<<"), **built}
        return built
