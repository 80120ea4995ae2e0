"""Merges a patch into YAML text, and leaves the rest of the text, with its comments, as it is."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import yaml

from isosim.core.errors import InputError
from isosim.core.formats import yamlfile, yamlwriting
from isosim.core.typed import FieldPath

_INDENT = 2


@dataclass
class _Node:
    """Where a value stands in the text. Only a mapping has `entries`, each a key and a value."""

    start: int
    end: int
    column: int
    is_flow: bool = True
    entries: "dict[str, tuple[_Node, _Node]] | None" = None


class _Edit(NamedTuple):
    start: int
    end: int
    text: str


def merged(
    text: str,
    patch: Mapping[Any, Any],
    one_line: Callable[[FieldPath], bool] = lambda path: len(path) > 1,
) -> str:
    """`text` holds a mapping, with lines that end in LF. None in `patch` removes a key.

    `one_line` says where a new mapping is written in braces. A mapping that is merged into text,
    such as a file's name, keeps that text under the key `<<`.
    Raises `InputError` if the text cannot be changed in place, as when an alias repeats a part.
    """
    text = text if text.endswith("\n") else f"{text}\n"
    before = _value(text)
    try:
        events = iter(yaml.parse(text, yaml.CBaseLoader))
        root = _node(next(e for e in events if isinstance(e, yaml.MappingStartEvent)), events)
    except (yaml.YAMLError, StopIteration):
        raise InputError("it is not a mapping in plain YAML") from None
    edits = _Editor(text, one_line).edits(root, before, patch, ())
    pieces: list[str] = []
    position = 0
    for edit in sorted(edits, key=lambda edit: edit.start):
        pieces += text[position : edit.start], edit.text
        position = max(position, edit.end)
    result = "".join(pieces) + text[position:]
    if _value(result) != _merge(before, _value(yamlwriting.inline(patch))):
        raise InputError("the change would alter other values, which an alias may repeat")
    return result


def _value(text: str) -> Any:
    return yamlfile.parse(text.encode(), "the text").value


def _merge(before: Any, patch: Any) -> Any:
    if not isinstance(patch, dict):
        return patch
    value = {"<<": before} if isinstance(before, str) else dict(before or {})
    for key, item in patch.items():
        old = value.pop(str(key), None)
        if item is not None:
            value[key] = _merge(old, item)
    return value


def _node(first: yaml.Event, events: Iterator[yaml.Event]) -> _Node:
    assert first.start_mark is not None
    assert first.end_mark is not None
    node = _Node(first.start_mark.index, first.end_mark.index, first.start_mark.column)
    if not isinstance(first, yaml.CollectionStartEvent):
        return node
    node.is_flow = bool(first.flow_style)
    node.entries = {} if isinstance(first, yaml.MappingStartEvent) else None
    while not isinstance(event := next(events), yaml.CollectionEndEvent):
        last = _node(event, events)
        if node.entries is not None:
            key, last = last, _node(next(events), events)
            node.entries[event.value if isinstance(event, yaml.ScalarEvent) else ""] = key, last
        node.end = last.end
    if node.is_flow and event.end_mark:
        node.end = event.end_mark.index
    return node


class _Editor:
    def __init__(self, text: str, one_line: Callable[[FieldPath], bool]) -> None:
        self._text = text
        self._one_line = one_line

    def edits(
        self, node: _Node, before: Mapping[str, Any], patch: Mapping[Any, Any], path: FieldPath
    ) -> Iterator[_Edit]:
        entries, added = node.entries or {}, {}
        kept = [name for name in entries if name not in _removed(patch)]
        for key, item in patch.items():
            name, here = str(key), (*path, key)
            if name not in entries:
                if item is not None:  # The key may come from a mapping that `<<` merges in.
                    added[key] = _merge(before.get(name), item)
            elif item is None:
                yield self._removal(node, *entries[name])
            elif isinstance(item, dict) and entries[name][1].entries:
                yield from self.edits(entries[name][1], before[name], item, here)
            else:
                value = _merge(before[name], item)
                yield from self._replacement(node, *entries[name], value, here)
        if added:
            yield self._addition(node, added, path, is_alone=not kept)
        elif not kept and not node.is_flow:
            yield _Edit(end := self._end_of_line(node.end), end, f"{' ' * node.column}{{}}\n")

    def _replacement(
        self, holder: _Node, key: _Node, old: _Node, value: object, path: FieldPath
    ) -> Iterator[_Edit]:
        if holder.is_flow or not isinstance(value, dict) or not value or self._one_line(path):
            yield _Edit(key.end, old.end, f": {yamlwriting.inline(value)}")
            return
        yield _Edit(key.end, old.end, ":")
        end = self._end_of_line(old.end)
        yield _Edit(end, end, self._block(value, path, key.column + _INDENT))

    def _addition(
        self, node: _Node, added: Mapping[Any, Any], path: FieldPath, *, is_alone: bool
    ) -> _Edit:
        keys, values = zip(*(node.entries or {"": (node, node)}).values(), strict=True)
        if not node.is_flow:
            end = self._end_of_line(node.end)
            return _Edit(end, end, self._block(added, path, keys[0].column))
        if path and self._one_line(path) and not is_alone:
            return _Edit(values[-1].end, values[-1].end, f", {yamlwriting.inline(added)[1:-1]}")
        # Each goes first and on a line of its own, so that comments stay with what they describe.
        opening = self._text.index("{", node.start) + 1
        line = self._text[self._start_of_line(opening) : opening]
        margin = "\n" + " " * (len(line) - len(line.lstrip()) + 2 * _INDENT)
        pairs = (yamlwriting.inline({key: item})[1:-1] for key, item in added.items())
        return _Edit(opening, opening, "".join(f"{margin}{pair}," for pair in pairs) + margin)

    def _removal(self, holder: _Node, key: _Node, value: _Node) -> _Edit:
        """A comment after the value stays, on a line of its own."""
        start, end = self._start_of_line(key.start), self._end_of_line(value.end)
        rest = self._text[value.end : end].lstrip(" ")
        rest = rest.removeprefix(",").lstrip(" ") if holder.is_flow else rest
        if rest == "\n" and not self._text[start : key.start].strip():
            return _Edit(start, end, "")
        return _Edit(key.start, end - len(rest), "")

    def _block(self, mapping: Mapping[Any, Any], path: FieldPath, column: int) -> str:
        lines = []
        for key, item in mapping.items():
            start, here = f"{' ' * column}{yamlwriting.inline(key)}:", (*path, key)
            if isinstance(item, dict) and item and not self._one_line(here):
                lines.append(f"{start}\n{self._block(item, here, column + _INDENT)}")
            else:
                lines.append(f"{start} {yamlwriting.inline(item)}\n")
        return "".join(lines)

    def _start_of_line(self, position: int) -> int:
        return self._text.rfind("\n", 0, position) + 1

    def _end_of_line(self, position: int) -> int:
        """Just after the line break. A block of text ends there already."""
        return self._text.index("\n", position - 1) + 1


def _removed(patch: Mapping[Any, Any]) -> set[str]:
    return {str(key) for key, item in patch.items() if item is None}
