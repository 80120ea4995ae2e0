"""The copied curl command sends the same request again."""

import pytest
from lxml import html

from tests.support.programs import need, run

PATH = "/inschedule/rest/secure/download/csv/companies"


def send_again(iso):
    """The entry of the latest request, and that of its curl command."""
    first = iso.journal.last()
    page = iso.control.transport.send("GET", f"/console/{iso.id}/journal", {}, b"")
    need("curl")
    result = run(need("bash"), "-euc", html.fromstring(page.text).get_element_by_id("curl").text)
    assert result.returncode == 0, result.stderr
    again = iso.journal.last()
    assert again.seq > first.seq
    return first, again


@pytest.mark.parametrize("body", ["", "a"])
def test_a_head_request(iso, body):
    iso.request("HEAD", PATH, body, user="acme")
    _, again = send_again(iso)
    assert (again.request["method"], again.request["body"], again.user) == ("HEAD", body, "acme")


@pytest.mark.parametrize(
    "value", ["caf\xe9", "Ā €".encode().decode("latin-1"), "\xe9 100%s \\n '$(false)' \"`x`\"", ""]
)
def test_a_headers_bytes(iso, value):
    iso.request("GET", PATH, user="acme", headers={"X-Note": value, "Accept": "text/csv"})
    for entry in send_again(iso):
        headers = entry.request["headers"]
        assert (headers["x-note"], headers["accept"]) == (value, "text/csv")
