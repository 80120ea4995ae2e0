"""The whole of a comparison: read, learn a world, play, and find corrections."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TypeAlias
from urllib.parse import urlsplit

from isosim.compare import corrections, learning, readers, replay, requests, world_file
from isosim.compare.exchanges import Exchange, Skip
from isosim.compare.replay import Played, Setup
from isosim.compare.report import Report
from isosim.compare.requests import Request
from isosim.compare.secrets import Secrets
from isosim.core import calendar, timetext
from isosim.core.clock import Clock
from isosim.core.errors import InputError
from isosim.core.formats.text import printable
from isosim.world import loading
from isosim.world.model import World

# Begins a stage with this title and number of steps, and returns what to call after each step.
Progress: TypeAlias = Callable[[str, int | None], Callable[[], object]]


@dataclass(frozen=True, kw_only=True)
class Options:
    """Without a `world`, one is learnt. `now` is when the recording is taken to begin."""

    world: str | None = None
    now: datetime | None = None
    hosts: Collection[str] = ()
    schema_dir: Path | None = None
    write: Path | None = None


def compare(paths: Sequence[Path], options: Options, progress: Progress) -> Report:
    world = loading.load(options.world or "base")
    progress("Reading", None)
    exchanges = readers.read(paths)
    secrets, start = Secrets(exchanges), _start(exchanges, options.now)
    usable, skipped = _sorted_out(exchanges, world, start, options.hosts)
    setup = Setup(world, start, options.schema_dir)
    notes = _notes(exchanges, usable, options, {each.number: each.skip for each in skipped})
    if options.world is None:
        learnt = learning.learn(usable, setup, progress("Learning a world", len(usable)))
        setup, world_text = setup._replace(world=learnt.world), learnt.text
    else:
        world_text = world_file.extending(options.world, options.write or Path())

    def play(title: str, chosen: World) -> list[Played]:
        return replay.play(usable, setup._replace(world=chosen), progress(title, len(usable)))

    played = play("Comparing", setup.world)
    report = Report([*played, *skipped], secrets, [secrets.mask(note) for note in notes])
    if options.write and report.compared:
        report.corrected = corrections.find(
            setup.world, played, secrets, lambda corrected: play("Trying overrides", corrected)
        )
        world_file.save(options.write, world_file.text(world_text, report.corrected, secrets))
    return report


def _start(exchanges: list[Exchange], now: datetime | None) -> datetime:
    """Moves every time so that the first is `now`, if that is given."""
    first = min((each.time for each in exchanges if each.time), default=None)
    for each in exchanges if now else ():
        each.time = now and now + (each.time - first) if each.time and first else now
        if each.time and not calendar.is_supported(each.time.date()):
            raise InputError(f"{each.source}: --now moves this past the end of the calendar")
    return now or first or Clock.wall().reading.replace(microsecond=0)


def _sorted_out(
    exchanges: list[Exchange], world: World, start: datetime, hosts: Collection[str]
) -> tuple[list[Request], list[Played]]:
    usable, skipped = [], []
    params, known = requests.example_params(world, start), {*hosts, *world.network.hosts}
    for exchange in exchanges:
        if isinstance(request := requests.of(exchange, known, params), Skip):
            skipped.append(Played(number=exchange.number, skip=request))
        else:
            usable.append(request)
    return usable, skipped


def _notes(
    exchanges: list[Exchange],
    usable: list[Request],
    options: Options,
    skips: dict[int, Skip | None],
) -> list[str]:
    notes = []
    if untimed := sum(not each.exchange.time for each in usable):
        notes.append(
            f"No time is recorded for {untimed:,} of them, so one was picked to suit each. "
            "--now gives the real one"
        )
    if options.now:
        notes.append(f"The recording was taken to begin at {timetext.format_local(options.now)}")
    others = (each.url for each in exchanges if skips.get(each.number) is Skip.OTHER_HOST)
    for host, _ in Counter(filter(None, map(_host_with_a_service, others))).most_common(3):
        notes.append(f"To compare the requests to {host}, which have an ISO's paths, add --host")
    return notes


def _host_with_a_service(url: str) -> str | None:
    try:
        parts = urlsplit(url)
    except ValueError:
        return None
    return printable(parts.hostname or "", 100) if requests.service_at(parts.path) else None
