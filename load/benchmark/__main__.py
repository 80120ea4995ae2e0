"""The benchmark's command. Every server is its own child process, on loopback."""

import compileall
import contextlib
import shutil
import tempfile
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path

import click
import psutil

import isosim
from load.benchmark import comparison, growth, large, report, servers
from load.benchmark.traffic import READS, WRITES, Traffic

_SERVICES = WRITES | READS
_PARTS = (
    *_SERVICES,
    *("db", "thousandth", "upload", "prices", "day"),
    *("launch", "check", "sandboxes", "million", "tenfold"),
)


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(_PARTS))
@click.option("--rounds", default=5, type=click.IntRange(1, 50), show_default=True)
@click.option("--seconds", default=5, type=click.IntRange(1, 120), show_default=True)
@click.option("--warm-seconds", default=60, type=click.IntRange(1, 600), show_default=True)
def main(parts: tuple[str, ...], rounds: int, seconds: int, warm_seconds: int) -> None:
    """Measure isosim against its targets. It needs wrk, Java and npm."""
    if missing := [program for program in ("wrk", "java", "npm") if not shutil.which(program)]:
        raise click.ClickException(f"Install {' and '.join(missing)} first")
    # An install has its bytecode. A checkout may not, and would compile it at every launch.
    compileall.compile_dir(Path(isosim.__file__).parent, quiet=1)
    before = psutil.cpu_times()
    timing = comparison.Timing(rounds, seconds, warm_seconds)
    with tempfile.TemporaryDirectory() as folder, contextlib.ExitStack() as stack:
        jar = cache(lambda: servers.fetch_wiremock(Path(folder)))
        wiremock = cache(lambda: stack.enter_context(servers.start_wiremock(jar())))

        def service(traffic: Traffic) -> Iterator[report.Row]:
            return comparison.service(wiremock(), traffic, timing.shorter)

        measures: dict[str, Callable[[], Iterator[report.Row]]] = {
            **{part: partial(service, traffic) for part, traffic in _SERVICES.items()},
            "bid": lambda: comparison.bid(jar(), timing),
            "db": lambda: comparison.database(timing.shorter),
            "thousandth": growth.transactions,
            "upload": large.upload,
            "prices": large.prices,
            "day": large.day,
            "launch": lambda: comparison.launch(jar()),
            "check": comparison.check,
            "sandboxes": growth.sandboxes,
            "million": lambda: growth.million(seconds),
            "tenfold": lambda: growth.tenfold(*timing.shorter[:2]),
        }
        rows, failed = [], []
        for part in parts or _PARTS:
            try:
                rows += list(measures[part]())
            except report.WrongReplyError as error:
                failed.append(part)
                rows.append(report.Row(f"`{part}` failed. {error}", "", "", "", "", met=False))
    click.echo("\n".join([report.HEADING, *map(str, rows)]))
    after = psutil.cpu_times()
    stolen = getattr(after, "steal", 0) - getattr(before, "steal", 0)
    share = stolen / (sum(after) - sum(before))
    click.echo(f"\n{psutil.cpu_count()} cores, of whose time a hypervisor took {share:.0%}.")
    if failed:
        raise click.ClickException(f"Refused or wrong replies in {', '.join(failed)}")


main()
