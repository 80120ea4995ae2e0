"""Lists the names that users' programs are written against.

`tests/formats/public-names.txt` holds every name ever released, and a test fails if one goes.
Running this module adds new names to that file. It never removes one.
"""

import importlib
import inspect
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import click

import isosim
from isosim.cli.main import main as cli
from isosim.services import CATALOG

PINNED = Path(__file__).resolve().parent.parent / "tests" / "formats" / "public-names.txt"
# The types of the values that the Python API returns, by the module of `isosim.client` that does.
_RETURNED = {
    "clock": ["Deadline"],
    "faults": ["Fault"],
    "journal": ["Entry", "Finding", "Summary", "Verdict", "VerdictProblem", "_Page"],
    "market": ["Price"],
    "nextt": ["Hour", "Transaction"],
    "nsi": ["Interval", "Receipt"],
    "tags": ["Segment", "Tag"],
    "transport": ["Response"],
}


def names() -> set[str]:
    app = isosim.create_app()
    routes = (rule for rule in app.url_map.iter_rules() if not rule.endpoint.startswith("console"))
    return {
        *(
            f"route {method} {r.rule}"
            for r in routes
            for method in (r.methods or set()) - {"HEAD", "OPTIONS"}
        ),
        *(f"rule {rule_id}" for rule_id in CATALOG.rules),
        *(f"example {name}" for name in CATALOG.examples),
        *(f"command {name}" for name in _commands(cli, "isosim")),
        *(f"python {name}" for name in _python(isosim.connect(app).sandbox())),
        *_load(),
    }


def _load() -> list[str]:
    command = [sys.executable, "-m", "tools.public_load_names"]
    return subprocess.check_output(command, cwd=PINNED.parents[2], text=True).splitlines()


def _commands(command: click.Command, path: str) -> Iterator[str]:
    yield path
    for parameter in command.params:
        if isinstance(parameter, click.Option) and not parameter.hidden:
            yield from (f"{path} {flag}" for flag in parameter.opts)
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            if inner := command.get_command(context, name):
                yield from _commands(inner, f"{path} {name}")


def _python(sandbox: isosim.Sandbox) -> Iterator[str]:
    for name in isosim.__all__:
        yield from _described(f"isosim.{name}", getattr(isosim, name))
    for name, member in vars(sandbox).items():
        if not name.startswith("_") and name != "control":
            yield f"iso.{name}"
            if type(member).__module__.startswith("isosim."):
                yield from _members(f"iso.{name}", type(member))
    for module, listed in _RETURNED.items():
        for name in listed:
            kind = getattr(importlib.import_module(f"isosim.client.{module}"), name)
            fields = getattr(kind, "__struct_fields__", None) or kind.__dataclass_fields__
            yield from (f"{name}.{field}" for field in fields)


def _members(path: str, kind: type) -> Iterator[str]:
    for name in dir(kind):
        if not name.startswith("_") and not hasattr(Exception, name):
            yield from _described(f"{path}.{name}", getattr(kind, name))


def _described(path: str, thing: object) -> Iterator[str]:
    yield path
    if isinstance(thing, type):
        yield from _members(path, thing)
    if callable(thing):
        parameters = inspect.signature(thing).parameters
        yield from (f"{path}({name})" for name in parameters if name != "self")


if __name__ == "__main__":
    known = set(PINNED.read_text().splitlines()) if PINNED.exists() else set()
    PINNED.write_text("".join(f"{name}\n" for name in sorted(known | names())))
