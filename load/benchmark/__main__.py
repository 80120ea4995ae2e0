"""The benchmark's command. Every server is its own child process, on loopback."""

import compileall
import itertools
import shutil
import tempfile
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import click
import psutil

import isosim
from load.benchmark import comparison, growth, report, servers

_PARTS = ("load", "launch", "sandboxes", "million", "tenfold")


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(_PARTS))
@click.option("--rounds", default=5, type=click.IntRange(1, 50), show_default=True)
@click.option("--seconds", default=10, type=click.IntRange(1, 120), show_default=True)
@click.option("--warm-seconds", default=60, type=click.IntRange(1, 600), show_default=True)
def main(parts: tuple[str, ...], rounds: int, seconds: int, warm_seconds: int) -> None:
    """Measure isosim against its targets. It needs wrk, Java and npm."""
    if missing := [program for program in ("wrk", "java", "npm") if not shutil.which(program)]:
        raise click.ClickException(f"Install {' and '.join(missing)} first")
    # An install has its bytecode. A checkout may not, and would compile it at every launch.
    compileall.compile_dir(Path(isosim.__file__).parent, quiet=1)
    before = psutil.cpu_times()
    with tempfile.TemporaryDirectory() as folder:
        jar = cache(lambda: servers.fetch_wiremock(Path(folder)))
        measures: dict[str, Callable[[], Iterator[report.Row]]] = {
            "load": lambda: comparison.under_load(jar(), rounds, seconds, warm_seconds),
            "launch": lambda: comparison.launch(jar()),
            "sandboxes": growth.sandboxes,
            "million": lambda: growth.million(seconds),
            "tenfold": lambda: growth.tenfold(min(rounds, 3), max(seconds // 2, 1)),
        }
        rows = list(itertools.chain.from_iterable(measures[part]() for part in parts or _PARTS))
    click.echo("\n".join([report.HEADING, *map(str, rows)]))
    after = psutil.cpu_times()
    stolen = getattr(after, "steal", 0) - getattr(before, "steal", 0)
    share = stolen / (sum(after) - sum(before))
    click.echo(f"\n{psutil.cpu_count()} cores, of whose time a hypervisor took {share:.0%}.")


main()
