"""`isosim check`."""

import json
import sys
from collections.abc import Iterable, Iterator

import click

from isosim.api.journal import Entry
from isosim.cli import options, saved_files
from isosim.cli.check_report import Report, Result
from isosim.cli.dry_run import DryRun, without_needless_clearing
from isosim.cli.progress import progress_bar
from isosim.cli.saved_files import Found, Unsent
from isosim.client.transport import SimulatorError
from isosim.core.errors import InputError
from isosim.core.formats.text import printable
from isosim.http.examples import ExampleParams, ExampleRequest
from isosim.world import loading


@click.command("check")
@click.argument("files", nargs=-1, required=True, metavar="FILE|FOLDER...")
@click.option(
    "--now",
    metavar="TIME",
    help="Send at this time. By default, at one when the file's market is open.",
)
@options.user
@options.world
@click.option(
    "--schema-dir",
    envvar="ISOSIM_SCHEMA_DIR",
    help="A folder with your copies of the official XSDs.",
)
@click.option("--strict", is_flag=True, help="Fail on a warning, or a file not checked.")
@click.option("-v", "--verbose", is_flag=True, help="Group nothing, and print the replies too.")
@click.option("--json", "as_json", is_flag=True, help="Print a list of results, for tools.")
def command(
    files: tuple[str, ...],
    now: str | None,
    user: str | None,
    world_source: str,
    schema_dir: str | None,
    strict: bool,
    verbose: bool,
    as_json: bool,
) -> None:
    """Say what the ISO would answer to each file, without a server. - is standard input.

    Files are sent in order, so one may build on another. A folder's are first put in such an order.
    The exit status is 1 if any is refused, whole or in part, and 2 if any cannot be read or is
    meant for no service.
    """
    world = loading.load(world_source)
    options.check_user(world, user)
    params = ExampleParams(world=world, now=options.given_or_real_time(now), user=user)
    found = saved_files.read(files, params)
    if now is not None:
        found.requests = [each.sent_at(params.now) for each in found.requests]
    shown = [each.request for each in found.requests] if verbose or as_json else []
    world = without_needless_clearing(world, shown)
    report = send(found, DryRun(world, schema_dir), picks_times=now is None)
    if as_json:
        rows = report.as_json()
        click.echo(json.dumps(rows if found.has_folder else _in_order_of(files, rows), indent=2))
    else:
        show(report, list_accepted=not found.has_folder, verbose=verbose)
    if found.has_folder and not report.results:
        click.echo("Error: No request file was found, so nothing was checked.", err=True)
    sys.exit(report.status(strict))


def send(found: Found, dry_run: DryRun, *, picks_times: bool) -> Report:
    results, unsent = [], list(found.unsent)
    with progress_bar(wanted=len(found.requests) > 1) as begin:
        advance = begin("Checking", len(found.requests))
        for name, request in found.requests:
            advance()
            try:
                entry = dry_run.send(request)
            except (InputError, SimulatorError) as error:
                unsent.append(Unsent(name, str(error)))
                continue
            unchecked = "; ".join(_unchecked(request, entry)) or None
            picked = picks_times and request.ordering.dated
            results.append(Result(name, request.user, entry, picked, unchecked))
    # After a refusal, what its service finds undone is only that refusal again.
    refusing = {result.entry.service for result in results if result.is_refused}
    undone = [each for each in dry_run.left_undone() if each.rule.split(".")[0] not in refusing]
    return Report(results, unsent, undone)


def _unchecked(request: ExampleRequest, entry: Entry) -> Iterator[str]:
    if entry.stub is not None:
        yield f"all of it, since the stub {entry.stub} answered"
    elif entry.service == "nsi" and request.body:
        yield "its figures, which only a checkout against a sandbox's tags can judge"
    elif request.ordering.renumbered and entry.outcome != "rejected":
        yield "its id, which was taken to be that of the file that it changes"
    for rule in entry.rules_off:
        yield f"{rule}, which it breaks and the world turns off"


def show(report: Report, *, list_accepted: bool = False, verbose: bool = False) -> None:
    _print(report.lines(list_accepted=list_accepted, verbose=verbose))
    _print(report.unsent_lines(verbose), err=True)
    _print([report.total()])


def _in_order_of(files: tuple[str, ...], rows: list[dict[str, object]]) -> list[dict[str, object]]:
    by_file: dict[object, list[dict[str, object]]] = {}
    for row in rows:
        by_file.setdefault(row["file"], []).append(row)
    return [by_file[file].pop(0) for file in files]


def _print(lines: Iterable[str], *, err: bool = False) -> None:
    for line in lines:
        click.echo(printable(line, 1_000_000), err=err)
