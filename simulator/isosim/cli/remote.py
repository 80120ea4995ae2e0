"""The options of commands that act on a running server."""

import functools
import json
from collections.abc import Callable
from typing import Any

import click
import msgspec

from isosim.client.server import Server, connect
from isosim.client.transport import SimulatorError
from isosim.http.selection import PREFIX

DEFAULT_URL = "http://127.0.0.1:8150"


def with_server(command: Callable[..., Any]) -> Callable[..., Any]:
    """Adds --url, --sandbox and --token. The command is given the server and the sandbox's id."""

    @click.option(
        "--url", default=DEFAULT_URL, envvar="ISOSIM_URL", help="The server, or a sandbox's URL."
    )
    @click.option(
        "--sandbox", envvar="ISOSIM_SANDBOX", help="The sandbox's id.  [default: default]"
    )
    @click.option("--token", envvar="ISOSIM_TOKEN", help="The server's token, if it has one.")
    @functools.wraps(command)
    def wrapped(url: str, sandbox: str | None, token: str | None, **options: Any) -> Any:
        base, _, in_url = url.rstrip("/").partition(PREFIX)
        with _connect(base, token) as server:
            return command(server, sandbox or in_url or "default", **options)

    return wrapped


def with_sandbox(command: Callable[..., Any]) -> Callable[..., Any]:
    """Like `with_server`, but the command is given the sandbox itself."""

    @functools.wraps(command)
    def wrapped(server: Server, sandbox_id: str, **options: Any) -> Any:
        return command(server.existing(sandbox_id), **options)

    return with_server(wrapped)


def json_text(reply: object) -> str:
    return json.dumps(msgspec.to_builtins(reply), indent=2)


def _connect(url: str, token: str | None) -> Server:
    try:
        return connect(url, token)
    except SimulatorError as error:
        if error.status is not None:
            raise
        raise SimulatorError(
            f"{error}. Start a server with `isosim serve`, or pass --url"
        ) from None
