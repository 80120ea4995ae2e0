"""Errors, warnings and names in worlds that people type."""

import pytest
from click.testing import CliRunner

import isosim
from isosim import SimulatorError
from isosim.cli.main import main
from isosim.core.errors import InputError, InputWarning
from isosim.world import loading


@pytest.fixture
def load(tmp_path):
    def load(content):
        (tmp_path / "mine.yaml").write_text(f"extends: demo\n{content}\n")
        return loading.load(tmp_path / "mine.yaml")

    return load


def errors(load, content):
    with pytest.raises(InputError) as raised:
        load(content)
    return [line.partition("mine.yaml:")[2] for line in str(raised.value).splitlines()]


def test_every_error_is_reported_once_in_the_order_of_the_file(load):
    found = errors(
        load,
        """\
emkt: {day_ahead_close: 9:00, offer_price_cap: $2000}
units:
  7: {name: A, account: AMCE, node: PEKO, max_mw: 1, kind: peaker, schedules: {1: {name: MUCHTOOLONG}}}
  8: {name: B, account: ACME, kind: wind}
reports: {forecast_mw: {8: {1: 5}}, pivotal: [7]}
business_days: {holidays: [11/28/2025, 2025-12-24, soon], federal_holidays: yes}
users: {pat: {accounts: ACME}}
default_user: pat
inschedule: {contracts: {5: {seller: ACME, buyer: ACME}, 6: {}}}""",
    )
    wanted = [
        "2: emkt.day_ahead_close: '9:00' is not allowed. Write an Eastern time of day as HH:MM",
        "2: emkt.offer_price_cap: Invalid decimal string (found '$2000'). Write a number such as",
        "4: units.7.account: this world has no account 'AMCE'. Did you mean 'ACME'?",
        "4: units.7.node: this world has no node 'PEKO'. Did you mean 'PECO'?",
        "4: units.7.kind: 'peaker' is not allowed. Choose from: combined_cycle,",
        "4: units.7.schedules.1.name: must have 1 to 8 characters",
        "5: units.8: this needs the field `node`",
        "5: units.8: this needs the field `max_mw`",
        "7: business_days.federal_holidays: Expected `bool`, got `str` (found 'yes'). Write true or",
        "7: business_days.holidays[0]: Invalid RFC3339 encoded date (found '11/28/2025'). Write a day as YYYY-MM-DD",
        "7: business_days.holidays[2]",
        "8: users.pat.accounts: Expected `array`, got `str` (found 'ACME'). Write a list",
        "10: inschedule.contracts.6: this needs the field `seller`",
        "10: inschedule.contracts.6: this needs the field `buyer`",
        "10: inschedule.contracts.5.buyer: the buyer cannot be the seller too",
    ]
    assert len(found) == len(wanted), found
    assert [line[: len(start)] for line, start in zip(found, wanted, strict=True)] == wanted


def test_the_list_of_errors_is_bounded(load):
    nodes = "".join(f"\n  {10**6 + n}: {{name: N, type: Lake}}" for n in range(500))
    assert len(errors(load, f"nodes:{nodes}")) == 101


def test_entities_may_be_referred_to_by_name(load):
    world = load(
        "nodes: {5: {name: Mill Bus, type: Bus, zone: peco}}\n"
        "units: {90000001: {node: mill  bus, account: Bolt Electric Company}}\n"
        "bidding: {demand_caps: {acme: {AECO: 5}}}\n"
        "ancillary: {non_energy_units: [ACME CT 1]}\n"
        "market: {conditions: {a: {type: pin_price, node: Western Hub, price: 5}}}"
    )
    assert world.nodes[5].zone == 51297
    assert (world.units[90000001].node, world.units[90000001].account) == (5, "BOLT")
    assert world.bidding.demand_caps["ACME"][51291] == 5
    assert world.ancillary.non_energy_units == (90000002,)
    assert world.market.conditions["a"].node == 51288


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (
            "nodes: {5: {name: PECO, type: Bus}}\nunits: {90000001: {node: PECO}}",
            "3: units.90000001.node: 'PECO' is the name of more than one node",
        ),
        ("bidding: {up_to_nodes: {AECO: true, 51291: false}}", "this node, 51291, is listed twice"),
        ("nodes: {92000001: null}", "units.90000001.node: this world has no node 92000001"),
        ("units: {90000001: {max_mw: 1,500}}", "2: units.90000001.500: there is no such field. A comma"),
        ("units: {90000001: {max_mw:700}}", "put a space after the colon, as in `max_mw: 700`"),
        ("emkt: {day_ahed_close: null}", "there is no such field. Did you mean 'day_ahead_close'?"),
        ("ancillary: {performance_scores: {90000001: 0,9}}", "9: this key has no value. A comma"),
        ("ancillary: {performance_scores: {90000001:0.9}}", "put a space after the colon"),
        ("ancillary: {performance_scores: {\n  90000001: 0,9}}", "9: this key has no value. A comma"),
        ("ancillary: {performance_scores: {\n  90000001:0.9}}", "put a space after the colon"),
        ("nextt: {import_resources: {12345: {months: {2025-07: 1,073.75}}}}", "A comma ends a value"),
    ],
    ids=range(11),
)  # fmt: skip
def test_what_would_be_misread_is_refused(load, content, complaint):
    assert complaint in errors(load, content)[0]


def test_a_key_without_a_value_removes_with_a_warning(load):
    with pytest.warns(
        InputWarning, match=r"mine\.yaml:3: powermeter\.meters: this key has no value"
    ):
        assert load("powermeter:\n  meters:\n#    5: {submitter: ACME}").powermeter.meters == {}
    with pytest.warns(InputWarning, match="accounts.ZEPH"):
        assert "ZEPH" not in load("accounts:\n  ZEPH:").accounts


@pytest.mark.filterwarnings("error")
def test_a_written_null_draws_no_warning(load):
    assert load("powermeter: {meters: null}\nnsi: {readers: {gone: ~}}").powermeter.meters == {}


def test_warnings_reach_the_command_line_and_a_simulators_caller(tmp_path):
    (tmp_path / "a.yaml").write_text("users: users.csv")
    (tmp_path / "users.csv").write_text("id\npat")
    (tmp_path / "units.csv").write_text("id\n7")
    (tmp_path / ".DS_Store").write_text("")
    shown = CliRunner().invoke(main, ["world", "show", str(tmp_path)])
    assert shown.exit_code == 0
    (line,) = shown.stderr.splitlines()
    assert line.startswith(f"Warning: {tmp_path / 'units.csv'}: this is skipped")
    with pytest.warns(InputWarning, match=r"units\.csv: this is skipped"):
        isosim.Simulator(world=tmp_path).close()


def test_the_control_api_takes_yaml(iso):
    iso.control.send("PATCH", "/world", b"# Ours\nunits:\n  90000001: {node: AECO}\n")
    assert iso.world.get()["units"]["90000001"]["node"] == 51291
    for body, complaint in [
        (b"seed: 1\nunits: [", "YAML:2: expected node content"),
        (b"powermeter:\n  meters:\n", "YAML:2: powermeter.meters: this key has no value"),
        (b"seed: x\ndescription: 5", "(?s)description: 5 must be text.*seed: Expected"),
        (b"seed=1", "no YAML mapping"),
    ]:
        with pytest.raises(SimulatorError, match=complaint):
            iso.control.send("PATCH", "/world", body)
