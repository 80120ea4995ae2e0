import re
from datetime import UTC, datetime

import pytest

from isosim.core.errors import InputError
from isosim.world import loading, writing
from isosim.world.prices import reading
from tests.support.prices import EASTERN_HUB, as_csv, counting, flat, row

UTC_COLUMN, EASTERN_COLUMN = "datetime_beginning_utc", "datetime_beginning_ept"
USUAL = row("600.00", "641.255", "30.004", "11.251")


def days(text, market="day_ahead"):
    found = reading.read(text.encode(), "prices.csv")["nodes"][str(EASTERN_HUB)][market]
    return {day: hours.split(";") for day, hours in found.items()}


def evening(text):
    return days(text)["2025-07-16"][17]


def lmps(text):
    return {
        day: [float(hour.split(",")[0]) for hour in hours if hour]
        for day, hours in days(text).items()
    }


def test_each_figure_is_rounded_half_away_from_zero():
    assert evening(as_csv([row("1.005", "-2.675", "-3.684999", "0.004")])) == (
        "-2.68,1.01,-3.68,0.00"
    )


@pytest.mark.parametrize(
    ("start", "day", "hours", "without"),
    [
        ("2025-03-09 05:00", "2025-03-09", 23, ()),
        ("2025-03-09 05:00", "2025-03-09", 23, UTC_COLUMN),
        ("2025-11-02 04:00", "2025-11-02", 25, ()),
        ("2025-11-02 04:00", "2025-11-02", 25, EASTERN_COLUMN),
    ],
)
def test_a_day_with_a_clock_change_keeps_its_hours_in_order(start, day, hours, without):
    assert lmps(as_csv(counting(start, hours)[::-1], without)) == {day: [*range(1, hours + 1)]}


AUTUMN = counting("2025-11-02 04:00", 25)


@pytest.mark.parametrize("by_node", [False, True])
def test_rising_order_places_the_repeated_eastern_hour(by_node):
    other = counting("2025-11-02 04:00", 25, node=7)
    rows = (
        AUTUMN + other if by_node else [r for pair in zip(AUTUMN, other, strict=True) for r in pair]
    )
    rows.insert(2, AUTUMN[1] | {"total_lmp_da": 99, "row_is_current": False})
    assert lmps(as_csv(rows, UTC_COLUMN)) == {"2025-11-02": [*range(1, 26)]}


@pytest.mark.parametrize(
    "rows",
    [
        AUTUMN[::-1],
        AUTUMN[:2] + AUTUMN[3:],
        AUTUMN[:2] + AUTUMN[1:],
        AUTUMN[:2] + AUTUMN[3:] + AUTUMN[2:3],
        [*AUTUMN[:2], AUTUMN[2] | {"version_nbr": 2}, *AUTUMN[3:]],
    ],
    ids=["falling", "once", "three times", "apart", "two versions"],
)
def test_a_repeated_eastern_hour_that_order_does_not_place_is_refused(rows):
    with pytest.raises(InputError, match=r"line \d+: '11/2/2025 1:00:00 AM' could be either"):
        days(as_csv(rows, UTC_COLUMN))


def test_a_fault_beside_the_repeated_hour_is_the_only_one_reported():
    with pytest.raises(InputError, match=r"^line 2: type is 'x'.*$"):
        days(as_csv([AUTUMN[0] | {"type": "x"}, *AUTUMN[1:]], UTC_COLUMN))


@pytest.mark.parametrize(
    ("cells", "kind"),
    [(["", "Zone"], "Zone"), (["ehv", ""], "500"), (["LOAD", "LOAD"], "Bus"), (["", ""], "Hub")],
)
def test_a_nodes_type_comes_from_any_row_that_has_one(cells, kind):
    text = as_csv([flat(1, type=cell) for cell in cells])
    assert reading.read(text.encode(), "")["nodes"][str(EASTERN_HUB)]["type"] == kind


def serial(time):
    return f"{45846 + (time.day - 8) + time.hour / 24:.5f}"


@pytest.mark.parametrize("without", [(), EASTERN_COLUMN])
@pytest.mark.parametrize(
    "written",
    [
        "{0:%Y-%m-%dT%H:%M:%S}".format,
        "{0:%Y-%m-%dT%H:%M:%S.000%z}".format,
        "{0.month}/{0.day}/{0.year} {0.hour}:00".format,
        "{0.month}/{0.day}/{0:%y} {0.hour}:00".format,
        "{0:%m/%d/%Y %H:%M}".format,
        "{0:%d/%m/%Y %H:%M}".format,
        "{0:%d.%m.%Y %H:%M}".format,
        "{0:%d-%b-%y %I:%M %p}".format,
        serial,
    ],
)
def test_times_read_alike_however_a_spreadsheet_saved_them(written, without):
    text = as_csv(counting("2025-07-08 04:00", 24, written=written), without)
    assert lmps(text) == {"2025-07-08": [*range(1, 25)]}


def test_pjms_own_style_has_the_month_first_however_far_apart_its_days():
    rows = counting("2025-01-05 17:00", 1) + counting("2025-02-05 17:00", 1)
    assert list(days(as_csv(rows))) == ["2025-01-05", "2025-02-05"]


@pytest.mark.parametrize(
    ("delimiter", "prices"),
    [
        (";", ("1900,5", "1.899,27", "-1,234", "0")),
        ("\t", ("1,900.50", "1899.27", "-1.234", "0")),
        (",", ('"$1,900.50"', '"1,899.27"', "(1.234)", "1E-06")),
    ],
)
def test_numbers_read_alike_however_a_spreadsheet_saved_them(delimiter, prices):
    assert evening(as_csv([row(*prices)], delimiter=delimiter)) == "1899.27,1900.50,-1.23,0.00"


@pytest.mark.parametrize("without", ["total", "system", "congestion", "marginal", "pnode_name"])
def test_one_missing_figure_follows_from_the_others(without):
    assert evening(as_csv([USUAL], without)) == "641.26,600.00,30.00,11.25"


@pytest.mark.parametrize("without", [(), "row_is_current", "version_nbr"])
@pytest.mark.parametrize("order", [1, -1])
def test_a_correction_replaces_the_old_row(without, order):
    rows = [flat(10, row_is_current="FALSE"), flat(20, version_nbr=2)][::order]
    assert lmps(as_csv(rows, without)) == {"2025-07-16": [20]}


def test_one_file_may_hold_both_markets_and_lack_the_later_real_time_prices():
    later = datetime(2025, 7, 16, 22, tzinfo=UTC)
    rows = [
        flat(10) | flat(11, market="rt"),
        row("", "", "", "", market="rt") | flat(20, start=later),
    ]
    assert lmps(as_csv(rows)) == {"2025-07-16": [10, 20]}
    assert days(as_csv(rows), "real_time")["2025-07-16"][17:19] == ["11.00,11.00,0.00,0.00", ""]


def at_eastern(time):
    return as_csv([flat(1, datetime_beginning_ept=time)], UTC_COLUMN)


@pytest.mark.parametrize(
    ("text", "error"),
    [
        (as_csv([flat(1), flat(1, type="HBU")]), "line 3: type is 'HBU', not empty or one of HUB,"),
        (at_eastern("3/9/2025 2:00:00 AM"), "line 2: '2025-03-09T02:00:00' does not exist"),
        (at_eastern("07/08/2025 10:00"), "line 2: '07/08/2025 10:00' could have its day or"),
        (at_eastern("7/16/2025 5:05:00 PM"), "is not the start of an hour"),
        (at_eastern("7/16/2025 17:00 PM"), "is not a time"),
        (at_eastern("########"), "line 2: '########' is not a time"),
        (at_eastern("1/1/0001 1:00 AM"), "is not between"),
        (at_eastern(""), "line 2: this row has no time"),
        (as_csv([flat(1, datetime_beginning_ept="7/16/2025 4:00 PM")]), "17:00:00 EDT, not 7/16"),
        (as_csv([flat(1), flat(2)]), "line 3: line 2 has another price"),
        (as_csv([flat(1), flat("n/a")]), "line 3: 'n/a' is not a number"),
        (as_csv([flat(1.5), flat("nan")]), "line 3: nan is not a price"),
        (as_csv([flat(100_000)]), "line 2: 100000.0 is not a price"),
        (as_csv([row("", "", "", "")]), "line 2: this row has no price"),
        (as_csv([row(1, "", "", 1)]), "line 2: this row has neither a total"),
        (as_csv([row("1,234", 1, 1, 1)], delimiter=";"), "line 2: 1,234 could be 1234 or 1.234"),
        (as_csv([flat(1, node="1.71E+09")]), "line 2: pnode_id: 1.71E+09 may have lost digits"),
        (as_csv([flat(1, row_is_current="maybe")]), "line 2: row_is_current is 'maybe'"),
        (as_csv([flat(1, row_is_current=False)]), "no current row with a price"),
        (as_csv([USUAL])[:-12], "line 2: this row has only 10 cells"),
        (as_csv([USUAL], "datetime"), "No row has the heading 'datetime_beginning_utc' or"),
        (as_csv([USUAL], "pnode"), "line 1: there is no column pnode_id or pnode_name"),
        (as_csv([USUAL], ("total", "system")), "line 1: there is no column total_lmp_da, nor"),
        (as_csv([flat(1, market="xx")]), "line 1: there is no column total_lmp_da or"),
        (as_csv([flat("x")] * 12), "line 11: 'x' is not a number, such as 150 or 12.5\nand 2 more"),
    ],
    ids=lambda value: "" if "\r" in value else value[:40],
)
def test_a_faulty_file_is_refused_with_its_line(text, error):
    with pytest.raises(InputError, match=re.escape(error)):
        reading.read(text.encode(), "prices.csv")


def test_a_world_gains_the_nodes_that_it_lacks_and_is_written_out_whole(tmp_path):
    rows = [
        flat(1, node=7, pnode_name="MILL\xa0\x01 1", type="GEN", zone="PECO"),
        flat(1, node=8, pnode_name="NORTH", type="ZONE"),
        flat(1, pnode_name="RENAMED"),
    ]
    (tmp_path / "da.csv").write_text(as_csv(rows))
    (tmp_path / "w.yaml").write_text(
        "extends: demo\nmarket: {prices: [da.csv]}\nnodes: {7: {virtuals: true}}\n"
        "units: {90000001: {node: MILL 1}}"
    )
    world = loading.load(tmp_path / "w.yaml")
    assert [(n.name, n.type, n.zone) for n in map(world.nodes.get, (7, 8, EASTERN_HUB))] == [
        ("MILL 1", "Bus", 51297),
        ("NORTH", "Zone", None),
        ("EASTERN HUB", "Hub", 51293),
    ]
    assert (world.nodes[7].virtuals, world.units[90000001].node) == (True, 7)
    (tmp_path / "whole.yaml").write_bytes(writing.as_yaml(world))
    assert loading.load(tmp_path / "whole.yaml") == world


def test_a_server_reads_no_price_file():
    with pytest.raises(InputError, match="the server reads none"):
        loading.from_object({"market": {"prices": ["da.csv"]}})
