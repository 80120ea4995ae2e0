"""What all tests share.

`box` is a sandbox in this process, or on a real server under --over-http. `iso` is the plugin's
own fixture, always on a real server. Both take `@pytest.mark.iso(now=..., world=...)`.
"""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import isosim

# Before any helper is imported, so that its asserts show their values.
pytest.register_assert_rewrite("tests.support")

NOW = "2025-07-15 09:00"

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile(
    "long", settings.get_profile("quick"), derandomize=False, max_examples=3000
)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--over-http", action="store_true", help="put `box` on a real server")
    parser.addoption("--no-skips", action="store_true", help="fail where a program is missing")
    parser.addoption("--every-rule", action="store_true", help="fail unless every rule fires")


def pytest_configure(config):
    if config.getoption("every_rule"):
        from tests.support.every_rule import EveryRule

        config.pluginmanager.register(EveryRule())


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    needs_reference = "reference" in getattr(item, "fixturenames", ())
    excused = needs_reference and "ISOSIM_REFERENCE_DIR" not in os.environ
    if report.skipped and item.config.getoption("no_skips") and not excused:
        report.outcome = "failed"
        report.longrepr = f"Skipped under --no-skips: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def boxes(request):
    """The server behind `box`, for tests that need several sandboxes."""
    if request.config.getoption("over_http"):
        return request.getfixturevalue("iso_server")
    return isosim.connect(isosim.create_app())


@pytest.fixture
def box(request, boxes):
    options = {"now": NOW}
    for marker in reversed(list(request.node.iter_markers("iso"))):
        options |= marker.kwargs
    with boxes.sandbox(**options) as sandbox:
        yield sandbox


@pytest.fixture(scope="session")
def reference():
    """The folder of the ISOs' own documents, which is not part of the project."""
    folder = os.environ.get("ISOSIM_REFERENCE_DIR")
    if not folder:
        pytest.skip("ISOSIM_REFERENCE_DIR is not set")
    return Path(folder)
