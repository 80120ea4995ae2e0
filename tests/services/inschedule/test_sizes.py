"""Values far beyond a contract's size."""

import pytest

from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services.inschedule.routes import service
from isosim.world import loading
from tests.support.inschedule import CONTRACT, engrec, intsch


@pytest.mark.parametrize(
    ("factor", "file", "lines"),
    [
        (2, intsch("0-24 50"), []),
        (2, intsch("0-1 50", "1-2 50.001", "2-3 5000"), [6]),
        (2, engrec("0-24 -50000"), []),
        (2, engrec("0-24 -50001"), [4]),
        (1, intsch("0-24 26"), [5]),
        (0, intsch("0-24 5000"), []),
    ],
)
def test_a_value_is_held_to_the_contracts_size(desk, box, factor, file, lines):
    box.world.patch(inschedule={"oversize_factor": factor, "contracts": {CONTRACT: {"max_mw": 25}}})
    answer = desk.upload(file, "bolt")
    assert (answer.successful, answer.findings) == (True, [("far-beyond-size", n) for n in lines])


@pytest.mark.parametrize("name", ["INTSCH", "ENGREC"])
def test_the_examples_fit_a_small_contract(desk, box, tmp_path, name):
    settings = {"oversize_factor": 1, "contracts": {CONTRACT: {"max_mw": 1}}}
    box.world.patch(inschedule=settings)
    (tmp_path / "world.yaml").write_text(str({"extends": "demo", "inschedule": settings}))
    world = loading.load(tmp_path / "world.yaml")
    sample = service.examples[name](ExampleParams(world=world, now=parse_time("2025-07-15 09:00")))
    assert str(CONTRACT).encode() in sample.body
    assert desk.upload(sample.body, sample.user).findings == []
