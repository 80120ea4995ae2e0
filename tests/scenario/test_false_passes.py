"""A check that could not have failed is refused, and its right spelling passes."""

import shlex
import sys

import pytest
from click.testing import CliRunner
from lxml import etree

from isosim.cli.main import main
from isosim.core.errors import InputError
from isosim.scenario import reports

BID = "- example: DemandBid\n"
QUERY = f'{BID}- query: <QueryDemandBid day="$(tomorrow)"><All/></QueryDemandBid>\n'
IMPORT = "- example: NexttImport\n  capture: {id: //ISONE_ID}\n"
DOWNLOAD = f"{IMPORT}- send: GET /nextt/api/transactions/$(id)\n"
NSI = "- as: miso\n  send: GET /NSI/rest/getnsi?area=MISO&type=RT&start=202507151400&stop=202507151415\n"
CSV = (
    "- send: GET /inschedule/rest/secure/download/csv/contracts?start=07-15-2025&stop=07-15-2025\n"
)
PRINTS = """- run: [$(python), -c, "print('{\\"failed\\": 1}')"]\n"""
SILENT = "client: [$(python), -c, pass]\n"


@pytest.fixture
def problem(play):
    """Why a scenario does not load or does not pass, or else None."""

    def run(steps, head=""):
        try:
            failure = play(steps, head).failure
        except InputError as error:
            return str(error)
        return failure and failure.message

    return run


@pytest.mark.parametrize(
    ("steps", "right", "wrong", "said"),
    [
        (BID, "//Error", "//Eror", "Did you mean 'Error'?"),
        (BID, "//Fault | //faultstring", "//FixedDemand", "no 'FixedDemand'"),
        (QUERY, "//Error/Text", "//ClearedMW", "no 'ClearedMW'"),
        (QUERY, "//DemandBidHourly[@hour=25]", "//DemandBidHourly[hour=2]", "Write @hour"),
        (QUERY, "//*[@isDuplicateHour]", "//*[@isDuplicatHour]", "'isDuplicateHour'?"),
        (QUERY, "//DemandBid/*/FixedDemand[. * 2 < 0]", "//DemandBid/FixedDemand", "It is at /"),
        (QUERY, "(//DemandBid)[2]/@day", "(//DemandBid)[2]/@dya", "no 'dya'"),
        (QUERY, "//*[name() = 'Eror']", "//*[not(@hour) and Eror]", "no 'Eror'"),
        (IMPORT, "//INTERVAL_ISSUE", "//INTERVAL_ISUE", "'INTERVAL_ISSUE'?"),
        (DOWNLOAD, "//RT_STATUS[. = 'DENIED']", "//RT_STATUS[. = 'DENYED']", "'DENIED'?"),
        (NSI, "//mwDaily", "//mwDayly", "'mwDaily'?"),
        ("- example: PowerMeterHourly\n", "//*[uploadStatus='Failure']", "//*[uploadStatus='Failed']", "'Failure'?"),
        ("- example: INTSCH\n", "//result[type='ERROR']", "//result[typ='ERROR']", "'type'?"),
        (CSV, "/csv/row[999]/cell", "//rows", "'row'?"),
        ("- steer: GET /faults\n", "//faults/effect", "//faults/efect", "'effect'?"),
        ("- steer: GET /data\n", "/json/tables/nextt.hours", "/json/tabels", "'tables'?"),
        (f"{BID}- journal: all\n", "//fault", "//falt", "'fault'?"),
        (f"{BID}- journal: all\n", "//headers/X-Note", "entry/headers", "It is at /entries/entry/"),
        (f"{BID}- journal: all\n", "entry[outcome='rejected']", "entry[outcome='refused']", "no value"),
        (f"{BID}- journal: all\n", "//rule[.='emkt.schema']", "//rule[.='emkt.shema']", "'emkt.schema'?"),
        (f"{BID}- stored: emkt.DemandBid\n", "//*[hour=25]", "//*[@hour=2]", "Write hour"),
        (PRINTS, "//errors", "//faild", "'failed'?"),
    ],
)  # fmt: skip
def test_xpath_that_cannot_match(problem, steps, right, wrong, said):
    assert problem(f'{steps}  expect: {{xpath: {{"{right}": null}}}}') is None
    assert said in problem(f'{steps}  expect: {{xpath: {{"count({wrong})": 0}}}}')


@pytest.mark.parametrize(
    ("steps", "right", "wrong", "said"),
    [
        ("- {stored: nextt.hours, where: {status: %s}, expect: {count: 0}}", "DENIED", "denied", "'DENIED'?"),
        ("- {stored: nextt.hours, where: {market: {one_of: [%s]}}, expect: {count: 0}}", "RT", "rt", "'RT'?"),
        ("- {stored: nextt.transactions, where: {%s: T}, expect: {count: 0}}", "header/tag", "tag", "It is at"),
        ("- {stored: emkt.DemandBid, where: {day: %s}, expect: {count: 0}}", "2025-07-16", "07/16/2025", "holds a day"),
        ("- {stored: nextt.hours, where: {start: %s}, expect: {count: 0}}", "2025-07-16 10:00", "2025-07-16", "holds a time"),
        ("- {stored: emkt.DemandBid, where: {account: %s}, expect: {count: 0}}", "ACME", "acme", "'ACME'?"),
        ("- {journal: {service: %s, rule: emkt.schema}, expect: {count: 0}}", "emkt", "nextt", "never fires"),
        ("- {journal: {from: %s}, expect: {count: 0}}", "scenario", "client", "no `run` step"),
        (DOWNLOAD + "  expect: {xpath: {//RT_STATUS: {not: %s}}}", "DENIED", "DENYED", "'DENIED'?"),
        (BID + "  expect: {headers: {%s: null}}", "Retry-After", "Retry-Aftr", "'retry-after'?"),
        (BID + "  capture: {n: count(//%s)}", "Error", "Eror", "'Error'?"),
        (BID + "  capture: {t: string(//%s)}\n- {journal: all, expect: {text: $(t)}}", "TransactionID", "Error", "empty"),
        (BID + """- {journal: all, expect: {not_text: 'location="%s'}}""", "x", "", "it is there"),
    ],
)  # fmt: skip
def test_other_check_that_cannot_fail(problem, steps, right, wrong, said):
    assert problem(steps % right) is None
    assert said in problem(steps % wrong)


def test_a_faults_own_body_can_be_read(problem):
    steps = f"""- fault: {{type: status, body: "<down><why>x</why></down>"}}
  match: {{service: emkt}}
{BID}  expect: {{status: 503, xpath: {{/down/why: x, //Success: null}}}}"""
    assert problem(steps) is None


@pytest.mark.parametrize(
    "written", ["12.500", "1e3", "+5", "5.", ".5", "-0", "true", "007", "0x10", "9:00", "yes"]
)
def test_a_value_is_sent_as_it_is_spelt(problem, written):
    steps = f"""
        - send: POST /x
          body: <a><b/><c>old</c><d>$(v)</d><e/></a>
          set: {{//b: {written}, //e: $(v)}}
          replace: {{old: {written}}}
          headers: {{X-A: {written}}}
          expect: {{status: 404}}
        - journal: {{service: http}}
          expect:
            text: <b>{written}</b><c>{written}</c><d>{written}</d><e>{written}</e>
            xpath: {{"count(//request/headers/*[. = '{written}'])": 1}}
    """
    assert problem(steps, f"values: {{v: {written}}}\n") is None


def test_a_command_gets_values_as_they_are_spelt(problem):
    steps = """
        - run: [$(python), -c, "import os, sys; print(sys.argv[1], os.environ['A'])", 1.10]
          env: {A: 2.50}
          expect: {text: 1.10 2.50}
    """
    assert problem(steps) is None


@pytest.mark.parametrize(
    ("expect", "passes"),
    [
        ("text: 12.550", True),
        ("text: 12.500", False),
        ("text: [$(v)]", False),
        ("not_text: 12.500", True),
        ("xpath: {//mw: {contains: 12.500}}", False),
        ("xpath: {//mw: 12.5500}", True),
        ("xpath: {//mw: '12.550'}", True),
        ("xpath: {//mw: {above: $(v)}}", True),
    ],
)
def test_a_number_is_looked_for_as_it_is_spelt(problem, expect, passes):
    step = f"""- run: [$(python), -c, "print('{{\\"mw\\": 12.550}}')"]\n  expect: {{{expect}}}"""
    found = problem(step, "for_each: [{v: 12.500}]\n")
    assert found is None if passes else "12.500" in found


def test_a_spelt_value_is_still_a_number_or_a_boolean(problem):
    steps = """
        - {steer: PUT /clock, with: {speed: 0.00}, expect: {status: +200}}
        - {example: DemandBid, day: $(tomorrow), verbatim: False}
        - {tag: T, with: {path: [MISO, PJM], profile: [{start: 2025-07-16 10:00, end: 2025-07-16 11:00, mw: $(v)}]}, expect: {xpath: {//profile/mw: 12.5}}}
    """
    assert problem(steps, "values: {v: 12.50}\nworld: {extends: demo, seed: +7}\n") is None


def test_a_client_that_sent_nothing_is_not_clean(play):
    steps = f"{BID}- run: client\n- journal: "
    assert (
        "client's requests" in play(steps + "all\n  expect: {clean: true}", SILENT).failure.message
    )
    result = play(steps + "{from: client}\n  expect: {count: 0, clean: true}", SILENT)
    assert reports.warnings(result) == [
        f"{result.case.path}:7: the client sent no request to the sandbox"
    ]


@pytest.mark.parametrize(
    ("steps", "said"),
    [
        (f"{BID}  expect: {{status: 200}}", None),
        (f"{BID}  day: $(today)\n  expect: {{status: 200}}", "the outcome was rejected"),
        (f"{BID}  day: $(today)\n  expect: {{status: 200, text: ORA-20034}}", None),
        (
            f"- {{fault: outage, match: {{service: nextt}}}}\n{BID}",
            "outage fault matched no request",
        ),
        (f"- {{fault: outage, match: {{service: emkt}}}}\n{BID}  expect: {{status: 503}}", None),
    ],
)
def test_a_pass_that_shows_little_draws_a_warning(play, steps, said):
    result = play(steps)
    assert result.failure is None
    assert [said in warning for warning in reports.warnings(result)] == [True] * bool(said)


def run(server, *words):
    return CliRunner().invoke(main, ["run", "--url", server.url, *map(str, words)])


def test_a_pass_without_the_users_client_says_so(iso_server, write):
    unused = run(iso_server, write(BID), "--client", shlex.quote(sys.executable))
    assert (unused.exit_code, "--client was not run" in unused.stderr) == (0, True)
    assert "reference client was run" in run(iso_server, "long-day").stderr
    assert run(iso_server, write(BID)).stderr == ""


@pytest.mark.parametrize("name", ["trial.isosim.yaml", "missing.isosim.yaml"])
def test_an_earlier_report_does_not_outlive_a_run_that_cannot_start(iso_server, write, name):
    report = write(BID).with_name("results.xml")
    assert run(iso_server, write(BID), "--junit", report).exit_code == 0
    assert run(iso_server, write("- clok: 1").with_name(name), "--junit", report).exit_code == 2
    assert etree.parse(report).xpath("//testsuite/@errors") == ["1"]
    assert name in etree.parse(report).findtext(".//error")


def test_a_folders_yml_file_is_not_left_out(iso_server, write):
    write(BID)
    folder = write("- stored: emkt.DemandBid", name="b.isosim.yml").parent
    assert run(iso_server, folder).stdout.endswith("1 passed, 1 failed\n")


def test_a_boolean_is_sent_as_xml_spells_it(problem):
    steps = """
        - send: POST /x
          body: <a><b/></a>
          set: {//b: True}
          expect: {status: 404}
        - journal: {service: http}
          expect: {text: <b>true</b>}
    """
    assert problem(steps) is None
