"""`isosim world`."""

import sys
from pathlib import Path

import click

from isosim.core.errors import InputError
from isosim.world import loading, writing
from isosim.world.generate import Size, generate
from isosim.world.model import World

_as_json = click.option("--json", "as_json", is_flag=True, help="Write JSON instead of YAML.")
_output = click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write to this file. A name that ends in .json implies --json.",
)


@click.group("world")
def command() -> None:
    """Print a world, or generate one of a given size."""


@command.command("show")
@click.argument("source", metavar="[NAME|FILE]", default="demo", envvar="ISOSIM_WORLD")
@click.option("--list", "list_all", is_flag=True, help="List the bundled worlds.")
@_as_json
@_output
def show(source: str, list_all: bool, as_json: bool, output: Path | None) -> None:
    """Print a world with all its settings, as a file that loads back equal."""
    if list_all:
        for name in loading.bundled_names():
            click.echo(f"{name:<16} {loading.bundled_world(name).description}")
    else:
        _write(loading.load(source), as_json, output)


@command.command("generate", context_settings={"show_default": True})
@click.option("--seed", default=0, help="The same seed and sizes give the same world.")
@click.option("--accounts", default=Size.accounts, help="Companies. PJM has about 1,000.")
@click.option("--units", default=Size.units, help="Generating units. PJM has about 1,500.")
@click.option("--nodes", default=Size.nodes, help="Pricing nodes. PJM has about 20,000.")
@_as_json
@_output
def generate_world(
    seed: int, accounts: int, units: int, nodes: int, as_json: bool, output: Path | None
) -> None:
    """Invent companies, users, units, meters, contracts and e-Tags."""
    from rich.console import Console
    from rich.progress import Progress

    size = Size(accounts, units, nodes)
    console = Console(stderr=True, quiet=not sys.stderr.isatty())
    with Progress(console=console, transient=True, disable=console.quiet) as progress:
        task = progress.add_task("Generating", total=size.steps)
        world = generate(seed, size, lambda: progress.advance(task))
    _write(world, as_json, output)
    if output is not None:
        first = next(iter(world.users))
        click.echo(f"Wrote {output}. Its first user is {first}, password isosim.", err=True)


def _write(world: World, as_json: bool, output: Path | None) -> None:
    as_json = as_json or (output is not None and output.suffix.lower() == ".json")
    data = writing.as_json(world) if as_json else writing.as_yaml(world)
    if output is None or output == Path("-"):
        click.echo(data, nl=False)
        return
    try:
        output.write_bytes(data)
    except OSError as error:
        raise InputError(f"{output}: {error.strerror}") from None
