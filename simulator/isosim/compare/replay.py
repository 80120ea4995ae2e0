"""Plays a recording's requests in order, and gathers the differences of each."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from isosim.compare import answers, causes, renames, shapes, stubs, times, vocabulary
from isosim.compare.alignment import align
from isosim.compare.answers import Answer
from isosim.compare.differences import Difference, Kind, Setting
from isosim.compare.documents import Node
from isosim.compare.exchanges import Skip
from isosim.compare.player import Attempt, Player, Sent
from isosim.compare.requests import Request
from isosim.compare.values import Values
from isosim.compare.verdicts import NO_TEXT, Verdicts
from isosim.core.errors import InputError
from isosim.core.journal import Outcome
from isosim.core.overrides import Override
from isosim.core.rules import Basis, Severity
from isosim.world import loading
from isosim.world.model import World

_MAX_RELAXINGS = 5


class Setup(NamedTuple):
    """`start` is the time of the first request."""

    world: World
    start: datetime
    schema_dir: Path | None


class Played(Struct, kw_only=True):
    """What came of one request."""

    number: int
    skip: Skip | None = None
    differences: list[Difference] = []
    # The rules by which we refused what the ISO refused too.
    agreed: dict[str, Basis] = {}
    # The overridden rules and the stub that took part in our answer.
    overrides: list[str] = []


class _Trial(NamedTuple):
    attempt: Attempt
    sent: Sent
    differences: list[Difference]

    @property
    def errors(self) -> set[str]:
        return {finding.rule for finding in self.sent.findings(Severity.ERROR)}

    @property
    def same_verdict(self) -> bool:
        return all(each.kind is not Kind.VERDICT for each in self.differences)


def play(requests: Sequence[Request], setup: Setup, step: Callable[[], object]) -> list[Played]:
    replay, played = _Replay(setup), []
    for request in requests:
        played.append(replay.play(request))
        step()
    return played


class _Replay:
    def __init__(self, setup: Setup) -> None:
        self._setup, self._world, self._values = setup, setup.world, Values()
        self._player = Player(setup.world, setup.start, setup.schema_dir)
        self._writers: set[tuple[str, str]] = set()
        self._is_learnt = causes.is_learnt(setup.world)

    def play(self, request: Request, renamed: Sequence[Difference] = ()) -> Played:
        """`renamed` are the names that this exchange has already given to the world."""
        exchange = request.exchange
        recorded = answers.read(request.service, exchange.status, exchange.reply, self._world)
        if skip := request.skip or recorded.skip:
            return self._skipped(request, skip)
        if exchange.time:
            self._player.set_time(exchange.time)
        senders = self._player.logins.senders(request, self._world)
        attempt = Attempt(senders[0], next(self._times(request, recorded)))
        final = judged = self._try(
            request,
            recorded,
            attempt,
            keep=lambda t: not (t.differences or renames.find(recorded, t.sent, self._world)),
        )
        if not judged.sent.keep and (more := self._follow_renames(request, recorded, judged)):
            return self.play(request, [*renamed, *more])
        if not judged.sent.keep:
            judged = self._likeliest(request, recorded, judged, senders)
            if skip := causes.unknowable(recorded, judged.sent, self._world):
                skipped = self._skipped(request, skip)
                return _played(request, recorded, judged.sent, [*renamed]) if renamed else skipped
            final = self._follow_the_iso(request, recorded, judged)
        if request.is_write and recorded.outcome is not Outcome.REJECTED:
            stored = self._values.accepted if final.same_verdict else self._values.doubtful
            stored.add(request.service, request.body)
            self._writers.add((request.service, final.attempt.user))
        found = judged.differences
        if final.same_verdict:
            found += self._in_bodies(request, recorded, final)
        if any(each.kind is Kind.SHAPE for each in found):  # It says which element is missing.
            found = [each for each in found if each.cause != NO_TEXT]
        return _played(request, recorded, judged.sent, [*renamed, *found])

    def _follow_renames(
        self, request: Request, recorded: Answer, first: _Trial
    ) -> list[Difference]:
        """Takes on the ISO's names, so that the rest of this reply and later ones are compared."""
        if request.service != "nextt":
            return []
        taken, last = [], [first, *self._relaxed(request, recorded, first)][-1]
        for each in renames.find(recorded, last.sent, self._world):
            assert isinstance(each.correction, Setting)
            (section, setting, ours), theirs = each.correction
            with contextlib.suppress(InputError):  # No world can have this name.
                self._world = loading.patched(self._world, {section: {setting: {ours: theirs}}})
                taken.append(each)
        if taken:
            self._player.set_world(self._world)
            self._empty.set_world(self._world)
        return taken

    def _skipped(self, request: Request, skip: Skip) -> Played:
        if request.is_write and skip is not Skip.REDIRECT:
            self._values.doubtful.add(request.service, request.body)
        return Played(number=request.exchange.number, skip=skip)

    def _times(self, request: Request, recorded: Answer) -> Iterator[datetime]:
        if time := request.exchange.time:
            return iter([time])
        return times.guesses(request, recorded, self._world, self._player.sandbox.now)

    def _try(
        self,
        request: Request,
        recorded: Answer,
        attempt: Attempt,
        keep: Callable[[_Trial], bool] = lambda _: False,
    ) -> _Trial:
        with self._player.send(request, recorded, attempt) as sent:
            trial = _Trial(attempt, sent, Verdicts(recorded, sent, self._world).differences())
            sent.keep = keep(trial)
        return trial

    def _likeliest(
        self, request: Request, recorded: Answer, first: _Trial, senders: list[str]
    ) -> _Trial:
        """Another sender or time counts only where it explains the ISO's answer better."""
        best, refused = first, recorded.outcome is Outcome.REJECTED
        lacks_facts = first.errors & (causes.UNKNOWN_NAME | causes.WORLD_FACTS)
        if self._is_learnt and lacks_facts:
            # No request that both accepted named it, so there may be another reason behind this.
            trial = self._try(request, recorded, first.attempt._replace(adopts_names=True))
            if not recorded.errors:
                best = trial if trial.errors else first
            elif not trial.differences:
                return trial
            elif trial.same_verdict:
                best = trial
        if not (refused or first.errors & causes.WRONG_SENDER):
            senders = senders[:1]
        moments = list(dict.fromkeys(self._times(request, recorded)))
        adopts = best.attempt.adopts_names
        attempts = (
            Attempt(user, time, adopts_names=adopts) for time in moments for user in senders
        )
        for attempt in islice(attempts, 1, 100):
            trial = self._try(request, recorded, attempt)
            if not trial.differences:
                return trial
            is_allowed = (
                best.errors & causes.WRONG_SENDER and not trial.errors & causes.WRONG_SENDER
            )
            if (
                is_allowed and attempt.time == moments[0] and _cost(trial)[0] <= _cost(best)[0]
            ) or (not refused and _cost(trial) < _cost(best)):
                best = trial
        return best

    def _follow_the_iso(self, request: Request, recorded: Answer, judged: _Trial) -> _Trial:
        """Stores what the ISO stored, so that one wrong verdict does not cause later differences.

        Any rule that the first ones hid is added to the differences.
        """
        trial = judged
        for trial in self._relaxed(request, recorded, judged):
            known = {(each.kind, each.rule) for each in judged.differences}
            judged.differences.extend(d for d in trial.differences if (d.kind, d.rule) not in known)
        stored = recorded.outcome is not Outcome.REJECTED
        return self._try(request, recorded, trial.attempt, keep=lambda _: stored)

    def _relaxed(self, request: Request, recorded: Answer, trial: _Trial) -> Iterator[_Trial]:
        """Further trials, each without the rules by which the last refused what the ISO took."""
        for _ in range(_MAX_RELAXINGS):
            if (relaxed := trial.attempt.relaxed | _to_relax(trial)) == trial.attempt.relaxed:
                return
            yield (trial := self._try(request, recorded, trial.attempt._replace(relaxed=relaxed)))

    def _in_bodies(self, request: Request, recorded: Answer, trial: _Trial) -> Iterator[Difference]:
        simulated, entry = trial.sent.answer, trial.sent.entry
        if recorded.text == simulated.text:
            return
        if other_form := shapes.of_forms(recorded, simulated):
            yield other_form
        if other_form or not (theirs := recorded.root) or not (ours := simulated.root):
            return
        self._player.ids.translate_reply(theirs)
        pairs = list(align(theirs, ours))
        holds_data = recorded.outcome is Outcome.ACCEPTED and not request.is_write
        holds_data &= request.service != "sso"
        if recorded.form == "CSV":
            found = list(shapes.of_tables(recorded, simulated))
        elif entry.stub and holds_data:
            found = list(shapes.of_trees(theirs, ours, (), vocabulary.of_stub(theirs, ours)))
        else:
            allowed = vocabulary.of(request.service) if holds_data else None
            found = list(shapes.of_trees(theirs, ours, pairs, allowed))
        yield from found
        if entry.stub or (found and recorded.form == "CSV"):
            return
        yield from shapes.of_numbers(theirs, ours, pairs)
        # The other party sees a meter by its sign and share, which a learnt world lacks.
        is_other_party = (request.service, trial.attempt.user) not in self._writers
        if holds_data and not (self._is_learnt and is_other_party):
            # What a filter by status lists depends on the other party, or on an e-Tag.
            is_filtered = "status" in request.query.lower() or "pending" in request.query.lower()
            yield from self._values.differences(
                request.service,
                entry.operation,
                pairs,
                lambda: self._without_submissions(request, recorded, trial.attempt),
                is_complete=not (found or is_filtered),
            )

    @cached_property
    def _empty(self) -> Player:
        return Player(self._world, self._setup.start, self._setup.schema_dir)

    def _without_submissions(
        self, request: Request, recorded: Answer, attempt: Attempt
    ) -> Node | None:
        with self._empty.send(request, recorded, attempt) as sent:
            return sent.answer.root


def _cost(trial: _Trial) -> tuple[int, int]:
    verdicts = sum(each.kind is Kind.VERDICT for each in trial.differences)
    return min(verdicts, 1), len(trial.differences)


def _to_relax(trial: _Trial) -> set[str]:
    return {
        each.rule
        for each in trial.differences
        if each.rule and isinstance(each.correction, Override) and each.correction.relaxes
    }


def _played(request: Request, recorded: Answer, sent: Sent, found: list[Difference]) -> Played:
    entry, exchange = sent.entry, request.exchange
    stub = stubs.proposed(request, recorded, sent) if found else None
    for each in found:
        each.exchange, each.source = exchange.number, exchange.source
        each.service = request.service
        each.operation = request.path if entry.endpoint == "unknown" else entry.operation
        each.correction = stub or each.correction
    disputed = {each.rule for each in found if each.kind is Kind.VERDICT or stub}
    errors = sent.findings(Severity.ERROR) if recorded.outcome is not Outcome.ACCEPTED else ()
    return Played(
        number=exchange.number,
        differences=found[:1] if stub and not entry.stub else found,
        agreed={each.rule: each.basis for each in errors if each.rule not in disputed},
        overrides=[*(entry.overrides or ()), *filter(None, [entry.stub])],
    )
