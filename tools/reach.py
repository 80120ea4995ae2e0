"""Finds the rules that a message's checks can fire, by following the names that their code uses.

A list kept by hand beside each declaration would drift from the checks.
"""

import functools
import inspect
from collections.abc import Iterator
from types import CodeType

from isosim.core.rules import Rule
from isosim.services.emkt.engine.submittal import SubmitMessage

_FAMILIES = "isosim.services.emkt.families"


def own_rules(message: SubmitMessage) -> list[Rule]:
    pending = [getattr(message, name, None) for name in ("checks", "perform")]
    seen: dict[int, object] = {}
    while pending:
        if id(thing := pending.pop()) not in seen:
            seen[id(thing)] = thing
            pending += _used_by(thing)
    return sorted((t for t in seen.values() if isinstance(t, Rule)), key=lambda rule: rule.id)


def _used_by(thing: object) -> Iterator[object]:
    if isinstance(thing, list | tuple):
        yield from thing
    elif isinstance(thing, dict):
        yield from thing.values()
    elif isinstance(thing, functools.partial):
        yield from (thing.func, thing.args, thing.keywords)
    elif inspect.ismethod(thing):
        yield from (thing.__func__, thing.__self__)
    elif inspect.isfunction(thing) and thing.__module__.startswith(_FAMILIES):
        names = set(_names(thing.__code__))
        for used in (thing.__globals__[name] for name in names & thing.__globals__.keys()):
            inside = (getattr(used, name, None) for name in names)
            yield from inside if inspect.ismodule(used) else [used]
        yield from (cell.cell_contents for cell in thing.__closure__ or ())
        yield from (thing.__defaults__, thing.__kwdefaults__)
    elif callable(thing) and type(thing).__module__.startswith(_FAMILIES):
        yield type(thing).__call__


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
