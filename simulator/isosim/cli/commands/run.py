"""`isosim run`."""

import contextlib
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import click

from isosim.cli import launch_options
from isosim.client.launch.launcher import LaunchOptions
from isosim.client.server import Server, connect
from isosim.client.simulator import Simulator
from isosim.core import signals
from isosim.core.errors import InputError
from isosim.core.formats import yamlfile
from isosim.core.formats.text import printable
from isosim.http.selection import PREFIX
from isosim.scenario import commands, library, reading, reports, running, schema
from isosim.scenario.cases import Case


@click.command("run")
@click.argument("names", nargs=-1, metavar="SCENARIO...")
@click.option("--all", "everything", is_flag=True, help="Run every bundled scenario.")
@click.option("--list", "only_list", is_flag=True, help="List the scenarios instead.")
@click.option("--check", "only_check", is_flag=True, help="Check the files, and run nothing.")
@click.option("--schema", "only_schema", is_flag=True, help="Print the format's JSON Schema.")
@click.option("--client", metavar="CMD", help="The command for `run: client` steps.")
@click.option("--junit", metavar="FILE", type=Path, help="Write the results as JUnit XML.")
@click.option("--url", help="Use this running server instead of starting one.")
@click.option("--token", envvar="ISOSIM_TOKEN", help="That server's token, if it has one.")
@click.option("-q", "--quiet", is_flag=True, help="Show only failures and the count.")
@launch_options.add
@signals.raising_terminated()
def command(
    names: tuple[str, ...],
    everything: bool,
    only_list: bool,
    only_check: bool,
    only_schema: bool,
    client: str | None,
    junit: Path | None,
    url: str | None,
    token: str | None,
    quiet: bool,
    isolate: bool,
    allowed_ports: tuple[int, ...],
    sync_clock: bool,
) -> None:
    """Run scenario files, folders of them, or bundled scenarios such as `tour`.

    Each gets a fresh sandbox. The exit status is 1 if any fails. It is 2 if any file is not valid,
    and then none is run.
    """
    if only_schema:
        click.echo(schema.document())
        return
    if only_list:
        _list(_find(names, everything or not names))
        return
    junit = None if only_check else junit
    with contextlib.ExitStack() as stack:
        stack.enter_context(_reporting_errors(junit))
        paths = _find(names, everything)
        joined = stack.enter_context(connect(url.partition(PREFIX)[0], token)) if url else None
        cases = _read(paths, None if client is None else commands.parse(client), joined)
        if only_check:
            click.echo(f"{len(paths)} checked")
            return
        options = LaunchOptions(isolate, allowed_ports, sync_clock)
        options.check({case.client.program() for case in cases if case.client and case.runs_client})
        server = joined or stack.enter_context(Simulator())
        results = [_play(case, server, quiet, options) for case in cases]
    _write(junit, reports.junit(results))
    failed = [result for result in results if result.failure]
    for warning in dict.fromkeys(_warnings(results, client)):
        click.echo(f"Warning: {warning}", err=True)
    if len(results) > 1:
        for result in failed:
            click.echo(f"FAILED {_heading(result.case)}")
    click.echo(f"{len(results) - len(failed)} passed" + f", {len(failed)} failed" * bool(failed))
    sys.exit(1 if failed else 0)


def _find(names: Iterable[str], everything: bool) -> list[Path]:
    paths = [path for name in names for path in library.find(name)]
    if everything:
        paths += library.bundled_files().values()
    if not paths:
        raise click.UsageError("Name a scenario, such as tour. --list shows the bundled ones.")
    return list(dict.fromkeys(paths))


@contextlib.contextmanager
def _reporting_errors(junit: Path | None) -> Iterator[None]:
    """However the run ends, an earlier run's report must not be taken for its own."""
    _write(junit, reports.junit_error("The run did not finish."))
    try:
        yield
    except Exception as error:
        _write(junit, reports.junit_error(str(error)))
        raise


def _warnings(results: list[running.CaseResult], client: str | None) -> Iterator[str]:
    for result in results:
        yield from reports.warnings(result)
    if client is not None and not any(result.case.runs_client for result in results):
        yield "--client was not run: no scenario has a `run: client` step"


def _list(paths: list[Path]) -> None:
    width = max(len(library.name_of(path)) for path in paths)
    for path in paths:
        fields = yamlfile.read(path).value
        title = fields.get("title", "") if isinstance(fields, dict) else ""
        click.echo(printable(f"{library.name_of(path):<{width}}  {title}", 300))


def _read(
    paths: Iterable[Path], client: commands.Command | None, server: Server | None
) -> list[Case]:
    cases, problems = [], []
    for path in paths:
        try:
            cases += reading.read(path, client, server)
        except InputError as error:
            problems += [printable(line, 2000) for line in str(error).split("\n")]
    if problems:
        raise InputError("\n".join(["Nothing was run.", *problems]))
    return cases


def _play(case: Case, server: Server, quiet: bool, options: LaunchOptions) -> running.CaseResult:
    def show(step: running.StepResult) -> None:
        click.secho(reports.step_line(step), fg="red" if step.failed else None)

    if quiet:
        result = running.play(case, server, options=options)
    else:
        click.secho(_heading(case), bold=True)
        result = running.play(case, server, show, options)
    if result.failure:
        click.echo(f"{_heading(case) * quiet}\n{reports.failure_text(result)}\n")
    elif not quiet:
        click.echo()
    return result


def _heading(case: Case) -> str:
    return printable(f"{library.name_of(case.path)}: {case.title}", 400)


def _write(path: Path | None, content: bytes) -> None:
    if path is None:
        return
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
