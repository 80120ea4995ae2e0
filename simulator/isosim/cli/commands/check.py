"""`isosim check`."""

import dataclasses
import json
import sys
from pathlib import Path
from typing import Any

import click
from msgspec.structs import asdict

from isosim.cli import options
from isosim.cli.dry_run import DryRun
from isosim.core import timetext
from isosim.core.errors import InputError
from isosim.core.formats.text import printable
from isosim.core.rules import Finding
from isosim.http.examples import ExampleParams, ExampleRequest
from isosim.services import CATALOG
from isosim.world import loading

_UNCHECKED = {"nsi": "its figures, which only a checkout against a sandbox's tags can judge"}


@click.command("check")
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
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
@click.option("--strict", is_flag=True, help="Exit with 1 on a warning too.")
@click.option("-v", "--verbose", is_flag=True, help="Print the ISO's reply too.")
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

    Files are sent in order, so one may build on another. The exit status is 1 if any is refused,
    whole or in part, and 2 if any cannot be read or is meant for no service.
    """
    world = loading.load(world_source)
    options.check_user(world, user)
    params = ExampleParams(world=world, now=options.given_or_real_time(now), user=user)
    dry_run = DryRun(world, schema_dir)
    results: list[dict[str, Any]] = []
    for number, file in enumerate(files, 1):
        try:
            sample = _sample(file, params)
            if now is not None:
                sample = dataclasses.replace(sample, at=params.now)
            results.append(_result(file, sample, dry_run))
        except InputError as error:
            results.append({"file": file, "outcome": "unreadable", "error": str(error)})
        # After a refusal, what is left undone is only that refusal again.
        if number == len(files) and all(result["outcome"] == "accepted" for result in results):
            results[-1]["findings"] += map(_plain, dry_run.left_undone())
        if not as_json:
            _show(results[-1], picked_time=now is None, verbose=verbose)
    if as_json:
        click.echo(json.dumps(results, indent=2))
    sys.exit(max(_status(result, strict) for result in results))


def _sample(file: str, params: ExampleParams) -> ExampleRequest:
    try:
        data = sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes()
    except OSError as error:
        raise InputError(str(error.strerror)) from None
    return CATALOG.recognise(data, "upload.txt" if file == "-" else Path(file).name, params)


def _result(file: str, sample: ExampleRequest, dry_run: DryRun) -> dict[str, Any]:
    entry = dry_run.send(sample)
    return {
        "file": file,
        "outcome": entry.outcome,
        "service": entry.service,
        "operation": entry.operation,
        "user": sample.user,
        "time": entry.time.isoformat(),
        "status": entry.status,
        "findings": [_plain(finding) for finding in entry.findings],
        "reply": entry.reply["body"],
        "unchecked": _UNCHECKED.get(entry.service),
    }


def _plain(finding: Finding) -> dict[str, object]:
    return {name: v for name, v in asdict(finding).items() if name not in ("code", "status")}


def _status(result: dict[str, Any], strict: bool) -> int:
    if result["outcome"] == "unreadable":
        return 2
    return int(result["outcome"] != "accepted" or (strict and bool(result["findings"])))


def _show(result: dict[str, Any], *, picked_time: bool, verbose: bool) -> None:
    file = result["file"]
    if "error" in result:
        click.echo(f"{file}: {result['error']}", err=True)
        return
    when = timetext.format_local(timetext.parse_time(result["time"]))
    lines = [
        f"{file}: {result['outcome']} by {result['service']} ({result['operation']}) as "
        f"{result['user']} at {when}{', a time picked to suit its dates' if picked_time else ''}"
    ]
    if result["unchecked"]:
        lines.append(f"{file}: not checked: {result['unchecked']}")
    for finding in result["findings"]:
        where = f"{file}:{finding['line']}" if finding["line"] else file
        rule = f"[{finding['rule']}, {finding['basis']}]"
        lines.append(f"{where}: {finding['severity']}: {finding['message']} {rule}")
        lines.append(f"    {finding['fix']}")
    for line in lines + (result["reply"].splitlines() if verbose else []):
        click.echo(printable(line, 1_000_000))
