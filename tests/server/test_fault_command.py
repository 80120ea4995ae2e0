import json

import pytest
from click.testing import CliRunner

from isosim.cli.main import main
from tests.support import wire


@pytest.fixture
def fault(sandbox):
    return lambda line: CliRunner().invoke(main, ["fault", *line.split(), "--url", sandbox.url])


def test_faults_are_added_listed_and_removed(sandbox, fault):
    assert fault("list").output == "No fault is set.\n"
    fault("add status --status 502 --service sso --times 2")
    fault("add lost-reply --operation DemandBid --probability 0.5 --duration 20m")
    assert sandbox.request("POST", wire.LOGIN).status == 502
    first, second = fault("list").output.splitlines()
    assert first.startswith("1  status status=502 ")
    assert first.endswith("on service=sso (fired 1 of 2)")
    assert "probability 0.5 from 2025-07-15 09:00:00 EDT until 2025-07-15 09:20:00 EDT" in second
    fault("remove 1")
    assert [found["id"] for found in json.loads(fault("list --json").output)["faults"]] == [2]
    fault("clear")
    assert sandbox.faults.list() == []


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("add dely", "Did you mean 'delay'"),
        ("add reset --seconds 1", "seconds: there is no such field"),
        ("add delay --seconds nan", "not JSON"),
        ("remove 9", "no fault '9'"),
    ],
)
def test_a_wrong_call_exits_with_2(fault, line, said):
    result = fault(line)
    assert result.exit_code == 2
    assert said in result.output
