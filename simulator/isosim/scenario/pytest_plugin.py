"""Collects `*.isosim.yaml` files as tests. Every pytest run loads this, so it imports little."""

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from _pytest.terminal import TerminalReporter

    from isosim.client.server import Server
    from isosim.scenario.cases import Case

_WARNING = "isosim_warning"


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("isosim").addoption(
        "--isosim-client", metavar="CMD", help="the command that scenarios run as their client"
    )


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.name.lower().endswith((".isosim.yaml", ".isosim.yml")):
        return ScenarioFile.from_parent(parent, path=file_path)
    return None


def pytest_terminal_summary(terminalreporter: "TerminalReporter") -> None:
    """Not through `warnings`, which a project's filters could hide or turn into failures."""
    passed = terminalreporter.stats.get("passed", [])
    warned = (text for test in passed for name, text in test.user_properties if name == _WARNING)
    for text in dict.fromkeys(warned):
        terminalreporter.write_line(f"isosim warning: {text}", yellow=True)


class ScenarioFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        from isosim.client.server import connect
        from isosim.client.transport import SimulatorError
        from isosim.core.errors import InputError
        from isosim.scenario import commands, reading

        url, line = self.config.getoption("isosim_url"), self.config.getoption("isosim_client")
        try:
            with connect(url) if url else contextlib.nullcontext() as server:
                client = None if line is None else commands.parse(line)
                cases = reading.read(self.path, client, server)
        except (InputError, SimulatorError) as error:
            raise self.CollectError(str(error)) from None
        for case in cases:
            yield self._test(case)

    def _test(self, case: "Case") -> pytest.Item:
        from isosim.core.formats.text import printable
        from isosim.scenario import reports, running

        def play(iso_server: "Server") -> None:
            result = running.play(case, iso_server, lambda step: print(reports.step_line(step)))
            if result.failure:
                pytest.fail(reports.failure_text(result), pytrace=False)
            test.user_properties += [(_WARNING, text) for text in reports.warnings(result)]

        test = ScenarioTest.from_parent(self, name=printable(case.title, 300), callobj=play)
        return test


class ScenarioTest(pytest.Function):
    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name
