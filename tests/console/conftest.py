import pytest

import isosim
from tests.support.console import Console, chromium
from tests.support.wire import PATIENCE


@pytest.fixture(scope="session")
def app():
    return isosim.create_app()


@pytest.fixture
def console(request, app):
    """A sandbox in this process, and its pages as parsed HTML."""
    options = {"now": "2025-07-15 09:00"}
    for marker in request.node.iter_markers("iso"):
        options |= marker.kwargs
    with isosim.connect(app).sandbox(**options) as sandbox:
        yield Console(app.test_client(), sandbox)


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def page(browser):
    """The test fails on any error in the browser's console, a breach of the policy included."""
    context = browser.new_context(
        viewport={"width": 1440, "height": 860}, permissions=["clipboard-read", "clipboard-write"]
    )
    context.set_default_timeout(PATIENCE * 1000)
    opened = context.new_page()
    opened.errors = []
    opened.on("console", lambda m: m.type in ("error", "warning") and opened.errors.append(m.text))
    opened.on("pageerror", lambda error: opened.errors.append(str(error)))
    yield opened
    context.close()
    assert opened.errors == []
