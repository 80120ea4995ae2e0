"""The command group. Exit status: 0 fine, 1 refused or failed, 2 the call itself is wrong."""

import contextlib
import gc
import importlib
import io
import os
import sys
import warnings
from pathlib import Path
from types import ModuleType
from typing import Any

import click

from isosim import __version__
from isosim.core.errors import InputError, InputWarning

# Each is a module of `commands`, imported only when it is run.
_COMMANDS = (
    "check",
    "clock",
    "compare",
    "example",
    "exec",
    "fault",
    "journal",
    "load",
    "run",
    "serve",
    "snapshot",
    "world",
)


class InvalidCall(click.ClickException):
    exit_code = 2


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    click.echo(f"Warning: {message}", err=True)


def _import_without_gc(name: str) -> ModuleType:
    """What an import creates lives until exit, so the garbage collector need never visit it."""
    gc.disable()
    try:
        return importlib.import_module(name)
    finally:
        gc.freeze()
        gc.enable()


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        name = f"isosim.cli.commands.{cmd_name}"
        command: click.Command = (sys.modules.get(name) or _import_without_gc(name)).command
        return command

    def main(self, *arguments: Any, **options: Any) -> Any:
        _prepare_streams()
        try:
            return super().main(*arguments, **options)
        except OSError as error:  # Such as a full disk. click handles a closed pipe.
            where = f"{error.filename}: " if error.filename else ""
            with contextlib.suppress(OSError):
                click.echo(f"Error: {where}{error.strerror or error}", err=True)
            _discard_unwritable_output()
            sys.exit(2 if error.filename else 1)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("default", InputWarning)
                warnings.showwarning = _show_warning
                return super().invoke(ctx)
        except InputError as error:
            raise InvalidCall(str(error)) from None
        except Exception as error:
            from isosim.client.transport import SimulatorError

            if not isinstance(error, SimulatorError):
                raise
            refused = error.status in (409, 429, 503)
            raise (click.ClickException if refused else InvalidCall)(str(error)) from None


def _prepare_streams() -> None:
    # A stream that the caller closed is None.
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if vars(sys)[name] is None:
            setattr(sys, name, Path(os.devnull).open(mode))  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A Windows code page cannot show every character that a client may send.
        sys.stdout.reconfigure(errors="backslashreplace")


def _discard_unwritable_output() -> None:
    """At exit, Python would try again to write what is buffered, and report that failure too."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="isosim")
def main() -> None:
    """A private PJM and ISO New England for testing market clients."""
