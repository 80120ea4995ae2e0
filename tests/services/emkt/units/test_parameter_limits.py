import pytest

from isosim.core.errors import InputError
from isosim.world.loading import from_object, load
from tests.support.manual import blocks
from tests.support.units import STEAM, exception, exceptions_query, query, tags


def runtime_limit(gateway, day="2025-07-16"):
    asked = query("UnitParameterLimit", tags(LocationName=STEAM), day)
    return gateway.query(asked).one("//MinimumRuntimeLimit")


def statuses(gateway, *terms, **named):
    return gateway.query(exceptions_query(*terms, **named)).all("//Status")


@pytest.mark.parametrize(
    ("changes", "rules"),
    [
        ({"StartDate": "2025-07-15"}, []),
        ({"StartDate": "2025-07-14"}, ["emkt.parameter-exception-in-the-past"]),
        ({"EndDate": "2025-07-16"}, []),
        ({"EndDate": "2025-07-15"}, ["emkt.unit-dates-reversed"]),
        ({"Status": "Approved"}, ["emkt.schema"]),
        ({"RequestType": "Period Except"}, ["emkt.schema"]),
        ({"Justification": "x" * 80}, []),
        ({"Justification": "x" * 81}, ["emkt.schema"]),
    ],
)
def test_what_an_exception_may_say(gateway, changes, rules):
    assert gateway.try_submit(exception(**changes)).rules == rules


def test_an_exception_cannot_be_changed(gateway):
    gateway.submit(exception())
    again = gateway.try_submit(exception(MinimumRuntimeLimit=1))
    assert again.rules == ["emkt.parameter-exception-exists"]
    gateway.submit(exception(EndDate="2025-07-19"))


def test_the_query_selects_by_date_status_and_unit(gateway):
    gateway.submit(exception())
    assert statuses(gateway, "2025-07-18", "2025-07-30", "Pending") == ["Pending"]
    assert statuses(gateway, "2025-07-19", "2025-07-30") == []
    assert statuses(gateway, "2025-07-01", "2025-07-15") == []
    assert statuses(gateway, status="Approved") == []
    assert statuses(gateway, selector=tags(LocationName=90000002)) == []


def test_an_approved_exception_changes_the_limits_on_its_days(box, gateway):
    limits = {STEAM: {"parameter_limits": {"minimum_runtime": 7.25}}}
    box.world.patch(generation={"exception_outcome": "Approved", "units": limits})
    gateway.submit(exception())
    box.clock.set("2025-07-15 09:59:59")
    assert (statuses(gateway), runtime_limit(gateway)) == (["Pending"], "7.25")
    box.clock.set("2025-07-15 10:00")
    assert (statuses(gateway), runtime_limit(gateway)) == (["Approved"], "12.50")
    assert runtime_limit(gateway, "2025-07-19") == "7.25"


def test_a_denied_exception_changes_nothing_and_may_be_requested_again(box, gateway):
    before = runtime_limit(gateway)
    box.world.patch(generation={"exception_outcome": "Denied", "exception_review_minutes": 0})
    gateway.submit(exception(), exception())
    assert (statuses(gateway), runtime_limit(gateway)) == (["Denied", "Denied"], before)


def test_parameter_limits_are_private(gateway):
    bolt = gateway.of("bolt")
    shown = bolt.query(query("UnitParameterLimit")).all("//@location")
    assert shown == ["90000101", "90000102", "90000105"]
    refused = bolt.try_query(query("UnitParameterLimit", tags(LocationName=STEAM)))
    assert refused.rules == ["emkt.access-denied"]


@pytest.mark.parametrize(
    ("generation", "named"),
    [
        ({"units": {5: {}}}, "no unit 5"),
        ({"units": {STEAM: {"closed_loop": True}}}, "no hybrid"),
        ({"units": {STEAM: {"parameter_limits": {"minimum_runtime": 1.125}}}}, "minimum_runtime"),
        ({"units": {STEAM: {"parameter_limits": {"maximum_runtime": -1}}}}, "maximum_runtime"),
        ({"units": {STEAM: {"cir_mw": 1.25}}}, "cir_mw"),
        ({"interface_units": [5]}, "no unit 5"),
        ({"interface_areas": {"EAST": {"account": "NOBODY"}}}, "no account 'NOBODY'"),
    ],
)
def test_a_world_with_unsound_settings_is_refused(generation, named):
    with pytest.raises(InputError, match=named):
        from_object({"extends": "demo", "generation": generation})


def test_the_manuals_world_sets_the_limit(tmp_path):
    (text,) = blocks("docs/emkt/units.md", "yaml")
    (tmp_path / "world.yaml").write_text(text)
    settings = load(str(tmp_path / "world.yaml")).generation
    assert settings.of_unit(STEAM).parameter_limits.minimum_runtime == 12
