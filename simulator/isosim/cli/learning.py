"""What the commands that learn a world have in common."""

from collections.abc import Sequence
from pathlib import Path

import click

from isosim.core.formats.text import printable


def check_alone(file: Path | None, world: str | None) -> None:
    if file is not None and world is not None:
        raise click.UsageError(
            f"--learn starts from its own file, so give no --world. Put `extends: {world}` in "
            f"{click.format_filename(file)} instead."
        )


def show(file: Path, lines: Sequence[str]) -> None:
    name = click.format_filename(file)
    if not lines:
        click.echo(f"isosim: nothing new was learnt for {name}", err=True)
        return
    click.echo(f"isosim: learnt into {name}, where comments mark the guesses:", err=True)
    for line in lines:
        click.echo(f"  {printable(line, 1000)}", err=True)
