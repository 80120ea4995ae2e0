"""Differences of `verdict` and of `wording`, each with the override that would remove it."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from msgspec import structs

from isosim.compare import causes, wording
from isosim.compare.answers import Answer, Note
from isosim.compare.differences import Difference, Kind, Setting
from isosim.compare.player import Sent
from isosim.core.journal import Outcome
from isosim.core.overrides import Override
from isosim.core.rules import Finding, Severity
from isosim.services import CATALOG
from isosim.world.model import World

_SAID = {
    Outcome.ACCEPTED: "accepted",
    Outcome.PARTIAL: "accepted in part",
    Outcome.REJECTED: "refused",
}
# The cause of a difference where the ISO's reply has no text in the place of ours.
NO_TEXT = "no text"
_NEXTT_STATUSES = {"submit": "created", "modify": "modified"}


class Verdicts(NamedTuple):
    recorded: Answer
    sent: Sent
    world: World

    def differences(self) -> list[Difference]:
        """One for each cause, however many intervals repeat it."""
        found = list(self._verdicts()) or list(self._wordings())
        unique: dict[object, Difference] = {}
        for each in found:
            unique.setdefault((each.kind, each.rule, each.cause), each)
        return list(unique.values())

    def _verdicts(self) -> Iterator[Difference]:
        theirs, ours = self.recorded, self.sent.answer
        if theirs.outcome is ours.outcome is not Outcome.PARTIAL:
            return
        if theirs.outcome is Outcome.ACCEPTED:
            yield from [*map(self._we_refused, self.sent.findings(Severity.ERROR))] or [
                self._we_refused(None)
            ]
        elif ours.outcome is Outcome.ACCEPTED:
            yield self._they_refused(next(iter(theirs.errors), None))
        else:
            found = list(self._verdicts_on_parts())
            if not found and theirs.outcome is not ours.outcome:
                said = _SAID[theirs.outcome], _SAID[ours.outcome]
                found = [Difference(kind=Kind.VERDICT, recorded=said[0], simulated=said[1])]
            yield from found
            yield from self._wordings() if found else ()

    def _verdicts_on_parts(self) -> Iterator[Difference]:
        for theirs, ours in self._unequal_notes():
            they_refused, we_refused = (bool(note and note.is_error) for note in (theirs, ours))
            if we_refused and not they_refused:
                yield self._we_refused(self._finding(ours))
            elif they_refused and not we_refused:
                yield self._they_refused(theirs)

    def _we_refused(self, finding: Finding | None) -> Difference:
        can_relax = finding and not CATALOG.rules[finding.rule].not_relaxable
        said = Note(finding.message, finding.code or "") if finding else self.sent.answer.status
        return Difference(
            kind=Kind.VERDICT,
            recorded="accepted",
            simulated=f"refused: {said}",
            rule=finding.rule if finding else None,
            basis=finding.basis if finding else None,
            cause="we refused",
            correction=Override(level="warn") if can_relax else None,
        )

    def _they_refused(self, note: Note | None) -> Difference:
        """Our warning with the ISO's text is blamed, or our only one if no rule has that text."""
        warnings, service = self.sent.findings(Severity.WARNING), self.sent.entry.service
        if note and (rules := wording.rules_that_say(note.text, service, self.world)):
            warnings = [each for each in warnings if each.rule in rules]
        finding = warnings[0] if len({each.rule for each in warnings}) == 1 else None
        reworded = self._reworded(note, finding) if finding else None
        said = "no login" if self.recorded.lacks_login else f"status {self.recorded.status}"
        return Difference(
            kind=Kind.VERDICT,
            recorded=f"refused: {note or said}",
            simulated=f"accepted, with a warning: {finding.message}" if finding else "accepted",
            rule=finding.rule if finding else None,
            basis=finding.basis if finding else None,
            cause="they refused" if finding else _without_figures(str(note)),
            correction=structs.replace(reworded, level="error") if reworded else None,
        )

    def _wordings(self) -> Iterator[Difference]:
        theirs, ours = self.recorded, self.sent.answer
        statuses = (theirs.status, ours.status)
        other_status = None not in statuses and theirs.status != ours.status
        # Where the forms differ, as with an error page, there are no texts to pair.
        pairs = self._unequal_notes() if theirs.form == ours.form else []
        if theirs.outcome is not Outcome.REJECTED or ours.outcome is not Outcome.REJECTED:
            pairs = [p for p in pairs if len({bool(n and n.is_error) for n in p}) == 1]
        for their_note, our_note in pairs:
            yield self._wording(their_note, our_note, other_status)
        if other_status and not pairs:
            finding = next(iter(self.sent.findings(Severity.ERROR)), None)
            yield Difference(
                kind=Kind.WORDING,
                recorded=f"status {theirs.status}",
                simulated=f"status {ours.status}",
                rule=finding.rule if finding else None,
                basis=finding.basis if finding else None,
                cause=f"status {theirs.status}",
                correction=Override(status=theirs.status) if finding else self._status_setting(),
            )

    def _status_setting(self) -> Setting | None:
        entry, status = self.sent.entry, self.recorded.status
        name = _NEXTT_STATUSES.get(entry.endpoint) if entry.service == "nextt" else None
        return Setting(("nextt", "statuses", name), status) if name and status else None

    def _wording(self, theirs: Note | None, ours: Note | None, other_status: bool) -> Difference:
        finding, correction = self._finding(ours), None
        if theirs and finding:
            # The text of another rule means that the ISO had another reason, not other words.
            others = wording.rules_that_say(theirs.text, self.sent.entry.service, self.world)
            if not others or finding.rule in others:
                correction = self._reworded(theirs, finding)
        recorded, simulated = (
            f"status {answer.status}, " * other_status + str(note or "nothing more")
            for note, answer in ((theirs, self.recorded), (ours, self.sent.answer))
        )
        cause = _without_figures(correction.text or "" if correction else recorded)
        has_texts = other_status or any(note.text for note in self.recorded.notes)
        return Difference(
            kind=Kind.WORDING,
            recorded=recorded,
            simulated=simulated,
            rule=finding.rule if finding else None,
            basis=finding.basis if finding else None,
            cause=cause if has_texts else NO_TEXT,
            correction=correction,
        )

    def _reworded(self, note: Note | None, finding: Finding) -> Override:
        ids, status = self.sent.their_ids, self.recorded.status
        text = code = None
        if note and wording.comparable(note.text, {}) != wording.comparable(finding.message, ids):
            text = wording.template(note.text, finding, self.world, ids) or None
        if note and note.code != (finding.code or "") and self.sent.entry.service == "emkt":
            code = note.code
        status = None if status == self.sent.answer.status else status
        return Override(text=text, code=code, status=status)

    def _finding(self, note: Note | None) -> Finding | None:
        return note and wording.finding_for(note.text, self.sent.entry.findings, self.world)

    def _unequal_notes(self) -> list[tuple[Note | None, Note | None]]:
        """What only one side says, paired in order."""
        sides = [
            [((wording.comparable(note.text, ids), note.code), note) for note in answer.notes]
            for answer, ids in ((self.recorded, {}), (self.sent.answer, self.sent.their_ids))
        ]
        common = Counter(key for key, _ in sides[0]) & Counter(key for key, _ in sides[1])
        unequal: list[list[Note]] = [[], []]
        for side, notes in zip(sides, unequal, strict=True):
            left = common.copy()
            for key, note in side:
                left[key] -= 1
                notes += [note] * (left[key] < 0)
        pairs = zip_longest(unequal[0], unequal[1])
        return [(theirs, ours) for theirs, ours in pairs if not self._is_unknowable(theirs, ours)]

    def _is_unknowable(self, theirs: Note | None, ours: Note | None) -> bool:
        """The ISO refused one part, of which a learnt world lacks the name or the owner."""
        if not (theirs and theirs.is_error and self.recorded.outcome is Outcome.PARTIAL):
            return False
        rules = wording.rules_that_say(theirs.text, self.sent.entry.service, self.world)
        finding = self._finding(ours)
        is_unnamed = (
            finding
            and finding.rule in causes.UNKNOWN_NAME - rules
            and (rules or not causes.is_about_the_name(theirs.text, finding, self.world))
        )
        return bool(is_unnamed or rules & causes.WORLD_FACTS) and causes.is_learnt(self.world)


def _without_figures(text: str) -> str:
    return re.sub(r"-?[0-9][-0-9.,:T+]*", "#", text)
