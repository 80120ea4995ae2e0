"""The examples in the docs, with small clients to drive."""

import re

from tests.support.load import HEADLESS, paced
from tests.support.manual import blocks
from tests.support.programs import need

GATEWAY = """
import re, requests

class Gateway:
    def __init__(self, url, user, password):
        self.url, self.http = url, requests.Session()
        login = {"X-OpenAM-Username": user, "X-OpenAM-Password": password}
        token = self.http.post(f"{url}/access/authenticate", headers=login).json()["tokenId"]
        self.http.headers.update({"Cookie": f"pjmauth={token}", "Content-Type": "text/xml"})

    def send(self, kind, content):
        body = (f'<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><{kind}Request '
                f'xmlns="http://emkt.pjm.com/emkt/xml">{content}</{kind}Request></Body></Envelope>')
        return self.http.post(f"{self.url}/marketsgateway/xml/{kind.lower()}", body).text

    def bid(self, node, day, mw):
        self.send("Submit", f'<DemandBid location="{node}" day="{day}"><DemandBidHourly hour="01">'
                  f'<FixedDemand>{mw}</FixedDemand></DemandBidHourly></DemandBid>')

    def read_bid(self, node, day):
        reply = self.send("Query", f'<QueryDemandBid day="{day}"><All/></QueryDemandBid>')
        return float(re.search("<FixedDemand>([^<]*)", reply)[1])
"""
SUBMIT = """mkdir only-the-first 2> /dev/null && { echo No bids today >&2; exit 3; }
curl -fsS -X POST "$ISOSIM_URL/access/authenticate" \\
  -H "X-OpenAM-Username: $ISOSIM_USER" -H "X-OpenAM-Password: $ISOSIM_PASSWORD"
"""


def test_a_python_client_is_timed_and_caught_when_it_ignores_refusals(load, iso_server, tmp_path):
    example = blocks("docs/load.md", "python")[0]
    (tmp_path / "my_gateway.py").write_text(GATEWAY)
    (tmp_path / "mine.py").write_text(example)
    (tmp_path / "late.py").write_text(example.replace('"10:', '"11:'))
    good, late = (
        load(*paced(f), "--host", iso_server.url, *HEADLESS) for f in ("mine.py", "late.py")
    )
    assert good.status() == 0, good.output
    assert re.search(r"CALL +bid +[1-9]", good.output)
    assert late.status() == 1
    assert "the client did not report them all" in late.output
    assert "acknowledged items were lost" in late.output


def test_a_command_is_timed_and_its_exit_status_counts(load, iso_server, tmp_path):
    need("curl"), need("sh")
    (tmp_path / "mine.py").write_text(blocks("docs/load.md", "python")[1])
    (tmp_path / "submit.sh").write_text(SUBMIT)
    options = "--host", iso_server.url, *HEADLESS, "-u", 2, "--world", "demo"
    mine = load(*paced("mine.py"), *options)
    assert mine.status() == 1
    assert re.search(r"COMMAND +submit +([2-9]|\d\d+) +1\(", mine.output), mine.output
    assert "exit status 3: No bids today" in mine.output
