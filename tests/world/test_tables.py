"""Tables from CSV."""

from datetime import date
from decimal import Decimal

import pytest

from isosim import SimulatorError
from isosim.core.errors import InputError, InputWarning
from isosim.scenario import reading, running
from isosim.world import loading

HEAD = "id,name,account,kind,node,max_mw\n"
UNIT = {
    "name": "CAFÉ 1",
    "account": "ACME",
    "kind": "combustion_turbine",
    "node": 51297,
    "max_mw": 48.5,
}
ROW = "7,CAFÉ 1,ACME,combustion_turbine,51297,48.5\n"


@pytest.fixture
def load(tmp_path):
    def load(table, setting="units: t.csv"):
        (tmp_path / "t.csv").write_bytes(table if isinstance(table, bytes) else table.encode())
        (tmp_path / "mine.yaml").write_text(f"extends: demo\n{setting}\n")
        return loading.load(tmp_path / "mine.yaml")

    return load


@pytest.mark.parametrize(
    "table",
    [
        HEAD + ROW,
        (HEAD + ROW).replace("\n", "\r\n").encode("utf-8-sig"),
        (HEAD + ROW).replace(",", "\t").encode("utf-16"),
        (HEAD + ROW).encode("cp1252"),
        "Our fleet, 2025;;;;;\n\nID;Name;ACCOUNT;Kind;Node;Max MW\n;;;;;\n"
        "7;CAFÉ 1;Acme Power LLC;Combustion Turbine;peco;48,5\n\n",
        'sep=,\n MaxMW , Id,name,account,kind,node,#Ours,\n"48,50",7.0,CAFÉ 1,acme,COMBUSTION-TURBINE,"51,297",x,\n',
        HEAD + "# A comment\n" + HEAD + ROW,
    ],
    ids=range(7),
)
def test_a_table_reads_the_same_however_it_was_saved(load, table):
    assert load(table) == loading.from_object({"extends": "demo", "units": {"7": UNIT}})


@pytest.mark.parametrize(
    ("delimiter", "cell", "meant"),
    [
        (",", "1.500", "1.5"),
        (",", '"1,073.75"', "1073.75"),
        (";", "1.073,75", "1073.75"),
        (";", "1\xa0500", "1500"),
        (";", "0,125", "0.125"),
        (";", "1234,567", "1234.567"),
        (";", "12.5", "12.5"),
    ],
)
def test_a_number_with_one_meaning(load, delimiter, cell, meant):
    world = load(f"id{delimiter}max_mw\n90000001{delimiter}{cell}")
    assert world.units[90000001].max_mw == Decimal(meant)


@pytest.mark.parametrize(
    ("table", "complaint"),
    [
        ('id,Max MW\n\n90000001,"1,500"', "t.csv:3: row 3, column 'Max MW': units.90000001.max_mw: 1,500 could be 1500 or 1.5"),
        ("id;max_mw\n90000001;1.500", "1.500 could be 1500 or 1.5"),
        ("id,max_mw\n90000001,1,500", "row 2: this row has more cells"),
        ("id,max_mw,min_mw\n90000001,1,500,", "row 2: 1,500 could be one number or two cells"),
        ("id,max_mw\n90000001,5 MW", "'5 MW' is not a number"),
        (HEAD + ROW.replace("7", "9E+07", 1), "column 'id': units.9E+07: 9E+07 may have lost digits"),
        ("id,max_mw\n,5", "row 2, column 'id': every row needs an id"),
        (HEAD + ROW + ROW, "row 3, column 'id': row 2 has the id 7 too"),
        ("id,max_mv\n90000001,5", "column 'max_mv': there is no such field. Did you mean 'max_mw'?"),
        ("id,max_mw,Max MW\n90000001,5,6", "column 'Max MW': an earlier column has this heading"),
        ("id,,name\n90000001,5,A", "column '#2'"),
        ('id,name\n90000001,"A\n90000002,B', "Row 2 has a quotation mark that is never closed"),
        ("unit,name\n7,A", "No row has the heading 'id'"),
        (b"PK\x03\x04\x00", "This is a workbook"),
        ("id,kind\n90000001,peaker", "t.csv:2: row 2, column 'kind': units.90000001.kind: 'peaker'"),
        ("id,node\n90000001,PEKO", "column 'node': units.90000001.node: this world has no node 'PEKO'. Did you mean 'PECO'?"),
        ("id,schedules\n90000001,COST1", "'COST1' is not a pair"),
    ],
    ids=range(17),
)  # fmt: skip
def test_an_error_names_the_file_row_and_column_once(load, table, complaint):
    with pytest.raises(InputError) as raised:
        load(table)
    assert complaint in str(raised.value)
    assert len(str(raised.value).splitlines()) == 1


@pytest.mark.parametrize(
    "table",
    [
        "id,schedules\n90000001,2: OIL; 99: PRICE1",
        'id,schedules\n90000001,"2=OIL, 99=PRICE1"',
        "id,Schedules.2.Name,schedules.99.name\n90000001,OIL,PRICE1",
        'id,schedules\n90000001,"{2: {name: OIL}, 99: {name: PRICE1}}"',
    ],
)
def test_schedules_in_a_row(load, table):
    schedules = load(table).units[90000001].schedules
    assert {n: each.name for n, each in schedules.items()} == {1: "COST1", 2: "OIL", 99: "PRICE1"}


def test_lists_shares_days_booleans_and_plain_values(load):
    table = (
        "id;submitter;allocated_to;five minute;effective\n5;ACME;ACME: 0,6 | BOLT: 0,4;X;03.04.2025"
    )
    meter = load(table, "powermeter: {meters: t.csv}").powermeter.meters[5]
    assert meter.allocated_to == {"ACME": Decimal("0.6"), "BOLT": Decimal("0.4")}
    assert (meter.five_minute, meter.effective) == (True, date(2025, 4, 3))
    user = load("id,accounts,password\npat,ACME; BOLT,007", "users: t.csv").users["pat"]
    assert (user.accounts, user.password) == (("ACME", "BOLT"), "007")
    world = load("id,value\nacme,TVA;DUK", "nsi: {readers: t.csv}")
    assert world.nsi.readers["acme"] == ("TVA", "DUK")


def test_a_day_with_slashes_needs_one_meaning(load):
    meters = "powermeter: {meters: t.csv}"
    world = load("id,effective\n1307,3/14/2025", meters)
    assert world.powermeter.meters[1307].effective == date(2025, 3, 14)
    with pytest.raises(InputError, match="could be 2025-03-04 or 2025-04-03"):
        load("id,effective\n1307,3/4/2025", meters)


def test_a_notes_column_draws_a_warning(load):
    with pytest.warns(InputWarning, match="column 'Notes'"):
        assert load("id,max_mw,Notes\n90000001,5,Old").units[90000001].max_mw == 5


def test_a_missing_file_is_named_at_its_line(load):
    with pytest.raises(InputError, match=r"mine\.yaml:2: units: .*other\.csv: No such file"):
        load("", "units: other.csv")


@pytest.mark.parametrize("units", ["other.csv", "t.csv"])
def test_a_table_that_cannot_be_read_hides_no_other_mistake_and_causes_none(load, units):
    more = "generation: {units: {7: {cir_mw: 5}}}\nemkt: {day_ahead_close: 9am}"
    with pytest.raises(InputError) as raised:
        load("id,max_mv\n7,5", f"units: {units}\n{more}")
    table, close = sorted(str(raised.value).splitlines(), key=lambda line: "9am" in line)
    assert (units in table, "mine.yaml:4: emkt.day_ahead_close" in close) == (True, True)


def test_the_caller_reads_the_file_and_the_server_never_does(boxes, tmp_path):
    (file := tmp_path / "t.csv").write_text(HEAD + ROW, encoding="utf-8")
    with boxes.sandbox(world={"extends": "demo", "units": file}) as box:
        assert box.world.get()["units"]["7"]["name"] == "CAFÉ 1"
        file.write_text("id,name\n7,NEW")
        with pytest.raises(SimulatorError, match="the server reads none"):
            box.control.call("PATCH", "/world", {"units": str(file)})
        box.world.patch(units=str(file))
        assert box.world.get()["units"]["7"]["name"] == "NEW"


def test_a_scenario_finds_tables_beside_itself(boxes, tmp_path):
    (tmp_path / "t.csv").write_text(HEAD + ROW, encoding="utf-8")
    (tmp_path / "users.csv").write_text("id,accounts\npat,ACME")
    (file := tmp_path / "a.isosim.yaml").write_text(
        "format: 1\ntitle: T\nstart: 2025-07-15 09:00\nworld: {extends: demo, units: t.csv}\n"
        "steps: [{world: {users: users.csv}}, {example: DemandBid, as: pat}]"
    )
    (case,) = reading.read(file)
    assert case.world.units[7].name == "CAFÉ 1"
    assert running.play(case, boxes).failure is None
