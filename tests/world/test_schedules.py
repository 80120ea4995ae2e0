import pytest

from isosim.core.errors import InputError
from isosim.world import loading
from tests.support.manual import blocks


@pytest.mark.parametrize(
    ("change", "problem"),
    [
        ("schedules: {price_based: [1]}", "1 is also in cost_based"),
        ("schedules: {pipelines: {7: [Transco]}}", "no unit 7"),
        ("schedules: {default_pipelines: ['Two  spaces']}", "schedules.default_pipelines"),
        ("schedules: {verified_prices: {90000001: 1200.001}}", "must be from 0 to 999999.99"),
        ("schedules: {demand_resource_price_cap: -1}", "must be from 0 to 999999.99"),
        ("schedules: {cost_based: [2]}", "1 is no schedule code"),
        ("demand_resources: {91000001: {schedules: {3: {name: X}}}}", "3 is no schedule code"),
        ("units: {90000001: {schedules: {2: {name: COST1}}}}", "be used once"),
        ("units: {90000001: {schedules: {2: {name: NINECHARS}}}}", "1 to 8 characters"),
    ],
)
def test_a_world_that_the_gateway_could_not_show_is_refused(tmp_path, change, problem):
    (tmp_path / "mine.yaml").write_text(f"extends: demo\n{change}\n")
    with pytest.raises(InputError, match=problem):
        loading.load(tmp_path / "mine.yaml")


def test_the_manuals_world_loads(tmp_path):
    (written,) = blocks("docs/emkt/schedules.md", "yaml")
    (tmp_path / "mine.yaml").write_text(written)
    schedules = loading.load(tmp_path / "mine.yaml").schedules
    assert schedules.pipelines_of(90000002, "combustion_turbine") == ("Iroquois",)
