"""`isosim load`."""

import ast
import importlib.util
import os
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

import click

from isosim.cli import foreground
from isosim.client.simulator import Simulator
from isosim.core import signals
from isosim.core.errors import InputError
from isosim.core.formats.text import suggest
from isosim.core.resources import bundled

_HELP = ("-h", "--help")


@click.command(
    "load", context_settings={"ignore_unknown_options": True, "allow_interspersed_args": False}
)
@click.argument("profile", required=False)
@click.argument("arguments", metavar="[LOCUST OPTIONS]...", nargs=-1, type=click.UNPROCESSED)
@click.option("--list", "list_all", is_flag=True, help="List the bundled profiles.")
@signals.raising_terminated()
def command(profile: str | None, arguments: Sequence[str], list_all: bool) -> None:
    """Run a Locust profile: a bundled one by name, or a file of your own.

    A simulator is started for it, unless --host names one. All that follows the profile goes to
    Locust, and `isosim load PROFILE --help` lists the options.

    \b
    isosim load day-ahead-rush --headless -u 50 -t 30s --max-p95 100
    """
    if list_all:
        for name, path in _profiles().items():
            click.echo(f"{name:<15} {ast.get_docstring(ast.parse(path.read_bytes()))}")
        return
    if profile is None or profile.startswith("-"):
        raise click.UsageError("Name a profile first, such as mixed-day. --list shows them all.")
    file = _file_of(profile)
    if importlib.util.find_spec("locust") is None:
        raise InputError("This needs the `load` extra, for Locust: pip install './isosim[load]'")
    # Locust would listen on every interface. Only a master of remote workers has to.
    defaults = {"LOCUST_WEB_HOST": "127.0.0.1"}
    if not _has(arguments, "--master"):
        defaults["LOCUST_MASTER_BIND_HOST"] = "127.0.0.1"
    with ExitStack() as stack:
        if not _has(arguments, "--host", "-H", "--worker", *_HELP):
            defaults["LOCUST_HOST"] = stack.enter_context(Simulator()).url
        # -P, so that a folder named isosim or locust in the current one is not imported.
        locust = [sys.executable, "-P", "-m", "isosim.load", "-f", str(file), *arguments]
        status = foreground.run(locust, defaults | os.environ)
    sys.exit(status)


def _profiles() -> dict[str, Path]:
    files = sorted((bundled("load") / "profiles").glob("*.py"))
    return {path.stem.replace("_", "-"): path for path in files}


def _file_of(profile: str) -> Path:
    profiles = _profiles()
    if found := profiles.get(profile.replace("_", "-")):
        return found
    if not Path(profile).is_file():
        raise InputError(f"There is no profile or file {profile!r}.{suggest(profile, profiles)}")
    return Path(profile)


def _has(arguments: Sequence[str], *options: str) -> bool:
    """Whether one of these is given, as an argument or as Locust's variable for it."""
    variables = {"--host": "LOCUST_HOST", "--master": "LOCUST_MODE_MASTER"}
    variables["--worker"] = "LOCUST_MODE_WORKER"
    named = {a.partition("=")[0] if a.startswith("--") else a[:2] for a in arguments}
    return any(option in named or variables.get(option, "") in os.environ for option in options)
