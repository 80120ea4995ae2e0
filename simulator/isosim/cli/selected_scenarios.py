"""Finds and reads the scenarios that `isosim run` is asked for."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import click

from isosim.client.server import Server
from isosim.core.errors import InputError
from isosim.core.formats.text import printable
from isosim.scenario import library, reading
from isosim.scenario.cases import Case
from isosim.scenario.commands import Command
from isosim.scenario.needs import UnfitWorldError
from isosim.world.model import World


@dataclass
class Selection:
    """Those `named` were asked for one by one, rather than with a folder."""

    paths: list[Path]
    named: set[Path]
    services: Collection[str]
    # Why each of these cannot run in the chosen world.
    skipped: dict[Path, str] = field(default_factory=dict)

    def read(
        self, client: Command | None, server: Server | None, world: World | None
    ) -> list[Case]:
        """Scenarios may be skipped, but not one that was named, all of a service, or all."""
        cases: list[Case] = []
        problems: list[str] = []
        for path in self.paths:
            try:
                cases += reading.read(path, client, server, world)
            except UnfitWorldError as error:
                self.skipped[path] = str(error)
            except InputError as error:
                problems += [printable(line, 2000) for line in str(error).split("\n")]
        idle = {*self.services} - {library.service_of(c.path) for c in cases if self.services}
        for path, reason in self.skipped.items():
            if path in self.named or not cases or library.service_of(path) in idle:
                problems.append(printable(f"{library.name_of(path)} cannot run: {reason}", 2000))
        if problems:
            raise InputError("\n".join(["Nothing was run.", *problems]))
        return cases


def find(names: Sequence[str], everything: bool, services: Collection[str]) -> Selection:
    """With `services` and no name, the drills are meant."""
    if not (names or everything or services):
        raise click.UsageError("Name a scenario, such as tour. --list shows the bundled ones.")
    found = [library.find(name) for name in names]
    named = {paths[0] for paths in found if len(paths) == 1}
    if not names or everything:
        bundled = library.bundled_files().items()
        found.append([path for name, path in bundled if everything or name.startswith("drills/")])
    paths = list(dict.fromkeys(path for paths in found for path in paths))
    if services:
        paths = [path for path in paths if library.service_of(path) in services]
        for service in sorted({*services} - {library.service_of(path) for path in paths}):
            raise InputError(f"None of these scenarios is for {service}, so nothing was run.")
    return Selection(paths, named, services)
