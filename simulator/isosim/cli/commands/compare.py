"""`isosim compare`."""

import json
import sys
from pathlib import Path

import click

from isosim.cli.progress import progress_bar
from isosim.core import hostnames, timetext
from isosim.core.errors import InputError


@click.command("compare")
@click.argument("recordings", nargs=-1, required=True, metavar="RECORDING...", type=Path)
@click.option(
    "--world",
    metavar="NAME|FILE",
    envvar="ISOSIM_WORLD",
    help="The world to use. By default, one is learnt from the requests that the ISO accepted.",
)
@click.option(
    "--write", metavar="FILE", type=Path, help="Write a world with overrides for the differences."
)
@click.option(
    "--now", metavar="TIME", help="When the recording began, if its times are missing or wrong."
)
@click.option(
    "--host",
    "hosts",
    metavar="HOST",
    multiple=True,
    help="Take this host for an ISO's. Repeatable.",
)
@click.option(
    "--schema-dir",
    type=Path,
    envvar="ISOSIM_SCHEMA_DIR",
    help="A folder with your copies of the official XSDs.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON, for tools.")
@click.option("--junit", metavar="FILE", type=Path, help="Write the result as JUnit XML.")
def command(
    recordings: tuple[Path, ...],
    world: str | None,
    write: Path | None,
    now: str | None,
    hosts: tuple[str, ...],
    schema_dir: Path | None,
    as_json: bool,
    junit: Path | None,
) -> None:
    """Play recorded traffic into a sandbox, and show where isosim answers unlike the ISO.

    A recording is a HAR file, a VCR.py cassette, or a folder of NAME.request.* and NAME.response.*
    files, each of up to 512 MB. Nothing is sent anywhere. The exit status is 1 if anything differs,
    and 2 if a file cannot be read or nothing was compared.
    """
    from isosim.compare import comparison
    from isosim.core.formats.junit import error as junit_error

    _check_outputs([*recordings, *([Path(world)] if world else [])], write, junit)
    try:
        options = comparison.Options(
            world=world,
            now=timetext.optional_time(now),
            hosts=hostnames.parse_all(hosts),
            schema_dir=schema_dir,
            write=write,
        )
        if junit:  # However this ends, an earlier report must not be taken for its own.
            junit.write_bytes(junit_error("isosim compare", "The comparison did not finish"))
        with progress_bar() as begin:
            result = comparison.compare(recordings, options, begin)
    except InputError as error:
        if junit:
            junit.write_bytes(junit_error("isosim compare", str(error)))
        raise
    if junit:
        junit.write_bytes(result.as_junit())
    if as_json:
        click.echo(json.dumps(result.as_json(), indent=2))
    else:
        click.echo("\n".join([*result.lines(), *result.lines_on_writing(str(write))]))
    if not result.compared:
        raise InputError("Nothing was compared: no usable exchange is with an ISO's service")
    sys.exit(1 if result.differing else 0)


def _check_outputs(inputs: list[Path], write: Path | None, junit: Path | None) -> None:
    taken = {path.resolve() for path in inputs if path.exists()}
    for option, path in (("--write", write), ("--junit", junit)):
        if path is None:
            continue
        if path.resolve() in taken:
            raise InputError(f"{option} would replace {path}, which is in use. Name another file")
        if path.is_dir() or not path.parent.is_dir():
            raise InputError(f"{option}: {path} is not a file in a folder that exists")
        taken.add(path.resolve())
    if write and write.suffix.lower() == ".json":
        raise InputError("--write gives YAML, for its comments. Name a .yaml file")
