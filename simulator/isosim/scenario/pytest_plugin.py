"""Collects `*.isosim.yaml` files as tests. Every pytest run loads this, so it imports little."""

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from isosim.client.server import Server
    from isosim.scenario.cases import Case


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("isosim").addoption(
        "--isosim-client", metavar="CMD", help="the command that scenarios run as their client"
    )


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.name.endswith(".isosim.yaml"):
        return ScenarioFile.from_parent(parent, path=file_path)
    return None


class ScenarioFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        from isosim.client.server import connect
        from isosim.client.transport import SimulatorError
        from isosim.core.errors import InputError
        from isosim.scenario import commands, reading

        url, line = self.config.getoption("isosim_url"), self.config.getoption("isosim_client")
        try:
            with connect(url) if url else contextlib.nullcontext() as server:
                cases = reading.read(self.path, commands.parse(line) if line else None, server)
        except (InputError, SimulatorError) as error:
            raise self.CollectError(str(error)) from None
        for case in cases:
            yield self._test(case)

    def _test(self, case: "Case") -> pytest.Item:
        from isosim.client.entries import printable
        from isosim.scenario import reports, running

        def play(iso_server: "Server") -> None:
            result = running.play(case, iso_server, lambda step: print(reports.step_line(step)))
            if result.failure:
                pytest.fail(reports.failure_text(result), pytrace=False)

        return ScenarioTest.from_parent(self, name=printable(case.title, 300), callobj=play)


class ScenarioTest(pytest.Function):
    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name
