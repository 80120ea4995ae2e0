"""Runs the examples of the pages that belong to no one service."""

import re
import sys
import textwrap

import isosim
from isosim.core import certificates
from isosim.world import loading
from tests.support.manual import blocks, run_shell
from tests.support.programs import need, run


def test_the_pytest_examples(tmp_path, iso_server):
    (tmp_path / "test_client.py").write_text(blocks("docs/testing.md", "python")[0])
    (tmp_path / "test_time.py").write_text(blocks("docs/time.md", "python")[0])
    result = run(sys.executable, "-m", "pytest", "--isosim-url", iso_server.url, cwd=tmp_path)
    assert "3 passed" in result.stdout, result.stdout


def test_the_example_without_pytest():
    result = run(sys.executable, "-c", blocks("docs/testing.md", "python")[1])
    assert result.stdout.endswith("2025-07-15 11:00:00-04:00\n"), result.stderr


def test_checking_a_file(tmp_path, iso_server):
    printed = run_shell(blocks("docs/testing.md", "sh")[0], iso_server, tmp_path)
    assert "bid.xml: accepted" in printed
    assert printed.endswith("refused, as it should be\n")


def test_the_world_file(tmp_path):
    (tmp_path / "mine.yaml").write_text(blocks("docs/worlds.md", "yaml")[0])
    world = loading.load(tmp_path / "mine.yaml")
    assert (world.units[70000001].account, 91000101 in world.demand_resources) == ("ZEPH", False)


def test_the_world_from_nothing_bids_offers_and_clears(tmp_path):
    (tmp_path / "mine.yaml").write_text(blocks("docs/worlds.md", "yaml")[1])
    names = ("DemandBid", "ScheduleOffer", "QueryMarketResults")
    options = "--world mine.yaml --day 2025-07-16"
    script = "".join(f"isosim example {name} {options} > {name}\n" for name in names)
    script += f"isosim check --world mine.yaml --strict --verbose {' '.join(names)}"
    result = run(need("bash"), "-euc", script, cwd=tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "<ClearedMW>" in result.stdout


def test_bidding_with_curl(tmp_path):
    with isosim.Simulator(now="2025-07-15 10:00") as server:
        printed = run_shell(blocks("docs/emkt.md", "sh")[0], server, tmp_path)
    assert printed.index("<Success>") < printed.index("ORA-20034") < printed.index("<DemandBidSet>")
    assert printed.count("<FixedDemand>") == 24
    assert "[emkt.market-closed, specified]" in printed


def test_the_control_api_with_curl(tmp_path, iso_server):
    printed = run_shell(blocks("docs/control-api.md", "sh")[0], iso_server, tmp_path)
    assert '"now":"2025-07-15T11:00:00-04:00"' in printed
    assert '"rule":"sso.bad-credentials"' in printed
    assert "mine" not in [sandbox.id for sandbox in iso_server.sandboxes()]


def test_the_readmes_test(box):
    class MyGateway:
        def __init__(self, url, user, password):
            assert url == box.url
            box.login(user, password)
            self.user = user

        def bid(self, node, day, mw):
            bid = blocks("docs/testing.md", "python")[0].split('"""')[1]
            assert all(str(value) in bid for value in (node, day, mw))
            reply = box.request("POST", "/marketsgateway/xml/submit", bid, user=self.user)
            return "<Success>" in reply.text

    names = {"MyGateway": MyGateway}
    exec(blocks("README.md", "python")[0], names)
    names["test_no_bid_after_the_close"](box)


def test_sharing_a_generated_world(tmp_path):
    generate = blocks("docs/generated-worlds.md", "sh")[0].splitlines()[0]
    run(need("bash"), "-euc", generate, cwd=tmp_path)
    result = run(sys.executable, "-c", *blocks("docs/generated-worlds.md", "python"), cwd=tmp_path)
    assert result.stdout == "120\n", result.stderr


def test_the_world_that_trusts_a_companys_certificates(tmp_path):
    pem = certificates.new_authority().certificate_pem().decode()
    (text,) = (block for block in blocks("docs/connecting.md", "yaml") if "authorities" in block)
    text = re.sub(r" *-----BEGIN.*-----\n", textwrap.indent(pem, " " * 6), text, flags=re.DOTALL)
    (tmp_path / "mine.yaml").write_text(text)
    subject = frozenset({("cn", "trader1"), ("o", "Acme Power"), ("c", "US")})
    assert loading.load(tmp_path / "mine.yaml").network.user_of(subject) == "acme"


def test_the_world_with_a_standing_condition(boxes, tmp_path):
    (tmp_path / "mine.yaml").write_text(*blocks("docs/market.md", "yaml"))
    prices = []
    for world in ("demo", tmp_path / "mine.yaml"):
        with boxes.sandbox("2025-07-15 13:30", world) as box:
            prices.append(box.market.prices(51291, "2025-07-16")[17].lmp)
    assert prices[0] < prices[1]


def test_the_world_with_a_standing_tag(boxes, tmp_path):
    (tmp_path / "mine.yaml").write_text(*blocks("docs/etags.md", "yaml"))
    with boxes.sandbox("2025-07-15 09:00", tmp_path / "mine.yaml") as box:
        tuesday, saturday = (
            box.tags.get("PJM_ACME01PEAK001_DUK", day=day) for day in ("2025-07-15", "2025-07-19")
        )
    assert [[part.mw for part in tag.profile] for tag in (tuesday, saturday)] == [[25, 75], []]


def test_the_five_minute_file(box):
    box.clock.set("2025-11-03 09:00")
    path = "/powermeter/rest/secure/upload/csv/fiveminutesubmission"
    reply = box.request("POST", path, *blocks("docs/powermeter.md", "csv"), user="acme")
    assert reply.text.count("Saved the value") == 2
    box.journal.assert_accepted(service="powermeter")


def test_the_tutorial(tmp_path):
    page = "docs/tutorial.md"
    for name, source in zip(("client.py", "test_client.py"), blocks(page, "python"), strict=True):
        (tmp_path / name).write_text(source)
    result = run(need("bash"), "-euc", "".join(blocks(page, "sh")), cwd=tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr
    for printed in ("bid.xml: accepted", "Too late", "<Success>", "3 passed"):
        assert printed in result.stdout
