"""A scenario with one row of its parameters, and its steps as they are about to run."""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from isosim.core.formats.text import suggest
from isosim.core.formats.yamlfile import Document
from isosim.core.typed import FieldError, FieldPath, at
from isosim.scenario import placeholders, written_numbers
from isosim.scenario.commands import Command, require_list
from isosim.scenario.model import STEPS, ChangeWorld, Scenario, Step, as_text
from isosim.scenario.variables import Scope
from isosim.world import files
from isosim.world.model import World


@dataclass(frozen=True, kw_only=True)
class Case:
    """`world_name` is set where the server knows the world by a name."""

    path: Path
    document: Document
    scenario: Scenario
    row: dict[str, Any]
    values: dict[str, Any]
    start: datetime
    world: World
    world_name: str | None
    client: Command | None
    user: str | None

    @property
    def title(self) -> str:
        return self.scenario.title + describe_row(self.row)

    @property
    def runs_client(self) -> bool:
        return any(isinstance(step.get("run"), str) for step in self.scenario.steps)

    def scope(self) -> Scope:
        return Scope(self.start, dict(self.values))

    def steps(self) -> list["RawStep"]:
        return [
            RawStep(self.document, n, step, self.user) for n, step in enumerate(self.scenario.steps)
        ]


@dataclass
class RawStep:
    """A step as the file has it."""

    document: Document
    index: int
    fields: dict[str, Any]
    default_user: str | None
    _filled: Any = None

    def read(self, scope: Scope) -> Step:
        kind = _kind_of(self.fields)
        verbatim = written_numbers.resolve(self.fields.get("verbatim"), ("verbatim",))
        self._filled = written_numbers.resolve(self.fields if verbatim else scope.fill(self.fields))
        require_list(self._filled, "run", "client")
        if kind is ChangeWorld and isinstance(self._filled["world"], dict):
            with at("world"):
                patch = files.inlined(self._filled["world"], Path(self.document.name).parent)
            return placeholders.convert(self._filled | {"world": patch}, kind)
        takes_user = self.default_user and "as" in kind.__struct_encode_fields__
        default = {"as": self.default_user} if takes_user else {}
        return placeholders.convert(default | self._filled, kind)

    def line(self, path: FieldPath = ()) -> int:
        """`path` may hold keys that variables were filled into."""
        written: Any = self.fields
        filled = self._filled
        original: list[str | int] = []
        for key in path:
            if isinstance(written, dict) and isinstance(filled, dict) and key in filled:
                name: str | int = list(written)[list(filled).index(key)]
                written, filled = written[name], filled[key]
            elif isinstance(written, list) and isinstance(key, int) and key < len(written):
                name, written, filled = key, written[key], filled[key]
            else:
                name, written = key, None
            original.append(name)
        return self.document.line(("steps", self.index, *original))


def describe_row(row: dict[str, Any]) -> str:
    plain = [f"{k}={as_text(v)}" for k, v in row.items() if not isinstance(v, list | dict | None)]
    return f" [{', '.join(plain)}]" if plain else ""


def _kind_of(fields: dict[str, Any]) -> type[Step]:
    actions = [key for key in fields if key in STEPS]
    if len(actions) > 1:
        problem = f"a step does one thing, and this one has `{actions[0]}`. Begin another with -"
        raise FieldError((actions[1],), problem)
    if actions:
        return STEPS[actions[0]]
    if list(fields) == ["say"]:
        return Step
    known = {name for kind in STEPS.values() for name in kind.__struct_encode_fields__}
    for key in fields:
        if key not in known:
            hint = suggest(key, [*STEPS, "say"])
            raise FieldError((key,), f"there is no such kind of step.{hint}")
    problem = f"this step does nothing. Give it one of: {', '.join(STEPS)}"
    raise FieldError(
        (), problem + (". If it continues the step above, remove its -" * bool(fields))
    )
