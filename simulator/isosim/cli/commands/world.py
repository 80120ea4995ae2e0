"""`isosim world`."""

import sys
from pathlib import Path

import click

from isosim.cli.progress import progress_bar
from isosim.core.errors import InputError
from isosim.world import loading, writing
from isosim.world.generate import Size, generate
from isosim.world.model import World
from isosim.world.participants import FIRST_USER

_as_json = click.option("--json", "as_json", is_flag=True, help="Write JSON instead of YAML.")
_output = click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write to this file. A name that ends in .json implies --json.",
)


@click.group("world")
def command() -> None:
    """Print a world, learn one from request files, or generate one of a given size."""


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
    size = Size(accounts, units, nodes)
    with progress_bar() as begin:
        world = generate(seed, size, begin("Generating", size.steps))
    _write(world, as_json, output)
    if output is not None:
        first = next(iter(world.users))
        click.echo(f"Wrote {output}. Its first user is {first}, password isosim.", err=True)


@command.command("learn")
@click.argument("paths", nargs=-1, required=True, metavar="FILE|FOLDER...")
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="The world to add to. It starts from base if it does not exist.",
)
@click.option("--account", help="The PJM account that sent the files.")
@click.option("--user", help="The login that sent them.  [default: one that the world has]")
def learn(paths: tuple[str, ...], output: Path, account: str | None, user: str | None) -> None:
    """Adopt the ids in saved requests.

    They are sent as by `isosim check`, with its exit status. A refused file teaches nothing.
    """
    from isosim.cli import learning, options, saved_files
    from isosim.cli.commands import check
    from isosim.cli.dry_run import without_needless_clearing
    from isosim.cli.learning_run import LearningRun
    from isosim.http.examples import ExampleParams
    from isosim.http.learning import Learner
    from isosim.world.learning.file import WorldFile

    learner = Learner(WorldFile(output))
    world = learner.world
    for table, name in (("users", user), ("accounts", account)):
        if name is not None and name not in getattr(world, table):
            loading.patched(world, {table: {name: {}}})  # Raises for a name that no world can hold.
    sender = user or world.fallback_user() or FIRST_USER
    # Where the world has members already, each file is sent by one who may.
    can_choose = not (user or account) and any(each.accounts for each in world.users.values())
    now = options.given_or_real_time(None)
    params = ExampleParams(world=world, now=now, user=None if can_choose else sender)
    found = saved_files.read(paths, params)
    world = without_needless_clearing(world)
    report = check.send(found, LearningRun(world, learner, sender, account), picks_times=True)
    check.show(report)
    if not report.results:
        raise InputError("No request file was found, so nothing was learnt")
    learner.save()
    learning.show(output, learner.report())
    if FIRST_USER in learner.world.users:
        click.echo(f"The files name no login. Put yours in place of {FIRST_USER}.", err=True)
    sys.exit(report.status(strict=False))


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
