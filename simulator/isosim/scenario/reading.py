"""Reads a scenario file into cases, each of them checked whole."""

from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from isosim.client.server import Server
from isosim.client.transport import SimulatorError
from isosim.core import calendar, timetext, typed
from isosim.core.errors import InputError
from isosim.core.formats import yamlfile
from isosim.core.typed import FieldError, FieldPath, at
from isosim.scenario import checking, needs, written_numbers
from isosim.scenario.cases import Case, describe_row
from isosim.scenario.commands import REFERENCE, Command, require_list
from isosim.scenario.errors import require_known
from isosim.scenario.model import FORMAT, Scenario, as_text, listed
from isosim.scenario.variables import Scope
from isosim.services import CATALOG
from isosim.world import loading
from isosim.world.model import World

_MAX_SHOWN = 20


def read(
    path: Path,
    client: Command | None = None,
    server: Server | None = None,
    world: World | None = None,
) -> list[Case]:
    """Raises `InputError`, with a line for each problem. `server` may know more worlds by name.

    `world` takes the place of the one that the scenario names, or that its own `extends`.
    If it lacks what the scenario `needs`, the error is an `UnfitWorldError`.
    """
    document = yamlfile.read(path, written_numbers.scalar)
    cases: list[Case] = []
    problems: dict[int, str] = {}
    try:
        scenario = _scenario(document.value)
        loading.check_bare_keys(document, ("world",))
        for index in range(len(scenario.steps)):
            loading.check_bare_keys(document, ("steps", index, "world"))
        for index, row in enumerate(scenario.for_each or [{}]):
            cases.append(case := _case(path, document, scenario, index, client, server, world))
            for line, problem in checking.problems(case):
                problems.setdefault(line, f"{document.name}:{line}: {problem}{describe_row(row)}")
    except needs.UnfitWorldError as error:
        if world is None:  # The file chose the world itself.
            raise document.error(FieldError(("needs",), str(error))) from None
        raise
    except FieldError as error:
        raise document.error(error) from None
    if problems:
        raise InputError("\n".join(problems[line] for line in sorted(problems)[:_MAX_SHOWN]))
    return cases


def _scenario(value: Any) -> Scenario:
    if not isinstance(value, dict):
        raise FieldError((), "a scenario is a mapping with `format: 1`, `title`, `start`, `steps`")
    # The others are resolved once variables are filled in.
    unfilled = ("values", "for_each", "steps")
    value = {k: v if k in unfilled else written_numbers.resolve(v, (k,)) for k, v in value.items()}
    written = value.get("format")
    if isinstance(written, int) and written > FORMAT:
        raise FieldError(("format",), f"this isosim reads scenario format {FORMAT}. Upgrade it")
    if written == str(FORMAT):
        raise FieldError(("format",), "write this number without quotes")
    _check_unicode(value, ())
    require_list(value, "client", "reference")
    scenario = typed.convert(value, Scenario)
    require_known("service", scenario.service, CATALOG.services, "service")
    rows = scenario.for_each or []
    for index, row in enumerate(rows):
        for name in sorted(row.keys() ^ rows[0].keys()):
            problem = f"every row needs the names of the first: {', '.join(rows[0])}"
            raise FieldError(("for_each", index, name), problem)
        for name in row.keys() & scenario.values.keys():
            raise FieldError(("values", name), "for_each defines this name too")
    return scenario


def _check_unicode(value: Any, path: FieldPath) -> None:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            _check_unicode(key, path)
            _check_unicode(item, (*path, key))
    elif isinstance(value, str) and any("\ud800" <= c <= "\udfff" for c in value):
        raise FieldError(path, "this holds half of a surrogate pair. Write the character itself")


def _case(
    path: Path,
    document: yamlfile.Document,
    scenario: Scenario,
    index: int,
    client: Command | None,
    server: Server | None,
    instead: World | None,
) -> Case:
    # The start may use values, and values may be relative to the start.
    before = _scope(scenario, index, datetime.now(UTC))
    with at("start"):
        start = timetext.parse_time(as_text(before.fill(scenario.start)))
    scope = _scope(scenario, index, start)
    with at("world"):
        source = written_numbers.resolve(scope.fill(scenario.world), ("world",))
        world, name = _world(source, path.parent, server, instead)
    if scenario.needs:
        fitting, ids = needs.pick(scenario.needs, world, calendar.day_of(start))
        world, name = fitting, name if fitting is world else None
        for variable, value in ids.items():
            if variable in scope.values:
                raise FieldError(("needs",), f"this defines $({variable}), and so does the file")
            scope.define(variable, value)
    with at("as"):
        user = None if scenario.as_ is None else as_text(scope.fill(scenario.as_))
        require_known("user", user, world.users)
    with at("client"):
        if client is None and scenario.client is not None:
            is_ours = scenario.client == "reference"
            words = REFERENCE if is_ours else listed(scope.fill(scenario.client))
            client = Command(words, path.parent)
    return Case(
        path=path,
        document=document,
        scenario=scenario,
        row=scenario.for_each[index] if scenario.for_each else {},
        values=scope.values,
        start=start,
        world=world,
        world_name=name,
        client=client,
        user=user,
    )


def _scope(scenario: Scenario, index: int, now: datetime) -> Scope:
    scope = Scope(now)
    row = scenario.for_each[index] if scenario.for_each else {}
    for path, named in ((("for_each", index), row), (("values",), scenario.values)):
        for name, value in named.items():
            with at(*path, name):
                scope.define(name, scope.fill(value))
    return scope


def find_world(name_or_file: str, server: Server | None) -> World:
    """The world of `--world`, which may be one that `server` knows by name."""
    return _world(name_or_file, Path(), server, None)[0]


def _on_top_of(world: World, written: dict[str, Any]) -> dict[str, Any]:
    """The user's client may need its world's hosts, which the scenario's would replace."""
    network = written.get("network")
    if isinstance(network, dict) and isinstance(hosts := network.get("hosts"), list):
        kept = [host for host in world.network.hosts if host not in hosts]
        written = written | {"network": network | {"hosts": hosts + kept}}
    return written | {"extends": "base"}  # Any name now leads to `world`.


def _world(
    source: Any, folder: Path, server: Server | None, instead: World | None
) -> tuple[World, str | None]:
    if not isinstance(source, str):
        if instead is not None and isinstance(source, dict):
            source = _on_top_of(instead, source)
        return loading.from_object(
            source, lambda name: _world(name, folder, server, instead)[0], folder
        ), None
    if instead is not None:
        return instead, None
    if source in loading.bundled_names():
        return loading.bundled_world(source), source
    if "\0" in source or len(source.encode()) > 255:
        raise InputError("this is neither the name of a world nor a file's")
    if (folder / source).exists() or Path(source).suffix:
        return loading.load(folder / source), None
    if server is None:
        return loading.bundled_world(source), source
    try:
        with server.sandbox(world=source) as sandbox:
            return loading.from_object(sandbox.world.get()), source
    except SimulatorError as error:
        raise InputError(str(error)) from None
