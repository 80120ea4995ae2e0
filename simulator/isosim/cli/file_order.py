"""Gives saved requests an order, and times, in which each can build on the ones before."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from isosim.core.formats.text import natural_order
from isosim.http.examples import ExampleRequest, SendStage


class SavedRequest(NamedTuple):
    name: str
    request: ExampleRequest

    def sent_at(self, time: datetime) -> "SavedRequest":
        return SavedRequest(self.name, replace(self.request, at=time))

    def is_open_by(self, time: datetime) -> bool:
        return (self.request.ordering.opens or time) <= time


def keep(files: Sequence[SavedRequest]) -> list[SavedRequest]:
    """The same order. A file is moved to an earlier time where that saves turning the clock back.

    The user has chosen this order, and so knows the ids: none is changed.
    """
    dated = (file.request.at for file in files if file.request.ordering.dated)
    time, timed = next(dated, None), []
    for name, request in files:
        time = request.at if request.ordering.dated or time is None else time
        ordering = replace(request.ordering, renumbered=None)
        timed.append(SavedRequest(name, replace(request, at=time, ordering=ordering)))
    for index in reversed(range(len(timed) - 1)):
        following = timed[index + 1].request.at
        if following < timed[index].request.at and timed[index].is_open_by(following):
            timed[index] = timed[index].sent_at(following)
    return timed


def sort(files: Sequence[SavedRequest]) -> list[SavedRequest]:
    """By time, stage and name. Without dates, a definition comes first and any other file last."""
    times = [file.request.at for file in files if file.request.ordering.dated]
    first, last = min(times, default=None), max(times, default=None)
    timed = []
    for file in files:
        ordering = file.request.ordering
        time = first if ordering.stage is SendStage.DEFINITION else last
        timed.append(file if ordering.dated or time is None else file.sent_at(time))
    timed.sort(key=_sort_key)
    _time_changes(timed)
    return sorted(timed, key=_sort_key)


def _time_changes(files: list[SavedRequest]) -> None:
    """Moves each change to the time of the file that it changes, before any of that has closed."""
    creators: dict[Hashable, int] = {
        key: index for index, file in enumerate(files) for key in file.request.ordering.creates
    }
    pairs = []
    for index, file in enumerate(files):
        if known := [key for key in file.request.ordering.changes if key in creators]:
            pairs.append((creators[known[0]], index))
    for creator, change in pairs:
        time = files[change].request.at
        if time < files[creator].request.at and files[creator].is_open_by(time):
            files[creator] = files[creator].sent_at(time)
    for creator, change in pairs:
        time = files[creator].request.at
        opens = files[change].request.ordering.opens or time
        files[change] = files[change].sent_at(max(time, min(opens, files[change].request.at)))


def _sort_key(file: SavedRequest) -> tuple[datetime, SendStage, str]:
    return file.request.at, file.request.ordering.stage, natural_order(file.name)
