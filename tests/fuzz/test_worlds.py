"""A world either is refused with its field, or can be lived in."""

import contextlib
from functools import cache

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from isosim.client.transport import SimulatorError
from isosim.core.typed import FieldError
from isosim.world import loading
from tests.support.everything import NOW, assert_no_failure, examples, play

DEMO = loading.load("demo")
EDGES = [
    *(None, True, False, [], {}, 0, 1, -1, 2, 60, 250, 3660, 10**6, 10**12, 10**15 - 1, 2**64),
    *(0.5, 1e-9, 1e300, "0e999999", "1e-20", "-999999999999999", "999999999999999.999"),
    *("", " ", "\0<&\"'{x}\r\n", "\ud800", "é" * 30, "ACME", "BOLT", "acme\n", "DUK"),
    *("00:00", "02:30", "23:59:59", "24:00", "11:00\n", ["ACME", "ACME"], ["9999-12-31"]),
    *("0001-01-01", "1970-01-01", "2025-07-15", "2399-12-31", "9999-12-31"),
]
ANYTHING = st.recursive(
    st.sampled_from(EDGES) | st.floats() | st.integers() | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner),
    max_leaves=4,
)
SERVICES = {"etags": "nsi", "business_days": "powermeter"} | {
    name: name for name in ("powermeter", "inschedule", "nextt", "nsi")
}


def paths_in(value, path=()):
    yield path
    for key, item in value.items() if isinstance(value, dict) else ():
        yield from paths_in(item, (*path, key))


@cache
def places():
    """The demo world's fields, with those that differ only in an id together."""
    alike = {}
    for path in list(paths_in(loading.to_object(DEMO)))[1:]:
        shape = tuple(key if key.islower() else "*" for key in path)
        alike.setdefault(shape, []).append(path)
    return list(alike.values())


def patch_at(path, value):
    return {path[0]: patch_at(path[1:], value)} if path else value


def loads(patch):
    with contextlib.suppress(FieldError):
        return loading.patched(DEMO, patch) != DEMO
    return False


def concerned(path):
    service = SERVICES.get(path[0], "emkt")
    return [sample for (owner, _), sample in examples().items() if owner == service]


def live_in(box, patch, before, after):
    """A user whom the patch has locked out is no failure."""
    play(box, before)
    box.world.patch(patch)
    assert box.clock.deadlines()
    for _ in range(2):
        try:
            play(box, after)
        except SimulatorError as error:
            if error.status != 401:
                raise
        box.clock.advance("30h")
    assert_no_failure(box)


PATHS = st.deferred(lambda: st.sampled_from(places()).flatmap(st.sampled_from))


@settings(max_examples=settings().max_examples * 2)
@given(PATHS, ANYTHING)
def test_a_patch_is_refused_at_a_field_or_gives_a_world_that_reads_back(path, value):
    try:
        world = loading.patched(DEMO, patch_at(path, value))
    except FieldError as error:
        assert error.path  # noqa: PT017 - either outcome is right
    else:
        assert loading.from_object(loading.to_object(world)) == world


@settings(max_examples=settings().max_examples // 2, phases=[Phase.generate])
@given(PATHS, st.randoms(use_true_random=True))
def test_no_world_that_loads_makes_a_service_fail(boxes, path, rng):
    patches = (patch_at(path, value) for value in rng.sample(EDGES, len(EDGES)))
    if patch := next(filter(loads, patches), None):
        samples = rng.choices(concerned(path), k=8) + rng.sample(list(examples().values()), 3)
        with boxes.sandbox(now=NOW) as box:
            live_in(box, patch, samples[:3], samples)


@pytest.mark.parametrize(
    "patch",
    [
        {"emkt": {"day_ahead_close": "11:00\n"}},
        {"users": {"acme\n": {}}},
        {"etags": {"standing": {"T": {"path": ["A", "B"], "daily": [{"end": "24:00\n"}]}}}},
        {"business_days": {"holidays": ["9999-12-31"]}},
        {
            "business_days": {
                "holidays": [f"2025-{m:02}-{d:02}" for m in (1, 3, 5, 7) for d in range(1, 32)]
            }
        },
        {"limits": {"days": 10**12}},
        {"description": "\ud800"},
        {"nextt": {"interfaces": {"\ud800": {}}}},
    ],
)
def test_worlds_that_could_not_be_lived_in_are_refused(patch):
    with pytest.raises(FieldError):
        loading.patched(DEMO, patch)
