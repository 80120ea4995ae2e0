"""`isosim serve`."""

import contextlib
import dataclasses
import json
import os
import socket
import sys
import threading
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from isosim.app import MAX_SANDBOXES, MAX_SNAPSHOT_BYTES, create_app, registry_of
from isosim.cli import banner, learning
from isosim.core import hostnames
from isosim.core.errors import InputError
from isosim.server import ports
from isosim.server.serving import CLIENT_TIMEOUT, Addresses, Listeners, Serving

if TYPE_CHECKING:
    from isosim.http.learning import Learner

_PORT = click.IntRange(0, 65535)
_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
_NEW_FOLDER = click.Path(file_okay=False, path_type=Path)
_FILE = click.Path(dir_okay=False, path_type=Path)


def _option(flag: str, description: str, *names: str, **settings: Any) -> Callable[[Any], Any]:
    """An option that the environment can set too."""
    variable = "ISOSIM_" + flag.lstrip("-").upper().replace("-", "_")
    return click.option(
        flag, *names, envvar=variable, help=description, show_default=True, **settings
    )


def _remove_stale(_: click.Context, __: click.Parameter, ready_file: Path | None) -> Path | None:
    """Runs before all else: a file that a killed server left must not announce this one."""
    if ready_file is not None:
        with _writing(ready_file):
            if ready_file.exists() and not ready_file.is_file():
                raise InputError(f"--ready-file {ready_file} is not a regular file")
            ready_file.unlink(missing_ok=True)
    return ready_file


@click.command("serve", epilog="Variables can set these too: ISOSIM_PORT, and so on.")
@_option("--host", "The address to listen on. localhost is 127.0.0.1 and ::1.", default="localhost")
@_option("--port", "The HTTP port. 0 takes a free one.", default=8150, type=_PORT)
@_option("--https-port", "The HTTPS port.", default=8151, type=_PORT)
@_option("--proxy-port", "The port of the proxy for the ISOs' hosts.", default=8152, type=_PORT)
@_option("--now", "Freeze the default sandbox here (ISO 8601, Eastern).", metavar="TIME")
@_option("--world", "The world of new sandboxes.  [default: demo]", metavar="NAME|FILE")
@_option(
    "--learn",
    "Adopt the logins and ids that clients send, and add them to this world.",
    type=click.Path(path_type=Path),
    metavar="FILE",
)
@_option("--state-dir", "Keep the certificate authority here between runs.", type=_NEW_FOLDER)
@_option("--db", "Keep the sandboxes in this SQLite file between runs.", type=_FILE)
@_option(
    "--token",
    "Require this bearer token for the control API and the console. Needed beyond loopback.",
)
@_option(
    "--client-timeout",
    "Disconnect a client that takes longer to send a request or to read a reply.",
    default=CLIENT_TIMEOUT,
    type=click.FloatRange(0.1, 86_400),
    metavar="SECONDS",
)
@_option("--schema-dir", "Validate requests with your copies of the official XSDs.", type=_FOLDER)
@_option(
    "--max-sandboxes",
    "Refuse to create more sandboxes than this.",
    default=MAX_SANDBOXES,
    type=click.IntRange(min=1),
)
@_option(
    "--max-snapshot-bytes",
    "Refuse to load a larger snapshot or price file.",
    default=MAX_SNAPSHOT_BYTES,
    type=click.IntRange(min=1),
)
@_option(
    "--allow-host",
    "Let the simulator call this host, besides loopback. May be repeated.",
    "allow_hosts",
    multiple=True,
    metavar="HOST",
)
@_option(
    "--cert-name",
    "Add this host, such as a container's name, to the HTTPS certificate. May be repeated.",
    "cert_names",
    multiple=True,
    metavar="HOST",
)
@_option(
    "--ready-file",
    "Write the server's URLs here once it answers.",
    type=_FILE,
    callback=_remove_stale,
    is_eager=True,
)
@click.option(
    "--stop-with-stdin", is_flag=True, help="Stop when standard input closes or gets a line."
)
def command(
    host: str,
    port: int,
    https_port: int,
    proxy_port: int,
    client_timeout: float,
    cert_names: tuple[str, ...],
    ready_file: Path | None,
    stop_with_stdin: bool,
    learn: Path | None,
    **settings: Any,
) -> None:
    """Run a simulator until it is stopped, with its control API and web console."""
    learning.check_alone(learn, settings["world"])
    learner = _learner(learn, host) if learn else None
    app = create_app(**settings, learner=learner)
    registry = registry_of(app)
    click.get_current_context().call_on_close(registry.close)
    listeners = Listeners(
        ports.listen(host, port, "--port"),
        _listen_beside(port, host, https_port, "--https-port"),
        _listen_beside(port, host, proxy_port, "--proxy-port"),
    )
    serving = Serving(app, host, listeners, client_timeout, cert_names)
    if sys.stdout.isatty():
        registry.listeners.append(banner.log_request)
    if stop_with_stdin:
        _stop_on_input(serving)

    banner.note_deferred_options(registry)

    def on_ready(addresses: Addresses) -> None:
        if ready_file:
            _write_atomically(ready_file, addresses)
            click.get_current_context().call_on_close(partial(ready_file.unlink, missing_ok=True))
        banner.show(addresses, registry, settings["db"])

    serving.run(on_ready)
    if learn and learner:
        learner.save()
        learning.show(learn, learner.report())


def _learner(file: Path, host: str) -> "Learner":
    from isosim.http.learning import Learner
    from isosim.world.learning.file import WorldFile

    if not hostnames.is_loopback(host):
        raise click.UsageError(
            f"--learn lets anyone log in and add to {file}, so --host must be a loopback address."
        )
    return Learner(WorldFile(file), banner.log_learnt)


def _listen_beside(http_port: int, host: str, port: int, option: str) -> socket.socket:
    """A second server needs only its own --port: a default port that is taken then moves."""
    source = click.get_current_context().get_parameter_source
    if source(option.lstrip("-").replace("-", "_")) is not ParameterSource.DEFAULT:
        return ports.listen(host, port, option)
    moved = source("port") is not ParameterSource.DEFAULT
    return ports.listen(host, port if http_port else 0, option, or_any=moved)


def _stop_on_input(serving: Serving) -> None:
    """The parent writes a byte to stop the server. The pipe also closes if the parent is killed."""
    # On Windows a pending read of standard input hangs the loading of libraries such as numpy's.
    # So the pipe moves to a descriptor that no library knows.
    pipe = os.dup(0)
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)

    def wait() -> None:
        os.read(pipe, 1)
        serving.stop()

    threading.Thread(target=wait, daemon=True).start()


def _write_atomically(path: Path, addresses: Addresses) -> None:
    temporary = path.with_name(f".{path.name}.{os.getpid()}")
    with _writing(path):
        temporary.write_text(json.dumps(dataclasses.asdict(addresses)))
        temporary.replace(path)


@contextlib.contextmanager
def _writing(ready_file: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot write --ready-file {ready_file}: {error.strerror}") from None
