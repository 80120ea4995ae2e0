"""`isosim run`."""

import contextlib
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from isosim.cli import launch_options, selected_scenarios
from isosim.client.launch.launcher import LaunchOptions
from isosim.client.server import Server, connect
from isosim.client.simulator import Simulator
from isosim.core import signals
from isosim.core.errors import InputError
from isosim.core.formats.text import printable
from isosim.http.selection import PREFIX
from isosim.scenario import commands, library, reading, reports, running, schema
from isosim.scenario.cases import Case
from isosim.services import CATALOG


@click.command("run")
@click.argument("names", nargs=-1, metavar="SCENARIO...")
@click.option("--all", "everything", is_flag=True, help="Run every bundled scenario.")
@click.option("--list", "only_list", is_flag=True, help="List the scenarios instead.")
@click.option("--check", "only_check", is_flag=True, help="Check the files, and run nothing.")
@click.option("--schema", "only_schema", is_flag=True, help="Print the format's JSON Schema.")
@click.option("--client", metavar="CMD", help="The command for `run: client` steps.")
@click.option("--world", metavar="NAME|FILE", help="Play in this world. Drills then use its ids.")
@click.option(
    "--service",
    "services",
    type=click.Choice([name for name in CATALOG.services if name != "sso"], case_sensitive=False),
    multiple=True,
    help="Only this service's scenarios: by default, its drills. May be repeated.",
)
@click.option("--junit", metavar="FILE", type=Path, help="Write the results as JUnit XML.")
@click.option("--url", help="Use this running server instead of starting one.")
@click.option("--token", envvar="ISOSIM_TOKEN", help="That server's token, if it has one.")
@click.option("--keep", is_flag=True, help="Leave the sandboxes on that server, for its console.")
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
    world: str | None,
    services: tuple[str, ...],
    junit: Path | None,
    url: str | None,
    token: str | None,
    keep: bool,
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
        _list(selected_scenarios.find(names, everything or not names, services).paths)
        return
    junit = None if only_check else junit
    with contextlib.ExitStack() as stack:
        stack.enter_context(_reporting_errors(junit))
        if keep and not url:
            raise click.UsageError("--keep needs the --url of a server, from `isosim serve`.")
        selection = selected_scenarios.find(names, everything, services)
        joined = stack.enter_context(connect(url.partition(PREFIX)[0], token)) if url else None
        chosen = None if world is None else reading.find_world(world, joined)
        cases = selection.read(None if client is None else commands.parse(client), joined, chosen)
        if only_check:
            _show_count(
                f"{len(selection.paths) - len(selection.skipped)} checked", selection.skipped
            )
            return
        options = LaunchOptions(isolate, allowed_ports, sync_clock)
        options.check({case.client.program() for case in cases if case.client and case.runs_client})
        server = joined or stack.enter_context(Simulator())
        results = [_play(case, server, options, quiet=quiet, keep=keep) for case in cases]
    _write(junit, reports.junit(results, selection.skipped))
    failed = [result for result in results if result.failure]
    for warning in dict.fromkeys(_warnings(results, client)):
        click.echo(f"Warning: {warning}", err=True)
    if len(results) > 1:
        for result in failed:
            click.echo(f"FAILED {_heading(result.case)}")
    count = f"{len(results) - len(failed)} passed" + f", {len(failed)} failed" * bool(failed)
    _show_count(count, selection.skipped)
    sys.exit(1 if failed else 0)


def _show_count(count: str, skipped: dict[Path, str]) -> None:
    for path, reason in skipped.items():
        click.echo(printable(f"SKIPPED {library.name_of(path)}: {reason}", 2000))
    click.echo(count + f", {len(skipped)} skipped" * bool(skipped))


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
        title = library.field_of(path, "title")
        click.echo(printable(f"{library.name_of(path):<{width}}  {title}", 300))


def _play(
    case: Case, server: Server, options: LaunchOptions, *, quiet: bool, keep: bool
) -> running.CaseResult:
    def show(step: running.StepResult) -> None:
        if not quiet:
            click.secho(reports.step_line(step), fg="red" if step.failed else None)

    if not quiet:
        click.secho(_heading(case), bold=True)
    sandbox = running.new_sandbox(case, server)
    with contextlib.nullcontext() if keep else sandbox:
        result = running.play_in(case, sandbox, show, options)
    if result.failure:
        click.echo(f"{_heading(case) * quiet}\n{reports.failure_text(result)}\n")
        if keep:
            click.echo(f"See it in the console: {sandbox.url}\n")
    elif not quiet:
        click.echo(f"  Kept as {sandbox.url}\n" * keep)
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
