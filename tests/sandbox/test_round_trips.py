"""Whatever a service stores comes back unchanged from a snapshot and from the database."""

import json
from datetime import UTC, date, datetime
from decimal import Decimal

import msgspec
import pytest
from msgspec import inspect

import isosim
from isosim.app import registry_of
from isosim.sandbox import restoring
from isosim.services import CATALOG
from isosim.world.section import Section
from tests.support.keeping import on_database, records
from tools import filling

EXAMPLES = CATALOG.examples


SCALARS = {
    inspect.BoolType: True,
    inspect.BytesType: b"\xff<",
    inspect.DateType: date(2025, 11, 2),
    inspect.DateTimeType: datetime(2025, 11, 2, 6, 30, 0, 1, UTC),
    inspect.DecimalType: Decimal("12.50"),
    inspect.NoneType: None,
}


def specimen(kind, inside=()):
    """A value with every field filled. It fails on a type that JSON would not bring back."""
    match kind:
        case inspect.Metadata():
            return specimen(kind.type)
        case inspect.StructType(cls=cls) if issubclass(cls, Section) and not any(
            f.required for f in kind.fields
        ):
            return cls()
        case inspect.StructType() | inspect.NamedTupleType():
            return kind.cls(**{f.name: specimen(f.type, (*inside, kind.cls)) for f in kind.fields})
        case inspect.UnionType():
            return specimen(next(t for t in kind.types if not isinstance(t, inspect.NoneType)))
        case inspect.VarTupleType(item_type=inspect.StructType(cls=cls)) if inside.count(cls) > 1:
            return ()  # A type that holds itself.
        case inspect.VarTupleType():
            return (specimen(kind.item_type, inside),)
        case inspect.DictType():
            return {specimen(kind.key_type): specimen(kind.value_type)}
        case inspect.TupleType():
            return tuple(map(specimen, kind.item_types))
        case inspect.EnumType() | inspect.LiteralType():
            return list(getattr(kind, "values", None) or kind.cls)[-1]
        case inspect.IntType() | inspect.FloatType():
            return kind.ge or 1
        case inspect.StrType():
            return "x" if kind.pattern else "\u00e9<"
    return SCALARS[type(kind)]


def test_every_table_has_a_record_that_json_brings_back(app):
    for table in CATALOG.tables.values():
        if issubclass(table.record, msgspec.Struct):
            record = specimen(inspect.type_info(table.record))
            as_in_the_database = msgspec.json.decode(msgspec.json.encode(record), type=table.record)
            as_in_a_snapshot = msgspec.convert(restoring.plain(record), table.record, str_keys=True)
            assert as_in_the_database == as_in_a_snapshot == record, table.name


@pytest.fixture(scope="module")
def app():
    return isosim.create_app()


@pytest.mark.parametrize("name", [n for n in EXAMPLES if "Query" not in n and "Download" not in n])
def test_each_example_survives_a_snapshot(app, name):
    server, registry, steps = isosim.connect(app), registry_of(app), filling.example(name)
    with server.sandbox(now=steps[0].at) as original:
        filling.send(original, steps)
        with server.sandbox(snapshot=original.snapshot()) as restored:
            assert records(registry.get(restored.id)) == records(registry.get(original.id))


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    """The original, which stays in memory, and its twins from a snapshot and from the database."""
    path = tmp_path_factory.mktemp("filled") / "team.sqlite"
    with on_database(path) as first:
        original = filling.fill(first, "full")
        snapshot = json.dumps(original.snapshot(), sort_keys=True).encode()  # As `jq -S` would.
        first.registry.get("full").use_storage(None)
    with on_database(path) as second:
        twins = [second.existing("full"), second.sandbox(snapshot=snapshot, id="restored")]
        stored = [records(first.registry.get("full"))]
        stored += [records(second.registry.get(twin.id)) for twin in twins]
        yield [original, *twins], stored


def test_every_record_of_a_full_sandbox_comes_back(filled):
    _, (original, reopened, restored) = filled
    services = {name.partition(".")[0] for name in original}
    assert services >= {"emkt", "powermeter", "inschedule", "nextt", "nsi", "etags", "sso"}
    assert services >= {"faults", "events", "counters", "past_worlds"}
    assert reopened == original
    assert restored == original


def test_the_twins_answer_byte_for_byte_now_and_after_their_events(filled):
    sandboxes, _ = filled
    samples = filling.all_examples()

    def answers(sandbox):
        for user in ("acme", "bolt"):
            sandbox.login(user)  # So that all have logged in as often.
        said = [question.ask(sandbox) for question in filling.questions(samples)]
        filling.send(sandbox, [s for s in samples if s.method != "GET"][:20])
        said += [
            entry["reply"]["body"]
            for entry in sandbox.control.call("GET", "/journal")["entries"][-20:]
        ]
        sandbox.clock.advance("30h")
        said += [question.ask(sandbox) for question in filling.questions(samples)]
        return said + [
            sandbox.control.call("GET", path)
            for path in ("/faults", "/world", "/clock", "/snapshot")
        ]

    original, *twins = map(answers, sandboxes)
    for twin in twins:
        assert twin == original
