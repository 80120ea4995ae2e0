"""A progress bar on standard error, shown only on a terminal."""

import contextlib
import sys
from collections.abc import Callable, Iterator
from functools import partial


@contextlib.contextmanager
def progress_bar() -> Iterator[Callable[[str, int | None], Callable[[], None]]]:
    """Yields a function that begins a stage of so many steps, and returns what to call for each."""
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True, quiet=not sys.stderr.isatty())
    with Progress(console=console, transient=True, disable=console.quiet) as progress:

        def begin(title: str, steps: int | None) -> Callable[[], None]:
            for finished in progress.task_ids:
                progress.remove_task(finished)
            return partial(progress.advance, progress.add_task(title, total=steps))

        yield begin
