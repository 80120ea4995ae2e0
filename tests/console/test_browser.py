"""The console as a person uses it, in Chromium against a real server."""

import re

import pytest

import isosim
from tests.support import emkt, nextt, powermeter, wire
from tests.support.console import PAGES, submit, trade
from tests.support.programs import isosim as command
from tests.support.programs import need, run

pytestmark = pytest.mark.iso(now="2025-07-15 09:00")

# The envelope is line 1 and the bid opens on line 2, so hour 17 is on line 19.
BAD_BID = emkt.demand_bid().replace('"17"><FixedDemand>', '"17"><FixedDemand>-')


def expect(subject):
    from playwright.sync_api import expect as waiting

    waiting.set_options(timeout=wire.PATIENCE * 1000)
    return waiting(subject)


@pytest.fixture
def visit(iso_server, iso, page):
    """`iso` comes first, so that the page closes before its sandbox goes."""
    return lambda path="": page.goto(f"{iso_server.url}/console/{iso.id}{path}")


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def test_a_refused_bid_appears_live_with_its_line_marked(iso, page, visit):
    visit("/journal")
    expect(page.locator("#entries")).to_contain_text("Nothing has been sent yet")
    page.evaluate("window.neverReloaded = true")
    submit(iso, BAD_BID)
    expect(page.locator("#entries tbody tr").first).to_contain_text(
        re.compile(r"DemandBid\s+emkt.negative-mw\s+rejected")
    )
    marked = page.locator("#request .marked")
    expect(marked).to_have_attribute("data-n", "19")
    expect(marked).to_contain_text("<FixedDemand>-100")
    expect(marked).to_be_in_viewport()
    expect(page.locator(".findings")).to_contain_text(
        re.compile(r"zero or more\.\s+emkt.negative-mw\s+assumed")
    )
    assert page.evaluate("window.neverReloaded")


def test_the_raw_request_is_a_click_away(iso, page, visit):
    body = emkt.envelope("SubmitRequest", BAD_BID).replace("\n", "")
    iso.request("POST", emkt.SUBMIT, body, user="acme")
    visit("/journal")
    expect(page.locator("#request .marked")).to_have_text("<FixedDemand>-100</FixedDemand>")
    page.locator("#request").get_by_role("link", name="Raw").click()
    expect(page.locator("#request .marked")).to_have_text(body)


def test_no_rule_id_is_cut_off_at_1440_pixels(iso, page, visit):
    trade(iso)
    values = (powermeter.span(f"2025-07-15T{at}:00-04:00", mw="1e1") for at in ("07:00", "08:00"))
    powermeter.PowerMeter(iso).upload(1309, *values)
    longest = "powermeter.too-few-five-minute-values"
    visit("/journal")
    expect(page.locator(".rule-ids code", has_text=longest)).to_be_in_viewport(ratio=1)
    assert page.eval_on_selector("#entry-list", "list => list.scrollWidth - list.clientWidth") == 0


def test_a_jump_past_the_deadline_closes_the_market(iso, page, visit):
    visit("/gateway")
    page.select_option("#deadline", "Gateway Day-ahead market closes for 2025-07-16")
    press(page, "Just before")
    expect(page.locator("#now")).to_have_text("2025-07-15 10:59:00 EDT")
    assert submit(iso, emkt.demand_bid()).rules == []
    expect(page.locator(".cards")).to_contain_text("AECO")
    press(page, "Just after")
    expect(page.locator("#now")).to_have_text("2025-07-15 11:00:01 EDT")
    expect(page.locator("#market")).to_contain_text("market closed")
    assert submit(iso, emkt.demand_bid()).rules == ["emkt.market-closed"]


def test_the_clock_advances_runs_freezes_and_explains_a_refusal(iso, page, visit):
    submit(iso, emkt.demand_bid())
    visit("/rules")
    press(page, "+1h")
    expect(page.locator("#now")).to_have_text("2025-07-15 10:00:00 EDT")
    for typed, shown in (("1h30m", "11:30:00"), ("2025-07-15 12:15", "12:15:00")):
        page.fill("#move input", typed)
        press(page, "Go")
        expect(page.locator("#now")).to_contain_text(shown)
    press(page, "Run")
    expect(page.locator("#pace")).to_have_text("running 1×")  # noqa: RUF001
    expect(page.locator("#now")).not_to_contain_text("12:15:00")
    press(page, "Freeze")
    expect(page.locator("#pace")).to_have_text("frozen")
    page.fill("#move input", "2025-07-15 08:00")
    press(page, "Go")
    expect(page.locator("#problem")).to_contain_text("The clock cannot go back")
    assert "409" in page.errors.pop()


def test_a_meter_value_is_entered_and_another_refused(iso, page, visit):
    visit("/powermeter")
    first, second = (page.get_by_label(f"Meter 1308 hour {n}", exact=True) for n in (1, 2))
    first.fill("12.5")
    expect(page.locator("#unsaved")).to_have_text("1 unsaved")
    press(page, "Submit")
    expect(page.locator("#receipt .good")).to_have_text("✓ Successfully Saved Meter Hourly Values")
    second.fill("10000")
    second.press("Enter")
    expect(page.locator("#receipt .bad")).to_have_text(
        "Input Value '10000': Value must be less than 10,000."
    )
    expect(second).to_have_attribute("aria-invalid", "true")
    expect(first).to_have_value("12.5")
    assert [(v["id"], v["start"], v["mw"]) for v in iso.data("powermeter.hourly")] == [
        (1308, "2025-07-14T04:00:00Z", "12.500")
    ]
    assert [(e.user, e.outcome) for e in iso.journal.entries()] == [
        ("acme", "accepted"),
        ("acme", "rejected"),
    ]


def test_unsaved_values_outlast_a_refresh_and_bring_a_reminder(iso, page, visit):
    visit("/powermeter")
    cell = page.get_by_label("Meter 1307 hour 3", exact=True)
    cell.click()
    page.evaluate("navigator.clipboard.writeText('7\\t8\\r\\n')")
    page.keyboard.press("Control+V")
    page.keyboard.press("ArrowDown")
    page.keyboard.type("9")
    iso.clock.set("2025-07-15 16:00")
    expect(page.locator("#due")).to_contain_text("Closed")
    expect(page.locator("#unsaved")).to_have_text("3 unsaved")
    expect(page.get_by_label("Meter 1307 hour 4", exact=True)).to_have_value("8")
    expect(page.get_by_label("Meter 1308 hour 3", exact=True)).to_be_focused()
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    with page.expect_event("dialog"):
        page.get_by_role("link", name="Rules").click()
    assert asked == ["beforeunload"]
    press(page, "Discard")
    expect(cell).to_have_value("")


def test_an_upload_is_sent_as_the_chosen_user(iso, page, visit, tmp_path):
    (file := tmp_path / "bid.xml").write_text(
        emkt.envelope("SubmitRequest", emkt.demand_bid(node=51292))
    )
    visit("/gateway")
    press(page, "Upload a file")
    page.set_input_files("#upload [type=file]", file)
    page.get_by_label("Send as").select_option("bolt")
    press(page, "Upload")
    expect(page.locator("#entry header")).to_contain_text(
        re.compile(r"DemandBid\s+accepted.*bolt for BOLT", re.DOTALL)
    )
    expect(page.locator("#changes")).to_contain_text("emkt.DemandBid")
    assert [(bid["account"], bid["key"]) for bid in iso.data("emkt.DemandBid")] == [
        ("BOLT", ["51292"])
    ]


def test_a_selection_exports_as_a_scenario_that_passes(iso_server, iso, page, visit, tmp_path):
    submit(iso, emkt.demand_bid())
    submit(iso, BAD_BID)
    iso.clock.set("2025-07-15 11:00")
    submit(iso, emkt.demand_bid())
    visit("/journal")
    page.get_by_label("Select entry 2").check()
    page.keyboard.press("x")  # The entry on show, which is the latest.
    submit(iso, BAD_BID)
    expect(page.locator("#entries tbody tr")).to_have_count(5)
    with page.expect_download() as download:
        press(page, "Export as a scenario")
    download.value.save_as(file := tmp_path / download.value.suggested_filename)
    assert re.findall(r"say: Entry (\d+)", file.read_text()) == ["2", "4"]
    assert "emkt.market-closed" in file.read_text()
    result = command("run", file, "--url", iso_server.url)
    assert result.returncode == 0, result.stdout + result.stderr


def test_copy_as_curl_sends_the_request_again(iso, page, visit):
    submit(iso, f"<!-- it's $(false) `false` -->{BAD_BID}")
    visit("/journal")
    press(page, "Copy as curl")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    need("curl")
    result = run(need("bash"), "-euc", page.evaluate("navigator.clipboard.readText()"))
    assert "must not be negative" in result.stdout, result.stderr
    first, again = iso.journal.entries(service="emkt")
    assert (again.user, again.request["body"]) == ("acme", first.request["body"])


def test_a_script_tag_in_a_request_stays_text(iso, page, visit):
    script = '<script>window.ran = true</script><img src=x onerror="window.ran = true">'
    visit("/journal")
    iso.request(
        "POST", f"{emkt.SUBMIT}?q=<script>", script, user="acme", headers={"X-Note": script}
    )
    expect(page.locator("#request .code")).to_contain_text("<script>window.ran = true</script>")
    assert page.locator("main script, main img").count() == 0
    visit("/journal?raw=1")
    expect(page.locator("#request .code")).to_contain_text(script)
    expect(page.locator("#request-headers")).to_contain_text(script)
    assert page.locator("main script, main img").count() == 0
    assert page.evaluate("window.ran") is None


def test_the_journal_is_filtered_and_walked_by_keyboard(iso, page, visit):
    submit(iso, BAD_BID)
    submit(iso, emkt.demand_bid(mw=77))
    visit("/rules")
    page.keyboard.type("g2")
    expect(page.locator("#entry h2")).to_have_text("#3 DemandBid")
    page.wait_for_load_state()
    page.keyboard.press("j")
    expect(page.locator("#entry h2")).to_have_text("#2 DemandBid")
    page.keyboard.press("k")
    expect(page.locator("#entry h2")).to_have_text("#3 DemandBid")
    page.keyboard.type("/negative\n")
    expect(page.locator("#entries tbody tr")).to_have_count(1)
    page.wait_for_load_state()
    page.get_by_label("Outcome").select_option("accepted")
    expect(page.locator("#entries")).to_contain_text("No entry matches")


def test_a_tag_is_created_confirmed_and_curtailed_beside_its_transaction(iso, page, visit):
    iso.request("POST", nextt.PATH, nextt.transaction(nextt.rt((6, 9, 50))), user="acme")
    visit("/nextt")
    expect(page.locator("td.warn")).to_have_count(3)
    press(page, "Create it")
    page.get_by_label("Path, from source to sink").fill("NBSO, ISNE")
    page.locator("#new-tag [name=status]").select_option("Pending")
    press(page, "Create")
    press(page, "Confirm")
    expect(page.locator("article header")).to_contain_text("Confirmed")
    press(page, "+5m")
    expect(page.locator("td.good")).to_have_count(3)
    press(page.locator("article"), "Curtail")
    page.get_by_label("Down to MW").fill("20.5")
    press(page.locator("#curtail"), "Curtail")
    expect(page.locator("td.info").first).to_have_text("20.5")
    assert [part["mw"] for part in iso.control.call("GET", f"/tags/{nextt.TAG}")["profile"]] == [
        20.5
    ]


def test_the_neighbour_is_made_to_differ_and_agree(page, visit):
    visit("/nsi?area=CPLW")
    press(page.locator(".toolbar"), "Differ")
    press(page.locator("#differ"), "Differ")
    expect(page.locator(".thirds .bad")).to_have_count(96)
    press(page, "Agree")
    expect(page.locator("#checked")).to_have_text("96 of 96 checked out")


def test_a_fault_is_added_and_removed(iso, page, visit):
    visit("/faults")
    page.select_option("[name='effect.type']", "status")
    page.fill("[data-case=status] [name='effect.status']", "502")
    page.fill("[name='match.operation']", "DemandBid")
    press(page, "Add the fault")
    expect(page.locator("#faults tbody")).to_contain_text("active")
    assert submit(iso, emkt.demand_bid()).status == 502
    press(page, "Remove")
    expect(page.locator("#faults")).to_contain_text("No faults")
    assert submit(iso, emkt.demand_bid()).status == 200


def test_sandboxes_are_created_forked_reset_and_deleted(page):
    with isosim.Simulator(token="letmein") as server:
        context = page.context.browser.new_context(
            http_credentials={"username": "", "password": "letmein"}
        )
        page = context.new_page()
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(server.url)
        expect(page.locator(".facts.padded")).to_contain_text(f"{server.https_url}/s/default")
        page.get_by_label("Id", exact=True).fill("desk")
        page.fill("#create [name=now]", "2025-07-15 09:00")
        press(page, "Create")
        expect(page.locator(".current")).to_have_text("desk")
        page.wait_for_load_state()
        press(page, "+1h")
        expect(page.locator("tr.chosen")).to_contain_text("2025-07-15 10:00")
        press(page.locator("tr.chosen"), "Fork")
        expect(page.locator(".current")).not_to_have_text("desk")
        page.wait_for_load_state()
        desk = page.locator("#sandboxes tr", has_text="desk")
        press(desk, "Reset")
        expect(desk).to_contain_text("2025-07-15 09:00")
        expect(page.locator("#now")).to_contain_text("2025-07-15 10:00")
        press(desk, "Delete")
        expect(page.locator("#sandboxes tbody tr")).to_have_count(2)
        context.close()


def test_every_page_loads_from_the_server_alone_without_errors(iso_server, iso, page, visit):
    trade(iso)
    iso.clock.set("2025-07-15 14:00")
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    for path in PAGES:
        assert visit(path).status == 200
        assert page.locator("main .empty").count() == 0, path
        assert page.evaluate("document.documentElement.scrollWidth") <= 1440, path
    assert all(url.startswith(f"{iso_server.url}/console/") for url in asked)


def test_the_theme_follows_the_system_until_it_is_switched(page, visit):
    def is_dark():
        return (
            int(
                re.findall(
                    r"\d+", page.evaluate("getComputedStyle(document.body).backgroundColor")
                )[0]
            )
            < 128
        )

    page.emulate_media(color_scheme="dark")
    visit()
    assert is_dark()
    press(page, "Theme")
    page.reload()
    assert not is_dark()
