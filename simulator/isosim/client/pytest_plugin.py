"""The fixtures `iso` and `iso_server`. Every pytest run loads this, so it imports little."""

from collections.abc import Generator, Iterator
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from isosim.client.sandbox import Sandbox
    from isosim.client.server import Server

_SANDBOX: pytest.StashKey["Sandbox"] = pytest.StashKey()


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("isosim").addoption(
        "--isosim-url", metavar="URL", help="use this running simulator instead of starting one"
    )


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "iso(now=None, world=None): the time and the world of the test's iso sandbox"
    )


@pytest.fixture(scope="session")
def iso_server(pytestconfig: pytest.Config) -> Iterator["Server"]:
    """The simulator that this process's tests share. Each xdist worker starts its own."""
    from isosim.client.server import connect
    from isosim.client.simulator import Simulator

    url = pytestconfig.getoption("isosim_url")
    with connect(url) if url else Simulator() as server:
        yield server


@pytest.fixture
def iso(request: pytest.FixtureRequest, iso_server: "Server") -> Iterator["Sandbox"]:
    """A fresh, frozen sandbox. `@pytest.mark.iso(now=..., world=...)` sets it up."""
    with iso_server.sandbox(**_settings(request.node)) as sandbox:
        request.node.stash[_SANDBOX] = sandbox
        yield sandbox


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item,
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if report.failed and report.when != "teardown" and _SANDBOX in item.stash:
        from isosim.client.transport import SimulatorError

        try:
            complaints = item.stash[_SANDBOX].journal.complaints()
        except SimulatorError as error:
            complaints = f"The journal could not be read: {error}"
        if complaints:
            report.sections.append(("isosim refusals and warnings", complaints))
    return report


def _settings(item: pytest.Item) -> dict[str, Any]:
    """A test's marker adds to its class's and its module's."""
    from isosim.client.worlds import is_path

    settings: dict[str, Any] = {}
    for marker in item.iter_markers("iso"):
        if marker.args or marker.kwargs.keys() - {"now", "world"}:
            pytest.fail("pytest.mark.iso takes only now= and world=", pytrace=False)
        settings = {**marker.kwargs, **settings}
    world = settings.get("world")
    if isinstance(world, str):
        beside = item.path.parent / world
        if beside.is_file() or (is_path(world) and beside.is_dir()):
            settings["world"] = beside
    return settings
