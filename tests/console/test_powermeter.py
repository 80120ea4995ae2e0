"""Power Meter's screens, by the business rules that describe them."""

import pytest

from tests.support.console import send_example

SAVED = "✓ Successfully Saved Meter Hourly Values"


def field(shown, meter, hour):
    names = shown.all(f"//input[@aria-label='Meter {meter} hour {hour}']/@name")
    return names[0] if names else None


def enter(console, values, **query):
    grid = console.get("/powermeter", **query)
    return console.post(
        "/powermeter", {field(grid, *cell): text for cell, text in values.items()}, **query
    )


def said(shown):
    return shown.all("//*[@id='receipt']/p")


def hours_of(shown, meter):
    return next(row[5:-1] for row in shown.rows() if row[1] == str(meter))


def test_only_hours_that_are_over_can_be_entered_br03_br06(console):
    grid = console.get("/powermeter", day="2025-07-15")
    assert (bool(field(grid, 1308, 9)), field(grid, 1308, 10)) == (True, None)
    forced = console.post("/powermeter", {"mw-1308-2025071513": "1"}, day="2025-07-15")
    assert "outside of the submission interval" in said(forced)[0]
    assert console.box.data("powermeter.hourly") == []


def test_values_close_at_four_br04_br12_br13(console):
    console.box.clock.set("2025-07-15 15:59:59")
    assert said(enter(console, {(1308, 1): "1"}))[0] == SAVED
    console.box.clock.advance("1s")
    assert said(enter(console, {(1308, 2): "1", (1308, 3): "1"})) == [
        "Power Meter users can save hourly values before 4 pm. Please contact PJM for additional support."
    ]


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("9999.999", SAVED),
        (" -12.5 ", SAVED),
        ("10000", "Input Value '10000': Value must be less than 10,000."),
        *(
            (
                text,
                f"Input Value '{text}': Value could not be understood as a number. Example 123.4",
            )
            for text in ("abc", "1,5", "NaN", "1e999999", "١٢", "</mw><b>")
        ),
    ],
)
def test_the_messages_of_br05_br10_br11(console, typed, message):
    console.box.world.patch(powermeter={"meters": {"1308": {"max_mw": 10_000}}})
    shown = enter(console, {(1308, 1): typed})
    assert (said(shown), hours_of(shown, 1308)[0]) == ([message], typed.strip())
    assert len(console.box.data("powermeter.hourly")) == (message == SAVED)


def test_a_pasted_thousands_separator_is_read_where_it_has_one_meaning(console):
    shown = enter(console, {(1307, 1): "1,073.75", (1307, 2): "1,073"})
    assert hours_of(shown, 1307)[:2] == ["1073.75", "1,073"]
    assert len(console.box.data("powermeter.hourly")) == 1


def test_good_values_are_saved_beside_a_bad_one(console):
    shown = enter(console, {(1307, 1): "5", (1308, 1): "6", (1308, 2): "x", (1308, 3): "7"})
    assert said(shown)[1] == "3 of 4 values were saved."
    assert shown.all("//input[@aria-invalid]/@aria-label") == ["Meter 1308 hour 2"]
    assert sorted(value["mw"] for value in console.box.data("powermeter.hourly")) == [
        "5.000",
        "6.000",
        "7.000",
    ]


def test_unchanged_values_are_not_sent(console):
    enter(console, {(1308, 1): "100"})
    assert said(enter(console, {(1308, 1): "100", (1308, 2): ""})) == [
        "Nothing has changed, so nothing was submitted."
    ]
    assert len(console.box.journal.entries()) == 1


def test_a_fault_keeps_what_was_typed(console):
    console.box.control.call("POST", "/faults", {"effect": {"type": "outage"}})
    shown = enter(console, {(1308, 1): "5"})
    assert (SAVED in said(shown), hours_of(shown, 1308)[0]) == (False, "5")
    assert console.box.data("powermeter.hourly") == []


def test_the_allocated_party_reads_a_tie_with_the_opposite_sign_br07_br08_br16(console):
    assert hours_of(enter(console, {(1307, 10): "12.5"}), 1307)[9] == "12.5"
    bolts = console.get("/powermeter", user="bolt")
    assert (hours_of(bolts, 1307)[9], field(bolts, 1307, 10)) == ("-12.5", None)


def test_a_read_only_user_gets_no_fields_and_is_refused_br02(console):
    assert console.get("/powermeter", user="acme-ro").all("//td/input/@name") == []
    forced = console.post("/powermeter", {"mw-1308-2025071404": "1"}, user="acme-ro")
    assert said(forced) == ["acme-ro has the Read Only role and cannot upload."]


def test_ties_come_first_until_sorted_br09(console):
    assert [row[2] for row in console.get("/powermeter").rows()[1:]] == ["TIE", "TIE", "GEN", "GEN"]
    assert [row[1] for row in console.get("/powermeter", sort="-id").rows()[1:]] == [
        "1311",
        "1309",
        "1308",
        "1307",
    ]


@pytest.mark.parametrize(
    ("day", "first", "count"),
    [("2025-03-09", ["1", "3", "4"], 23), ("2025-11-02", ["1", "2", "2*"], 25)],
)
def test_the_short_and_the_long_day_br14_br15(console, day, first, count):
    labels = console.get("/powermeter", day=day).rows()[0][5:-1]
    assert (labels[:3], labels[-1], len(labels)) == (first, "24", count)


@pytest.mark.iso(now="2025-11-03 09:00")
def test_the_two_hours_ending_2_are_saved_apart(console):
    enter(console, {(1308, "2"): "1", (1308, "2*"): "2"})
    assert [(v["start"], v["mw"]) for v in console.box.data("powermeter.hourly")] == [
        ("2025-11-02T05:00:00Z", "1.000"),
        ("2025-11-02T06:00:00Z", "2.000"),
    ]


def test_a_five_minute_meter_shows_its_integrated_hour_br17(console):
    send_example(console.box, "PowerMeterFiveMinute")
    sent = [float(value["mw"]) for value in console.box.data("powermeter.five_minute")[:12]]
    grid = console.get("/powermeter")
    assert float(hours_of(grid, 1309)[0]) == pytest.approx(sum(sent) / 12, abs=0.001)
    assert field(grid, 1309, 1) is None
    assert console.post("/powermeter", {"mw-1309-2025071404": "1"}).status == 400


def test_the_allocation_adds_ties_and_generators_br30_to_br33(console):
    enter(console, {(1307, 1): "12.5", (1308, 1): "100"})
    first_hour = {row[0]: row[-25] for row in console.get("/powermeter/allocation").rows()}
    sums = (
        "Actual Net Meter Interchange",
        "Total Generation Adjustment",
        "Adjusted Net Meter Interchange",
    )
    assert [first_hour[name] for name in sums] == ["12.5", "100", "112.5"]


@pytest.mark.iso(now="2025-08-01 09:00")
def test_a_correction_revises_the_months_total_inside_its_window(console):
    enter(console, {(1308, 1): "100"})
    (name,) = console.get("/powermeter/corrections").all(
        "//input[@aria-label='Meter 1308 correction']/@name"
    )
    assert (
        "outside of the submission interval"
        in said(console.post("/powermeter/corrections", {name: "-7.5"}))[0]
    )
    console.box.clock.set("2025-08-01 16:00")
    shown = console.post("/powermeter/corrections", {name: "-7.5"})
    assert next(row[-3:] for row in shown.rows() if row[1] == "1308") == [
        "100.000",
        "-7.5",
        "92.500",
    ]
    assert console.box.journal.last().findings == []
