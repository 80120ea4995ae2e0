"""Bad input and broken streams get an error of one line, and never a traceback."""

import http.server
import sys
import threading

import pytest

from tests.support import programs

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and links")


@on_linux
@pytest.mark.parametrize(
    ("line", "status", "said"),
    [
        ("--help >/dev/full", 1, "Error: No space left on device\n"),
        ("world show >&-", 0, ""),
        ("check - <&-", 2, "-: This file is empty\n"),
    ],
)
def test_a_full_or_closed_stream(line, status, said):
    result = programs.run("sh", "-c", f'"$@" {line}', "sh", *programs.ISOSIM)
    assert (result.returncode, result.stderr) == (status, said)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["clock", "--token", "\u201csecret\u201d"], "A token is ASCII"),
        (["clock", "--token", "two\nlines"], "A token is ASCII"),
        (["clock", "--sandbox", "\udcff"], "no sandbox '?'"),
        (["journal", "--user", "\udcff"], "no user '?'"),
    ],
)
def test_text_that_http_cannot_carry(cli, iso_server, arguments, said):
    result = cli(*arguments, "--url", iso_server.url)
    assert result.exit_code == 2
    assert said in result.output


@pytest.mark.parametrize(("path", "said"), [("/\xe9", "HTTP cannot carry"), (" x", "not a URL")])
def test_a_url_that_http_cannot_carry(cli, iso_server, path, said):
    result = cli("clock", "--url", iso_server.url + path)
    assert result.exit_code == 2
    assert said in result.output


@on_linux
def test_a_path_that_the_system_refuses(cli):
    result = cli("world", "show", "x" * 5000)
    assert result.exit_code == 2
    assert "File name too long" in result.output


@pytest.mark.parametrize(
    ("status", "body"), [(404, b"{}"), (500, b"<"), (200, b"[" * 100_000)], ids=range(3)
)
def test_a_server_that_is_not_isosim(cli, status, body):
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(status)
            self.send_header("Content-Type", "application/problem+json")
            self.end_headers()
            self.wfile.write(body)

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        result = cli("clock", "--url", f"http://127.0.0.1:{server.server_port}")
    assert result.exit_code == 2
    assert "does not answer as isosim does" in result.output


def test_a_stale_ready_file_goes_even_if_the_server_cannot_start(cli, tmp_path):
    (ready := tmp_path / "ready.json").write_text("{}")
    assert cli("serve", "--port", "none", "--ready-file", ready).exit_code == 2
    assert not ready.exists()
