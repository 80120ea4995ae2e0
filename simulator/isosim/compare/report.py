"""The outcome of a comparison: for people, as JSON and as JUnit XML. Secrets are masked here."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from lxml import etree

from isosim.compare.corrections import Corrected
from isosim.compare.differences import Difference, Kind, grouped
from isosim.compare.exchanges import Skip
from isosim.compare.replay import Played
from isosim.compare.secrets import Secrets
from isosim.core.formats import junit
from isosim.core.formats.text import counted, printable
from isosim.core.rules import Basis

_MAX_NUMBERS = 8
_LONGEST_TEXT = 600
_HEADINGS = {
    Kind.VERDICT: "one accepted what the other refused",
    Kind.WORDING: "the same verdict, with another text, code or status",
    Kind.SHAPE: "elements, attributes, order or number formats",
    Kind.VALUE: "data that the recording submitted reads back differently",
}


@dataclass
class Report:
    """`played` has every exchange, skipped ones included. `notes` say what was assumed."""

    played: list[Played]
    secrets: Secrets
    notes: list[str]
    corrected: Corrected | None = None

    @property
    def groups(self) -> list[list[Difference]]:
        return grouped([difference for each in self.played for difference in each.differences])

    @property
    def skipped(self) -> Counter[Skip]:
        return Counter(each.skip for each in self.played if each.skip)

    @property
    def differing(self) -> int:
        return sum(bool(each.differences) for each in self.played)

    @property
    def compared(self) -> int:
        return len(self.played) - self.skipped.total()

    def confirmed(self) -> tuple[list[str], list[str]]:
        """The assumed rules that the ISO enforced and never broke: in our words, and in others."""
        agreed = {r for p in self.played for r, b in p.agreed.items() if b is Basis.ASSUMED}
        doubted = {(group[0].kind, group[0].rule) for group in self.groups}
        held = sorted(rule for rule in agreed if (Kind.VERDICT, rule) not in doubted)
        reworded = [rule for rule in held if (Kind.WORDING, rule) in doubted]
        return [rule for rule in held if rule not in reworded], reworded

    def as_json(self) -> dict[str, object]:
        confirmed, reworded = self.confirmed()
        result = {
            "exchanges": len(self.played),
            "matched": self.compared - self.differing,
            "skipped": self.skipped.total(),
            "differences": [self._plain(group) for group in self.groups],
            "skipped_by_reason": {s.name.lower(): count for s, count in self.skipped.items()},
            "confirmed": confirmed,
            "confirmed_in_other_words": reworded,
            "notes": self.notes,
        }
        if self.corrected:
            result["written"] = [".".join(path) for path in self.corrected.corrections]
            result["unexplained"] = [self._plain(group) for group in grouped(self.corrected.left)]
        return result

    def _plain(self, group: list[Difference]) -> dict[str, object]:
        first = group[0]
        return {
            "exchange": first.exchange,
            "service": first.service,
            "operation": self.secrets.mask(first.operation),
            "kind": first.kind,
            "recorded": self.secrets.mask(first.recorded),
            "simulated": self.secrets.mask(first.simulated),
            "rule": first.rule,
            "basis": first.basis,
            "where": self.secrets.mask(first.where) or None,
            "source": first.source,
            "exchanges": _numbers(group),
        }

    def lines(self) -> Iterator[str]:
        kind = None
        for group in self.groups:
            if kind is not group[0].kind:
                kind = group[0].kind
                yield f"{kind}: {_HEADINGS[kind]}"
            yield from (f"  {line}" for line in self._described(group))
            yield ""
        yield from self._summary()

    def _described(self, group: list[Difference]) -> list[str]:
        first = group[0]
        return [
            f"{self._title(first)}: {_cited(group)} ({printable(first.source, 300)})",
            *([f"  at:        {self._shown(first.where)}"] if first.where else []),
            f"  recorded:  {self._shown(first.recorded)}",
            f"  simulated: {self._shown(first.simulated)}",
        ]

    def _title(self, difference: Difference) -> str:
        rule = f" [{difference.rule}, {difference.basis}]" if difference.rule else ""
        return f"{difference.service} {self._shown(difference.operation)}{rule}"

    def _shown(self, text: str) -> str:
        return printable(self.secrets.mask(text), _LONGEST_TEXT)

    def _summary(self) -> Iterator[str]:
        matched = self.compared - self.differing
        yield (
            f"{counted(len(self.played), 'exchange')}: {matched:,} matched, "
            f"{self.differing:,} differed, {self.skipped.total():,} skipped"
        )
        yield from (f"  {count:,} skipped: {why}" for why, count in self.skipped.most_common())
        confirmed, reworded = self.confirmed()
        if self.compared:
            yield f"Assumed rules that the recording confirmed: {', '.join(confirmed) or 'none'}"
        if reworded:
            yield f"Assumed rules that it confirmed in other words: {', '.join(reworded)}"
        yield from self.notes

    def lines_on_writing(self, file: str) -> Iterator[str]:
        if self.corrected is None:
            return
        yield f"Wrote {file}, with {counted(len(self.corrected.corrections), 'override')}"
        yield from (f"  {'.'.join(path)}" for path in self.corrected.corrections)
        if left := grouped(self.corrected.left):
            yield "No override explains:"
            yield from (f"  {g[0].kind}, {self._title(g[0])}: {_cited(g)}" for g in left)

    def as_junit(self) -> bytes:
        """A failed case for each group of differences, and a case for all that matched."""
        groups, matched = self.groups, self.compared - self.differing
        if not self.compared:
            return junit.error(
                "isosim compare", "\n".join(["Nothing was compared", *self._summary()])
            )
        suite = junit.suite("isosim compare", len(groups) + bool(matched), len(groups))
        for group in groups:
            first = group[0]
            name = f"{first.kind}: {self._title(first)}, exchange {first.exchange}"
            case = etree.SubElement(suite, "testcase", classname=first.service, name=name)
            failure = etree.SubElement(case, "failure", type=first.kind, message=name)
            failure.text = "\n".join(self._described(group))
        if matched:
            etree.SubElement(suite, "testcase", classname="isosim", name="matched exchanges")
        etree.SubElement(suite, "system-out").text = "\n".join(self._summary())
        return junit.document(suite)


def _numbers(group: list[Difference]) -> list[int]:
    return list(dict.fromkeys(each.exchange for each in group))


def _cited(group: list[Difference]) -> str:
    numbers = _numbers(group)
    listed = ", ".join(map(str, numbers[:_MAX_NUMBERS]))
    more = f" and {len(numbers) - _MAX_NUMBERS:,} more" if numbers[_MAX_NUMBERS:] else ""
    return f"exchange{'s' * bool(numbers[1:])} {listed}{more}"
