"""The guard, against what a real browser sends. Every name resolves to loopback."""

from urllib.parse import urlsplit

import pytest

import isosim
from tests.support.programs import need

FETCH = "([url, options]) => fetch(url, options).then(reply => reply.status)"
KEY = "/_isosim/certs/acme.pem"


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    flags = ["--host-resolver-rules=MAP evil.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    program = need("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=[*flags, "--no-proxy-server"]
        )


def test_a_page_under_another_name_gets_nowhere(browser, server, sandbox):
    sandbox.login("acme")
    page = browser.new_page()
    page.goto(f"http://evil.test:{urlsplit(server.url).port}/a-page")
    assert page.evaluate(FETCH, [KEY, {}]) == 403
    reset = f"/_isosim/sandboxes/{sandbox.id}/reset"
    page.evaluate(FETCH, [server.url + reset, {"method": "POST", "mode": "no-cors"}])
    assert sandbox.journal.summary().total == 1
    page.goto(f"{server.url}/a-page")
    assert page.evaluate(FETCH, [reset, {"method": "POST"}]) == 200
    assert sandbox.journal.summary().total == 0


def test_a_browser_presents_the_token_as_a_password(browser):
    with isosim.Simulator(token="s3cret") as server:
        page = browser.new_page(http_credentials={"username": "me", "password": "s3cret"})
        assert page.goto(f"{server.url}/_isosim/sandboxes").status == 200
        assert page.evaluate(FETCH, [KEY, {}]) == 200
