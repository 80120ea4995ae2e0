"""Writes a shape's hottest loops as Python source, with its field names filled in.

A 24-hour bid runs each of these 24 times, and looking fields up by name would treble the cost.
The source is made from our own XSD alone: nothing that a client sends gets into it.
"""

from collections.abc import Callable
from typing import Any

from isosim.core.formats.safexml import Element
from isosim.services.emkt.messages.shapes import NAMESPACE, Field, Node, Shape
from isosim.services.emkt.messages.values import Simple


def reader(shape: Shape, child_reader: Callable[[Field], Any]) -> Callable[[Element], Node]:
    """Reads a valid element. `child_reader` gives the function for a child that is not plain."""
    names: dict[str, Any] = {"record": shape.record}
    variable = {name: f"v{number}" for number, name in enumerate(shape.fields)}
    lines = []
    for name, field in shape.fields.items():
        v = variable[name]
        names[f"{v}_default"] = field.default
        names[f"{v}_of"] = field.type.by_text if _is_plain(shape, field) else child_reader(field)  # type: ignore[union-attr]
        lines.append(f"{v} = []" if field.repeated else f"{v} = {v}_default")
    if shape.attributes:
        lines += _attributes(shape, variable)
    if shape.elements:
        lines += _children(shape, variable)
    if shape.text:
        lines.append("{0} = {0}_of[element.text or '']".format(variable["value"]))
    values = (
        f"tuple({variable[n]})" if f.repeated else variable[n] for n, f in shape.fields.items()
    )
    lines.append(f"return record({', '.join(values)})")
    read: Callable[[Element], Node] = _define(f"read_{shape.name}", "element", lines, names)
    return read


def _attributes(shape: Shape, variable: dict[str, str]) -> list[str]:
    lines = ["for key, text in element.items():"]
    for number, name in enumerate(shape.attributes):
        v = variable[name]
        lines.append(f"    {'el' if number else ''}if key == {name!r}: {v} = {v}_of[text]")
    required = [variable[name] for name, field in shape.attributes.items() if field.required]
    if len(required) != 1:
        return lines
    # A lone attribute must be the required one, and lxml need not spell out its name.
    lone = "if len(texts := element.values()) == 1: {0} = {0}_of[texts[0]]".format(*required)
    return [lone, "else:", *(f"    {line}" for line in lines)]


def _children(shape: Shape, variable: dict[str, str]) -> list[str]:
    only = len(shape.elements) == 1
    # A slice is built in one call, where iterating would first make an iterator.
    lines = ["for child in element[:]:", *([] if only else ["    tag = child.tag"])]
    for number, (name, field) in enumerate(shape.elements.items()):
        v = variable[name]
        value = f"{v}_of[child.text or '']" if _is_plain(shape, field) else f"{v}_of(child)"
        test = f"{'el' if number else ''}if tag == {f'{{{NAMESPACE}}}{name}'!r}: "
        step = f"{v}.append({value})" if field.repeated else f"{v} = {value}"
        lines.append(f"    {'' if only else test}{step}")
    return lines


def _is_plain(shape: Shape, field: Field) -> bool:
    """Whether its value follows from its text alone."""
    is_special = field.name in shape.elements and (field.nillable or field.default is not None)
    return isinstance(field.type, Simple) and not is_special


def supersedes(shape: Shape) -> Callable[[Node, Node], bool]:
    """Tells whether merging a sent part into a stored one (or None) would give just the sent one.

    It may say no when unsure: that only costs the full merge.
    """
    content = shape.content
    plain = [
        f.name for f in content if isinstance(f.type, Simple) and not (f.nillable or f.repeated)
    ]
    absent = {f.name: "== ()" if f.repeated else "is None" for f in content}
    same = [f"old.{name} == new.{name}" for name in shape.identity]
    of_new = [f"new.{name} {test}" for name, test in absent.items() if name not in plain]
    of_new.append(f"({' or '.join(f'new.{name} is not None' for name in plain) or False})")
    of_old = [
        f"(new.{name} is not None or old.{name} is None)" if name in plain else f"old.{name} {test}"
        for name, test in absent.items()
    ]
    line = f"return {' and '.join(of_new)} and (old is None or {' and '.join(same + of_old)})"
    test: Callable[[Node, Node], bool] = _define(f"supersedes_{shape.name}", "old, new", [line], {})
    return test


def _define(name: str, parameters: str, lines: list[str], names: dict[str, Any]) -> Any:
    body = "".join(f"\n    {line}" for line in lines)
    exec(compile(f"def {name}({parameters}):{body}", f"<{name}>", "exec"), names)
    return names[name]
