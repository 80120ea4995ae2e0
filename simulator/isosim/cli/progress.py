"""A progress bar on standard error, shown only on a terminal."""

import contextlib
import sys
from collections.abc import Callable, Iterator
from functools import partial


@contextlib.contextmanager
def progress_bar(wanted: bool = True) -> Iterator[Callable[[str, int | None], Callable[[], None]]]:
    """Yields a function that begins a task of so many steps, and returns what to call for each."""
    if not (wanted and sys.stderr.isatty()):
        yield lambda _title, _steps: lambda: None
        return
    from rich.console import Console  # Slow to import.
    from rich.progress import MofNCompleteColumn, Progress

    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as progress:

        def begin(title: str, steps: int | None) -> Callable[[], None]:
            for finished in progress.task_ids:
                progress.remove_task(finished)
            return partial(progress.advance, progress.add_task(title, total=steps))

        yield begin
