"""Chooses the overrides that remove differences, and proves them by playing the recording again."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

import msgspec

from isosim.compare.differences import Difference, Setting
from isosim.compare.replay import Played
from isosim.compare.secrets import Secrets
from isosim.core.errors import InputError
from isosim.core.overrides import Override
from isosim.world import loading
from isosim.world.model import World
from isosim.world.overrides import Stub, as_override

_Path: TypeAlias = tuple[str, ...]
_MAX_ROUNDS = 6
# Every request is tested against every stub.
_MAX_STUBS_A_ROUND = 50


class Correction(NamedTuple):
    """A value for the world, and the differences that call for it."""

    value: object
    reasons: list[Difference]


class Corrected(NamedTuple):
    """`corrections` are by their path in the world. `left` are the differences that remain."""

    corrections: dict[_Path, Correction]
    left: list[Difference]


def find(
    world: World, played: list[Played], secrets: Secrets, replay: Callable[[World], list[Played]]
) -> Corrected:
    """A correction is given up if it spoils an exchange that matched, or removes nothing.

    One may reveal another difference, such as the wording of a refusal, so this goes in rounds.
    """
    kept: dict[_Path, Correction] = {}
    tried: set[object] = set()
    for _ in range(_MAX_ROUNDS):
        new = _proposals(world, kept, _differences(played), secrets, tried)
        while new:
            after = replay(_patched(world, kept | new))
            if not (failed := _failed(new, played, after)):
                kept, played = kept | new, after
                break
            new = {path: each for path, each in new.items() if path not in failed}
    return Corrected(kept, _differences(played))


def _differences(played: Iterable[Played]) -> list[Difference]:
    return [difference for each in played for difference in each.differences]


def _proposals(
    world: World,
    kept: dict[_Path, Correction],
    differences: list[Difference],
    secrets: Secrets,
    tried: set[object],
) -> dict[_Path, Correction]:
    """For each place in the world, what most differences ask for and has not been tried."""
    asked: dict[_Path, dict[bytes, list[Difference]]] = {}
    names: dict[object, str] = {}
    taken = {*world.stubs, *(path[1] for path in kept)}
    path: _Path
    for each in differences:
        match each.correction:
            case Stub(match=match):
                if match not in names:
                    if len(names) == _MAX_STUBS_A_ROUND:
                        continue
                    operation = secrets.mask(each.operation)
                    names[match] = _free_name(operation, {*taken, *names.values()})
                path, value = ("stubs", names[match]), _stub_values(each.correction)
            case Setting(path=path, value=value):
                pass
            case Override() if each.rule:
                path, value = ("rules", each.rule), msgspec.to_builtins(each.correction)
            case _:
                continue
        asked.setdefault(path, {}).setdefault(msgspec.json.encode(value), []).append(each)
    proposals = {}
    for path, by_value in asked.items():
        place = "stubs" if path[0] == "stubs" else path
        untried = Counter({v: len(r) for v, r in by_value.items() if (place, v) not in tried})
        if not untried:
            continue
        # Of a stub's replies, the longest shows the most of their shape.
        chosen = max(untried, key=len) if place == "stubs" else untried.most_common(1)[0][0]
        tried |= {(place, v) for v in (by_value if place == "stubs" else [chosen])}
        value = _masked(msgspec.json.decode(chosen), secrets)
        before = kept.get(path, Correction(_own(world, path), []))
        if isinstance(before.value, dict) and isinstance(value, dict):
            value = before.value | value
        correction = Correction(value, before.reasons + by_value[chosen])
        if _is_valid(world, {path: correction}):
            proposals[path] = correction
    return proposals


def _stub_values(stub: Stub) -> object:
    values = msgspec.to_builtins(stub)
    del values["reply"]["headers"]
    return values


def _own(world: World, path: _Path) -> object:
    """A mapping in a world file replaces a bare level, so that level is carried along."""
    written = world.rules.get(path[1]) if path[0] == "rules" else None
    return msgspec.to_builtins(as_override(written)) if written else None


def _free_name(operation: str, taken: set[str]) -> str:
    stem = re.sub(r"[^A-Za-z0-9_]+", "-", operation).strip("-")[-56:].lstrip("-")
    names = (stem if number == 1 else f"{stem}-{number}" for number in range(1, len(taken) + 2))
    return next(name for name in names if name not in taken)


def _masked(value: object, secrets: Secrets) -> object:
    if isinstance(value, dict):
        return {k: v if k == "level" else _masked(v, secrets) for k, v in value.items()}
    return secrets.mask(value) if isinstance(value, str) else value


def _is_valid(world: World, corrections: dict[_Path, Correction]) -> bool:
    try:
        _patched(world, corrections)
    except InputError:
        return False
    return True


def _patched(world: World, corrections: dict[_Path, Correction]) -> World:
    return loading.patched(world, nested(corrections))


def nested(corrections: dict[_Path, Correction]) -> dict[str, object]:
    """As a patch of a world."""
    patch: dict[str, object] = {}
    for path, correction in corrections.items():
        holder = patch
        for name in path[:-1]:
            inner = holder.setdefault(name, {})
            assert isinstance(inner, dict)
            holder = inner
        holder[path[-1]] = correction.value
    return patch


def _failed(new: dict[_Path, Correction], before: list[Played], after: list[Played]) -> set[_Path]:
    spoilers = {
        name
        for was, now in zip(before, after, strict=True)
        if _severity(now) > _severity(was)
        for name in now.overrides
    }
    remaining = {_key(each) for each in _differences(after)}
    return {
        path
        for path, correction in new.items()
        if path[1] in spoilers or all(_key(each) in remaining for each in correction.reasons)
    }


def _key(difference: Difference) -> object:
    setting = difference.correction if isinstance(difference.correction, Setting) else None
    return difference.exchange, difference.kind, difference.rule, setting


def _severity(played: Played) -> tuple[bool, bool]:
    return any(each.kind == "verdict" for each in played.differences), bool(played.differences)
