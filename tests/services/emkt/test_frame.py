"""Envelopes, statuses, schema faults, transactions and accounts."""

import shutil

import pytest

import isosim
from tests.support.emkt import (
    BY_TRANSACTION,
    DAY,
    NS,
    QUERY,
    SCHEMA,
    SOAP,
    SUBMIT,
    Answer,
    Gateway,
    demand_bid,
    envelope,
)

BID = demand_bid(7, hours=[1])
PREFIXED = BID.replace("</", "[/m:").replace("<", "<m:").replace("[", "<")
STYLES = {
    "default namespaces": f'<Envelope xmlns="{SOAP}"><Header/><Body>'
    f'<SubmitRequest xmlns="{NS}">{BID}</SubmitRequest></Body></Envelope>',
    "prefixes on the envelope": f'<?xml version="1.0"?><e:Envelope xmlns:e="{SOAP}" xmlns:m="{NS}">'
    f"<e:Body><m:SubmitRequest>{PREFIXED}</m:SubmitRequest></e:Body></e:Envelope>",
    "encodingStyle and single quotes": envelope("SubmitRequest", BID)
    .replace("<env:Envelope", '<env:Envelope env:encodingStyle="x"')
    .replace('"', "'"),
    "comments and CDATA": envelope("SubmitRequest", f"<!-- a -->{BID}<?b c?>").replace(
        ">7<", "><![CDATA[ 7]]><!-- d --> <"
    ),
}


def by_transaction(gateway, *ids):
    asked = "".join(f"<TransactionID>{each}</TransactionID>" for each in ids)
    return gateway.post(BY_TRANSACTION, envelope("QueryByTransaction", asked))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("style", STYLES)
def test_every_way_to_write_an_envelope(gateway, style, encoding):
    body = STYLES[style].replace("\n", "\r\n").encode(encoding)
    transaction = Answer(gateway.post(f"{SUBMIT}/", body)).one("//TransactionID")
    assert gateway.bids().all("//FixedDemand") == ["7.0"]
    assert by_transaction(gateway, transaction).body == body


def test_reply_elements_have_no_prefix(gateway):
    assert "<Success><TransactionID>" in gateway.try_submit(BID).text


@pytest.mark.parametrize("path", [SUBMIT, QUERY, BY_TRANSACTION])
def test_http_statuses(box, gateway, path):
    assert box.request("POST", path, "<a/>").status == 401
    wrong_method = box.request("GET", path, user="acme")
    assert (wrong_method.status, wrong_method.headers["allow"]) == (405, "POST")
    assert gateway.post(f"{path}x", "<a/>").rules == ["http.not-found"]
    for content_type in ("application/xml", "application/soap+xml", None):
        refused = gateway.post(path, "<a/>", content_type=content_type)
        assert (refused.status, refused.rules) == (400, ["emkt.content-type"])
    assert gateway.post(path, "<a/>", content_type="Text/XML; charset=utf-8").status == 200


def test_the_body_limit(box, gateway):
    body = envelope("SubmitRequest", BID)
    box.world.patch(limits={"body_bytes": len(body)})
    refused = gateway.post(SUBMIT, body + " ")
    assert (refused.status, refused.rules) == (413, ["http.body-too-large"])
    assert "limits.body_bytes" in refused.text
    assert box.tables() == {}
    assert gateway.post(SUBMIT, body).rules == []


def test_a_reply_is_bounded_like_a_request(box, gateway):
    box.world.patch(limits={"body_bytes": 5000})
    nodes = f'<QueryNodeList day="{DAY}"/>'
    gateway.query(nodes)
    assert gateway.try_query(*[nodes] * 10).rules == ["emkt.reply-too-large"]


def test_one_query_is_bounded_by_the_limit_on_replies(box, gateway):
    nodes = f'<QueryNodeList day="{DAY}"/>'
    size = len(gateway.query(nodes).text.encode())
    box.world.patch(limits={"reply_bytes": size})
    gateway.query(nodes)
    box.world.patch(limits={"reply_bytes": size - 1})
    refused = gateway.try_query(nodes)
    assert refused.rules == ["emkt.reply-too-large"]
    assert "limits.reply_bytes" in refused.text


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))


@pytest.mark.parametrize(
    ("body", "rule", "line"),
    [
        (" ", "malformed-xml", 1),
        ("hello", "malformed-xml", 1),
        (envelope("SubmitRequest", "\n<DemandBid>R&D</DemandBid>"), "malformed-xml", 3),
        (b"<a>\xff</a>", "malformed-xml", 1),
        ("\n<!DOCTYPE Envelope>" + envelope("SubmitRequest", BID), "doctype", 2),
        (f'<!DOCTYPE a [<!ENTITY e0 "ha">{LAUGHS}]><a>&e12;</a>', "doctype", 1),
        (
            '<!DOCTYPE a [<!ENTITY e SYSTEM "nothing.txt">]><a>&e;</a>'.encode("utf-16"),
            "doctype",
            1,
        ),
        (envelope("SubmitRequest", "<a>" * 62 + "</a>" * 62), "xml-too-deep", 2),
        ("<a>" * 65 + "</a>" * 65, "xml-too-deep", 1),
        ("<a>" * 100_000, "xml-too-deep", 1),
        (envelope("QueryRequest", "<QueryBidNodes/>"), "wrong-url", 1),
        (envelope("SubmitRequest", demand_bid(day="9999-12-31")), "no-such-market", 2),
        (envelope("SubmitRequest", demand_bid(day="0001-01-01")), "no-such-market", 2),
        (envelope("SubmitRequest", demand_bid(day="12025-01-01")), "no-such-market", 2),
        (envelope("SubmitRequest", demand_bid(node="&lt;b&gt;")), "unknown-location", 2),
    ],
    ids=lambda value: repr(value)[-24:],
)
def test_bad_requests_get_an_error_and_change_nothing(box, gateway, body, rule, line):
    answer = Answer(gateway.post(SUBMIT, body))
    assert (answer.rules, answer.lines) == ([f"emkt.{rule}"], [line])
    assert box.tables() == {}


def test_64_levels_are_within_the_limit(gateway):
    assert gateway.try_submit("<a>" * 61 + "</a>" * 61).rules == ["emkt.schema"]


def test_the_schema_fault_is_the_recorded_one(box, gateway):
    reply = gateway.try_query(f'<QueryDemandBid day="{DAY}"/>')
    assert reply.text == (
        "<?xml version='1.0' encoding='UTF-8'?>"
        '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>'
        "<faultcode>Client</faultcode><faultstring>cvc-complex-type.2.4.b: The content of element "
        f"""'QueryDemandBid' is not complete. One of '{{"{NS}":All, "{NS}":LocationName, """
        f""""{NS}":PortfolioName}}' is expected.</faultstring></Body></Envelope>"""
    )
    assert box.journal.last().findings[0].line == 2


def test_an_unknown_query_is_answered_with_the_live_list(gateway):
    assert gateway.try_query("<QueryASBilaterals/>").fault.startswith(
        "cvc-complex-type.2.4.a: Invalid content was found starting with element "
        f"""'{{"{NS}":QueryASBilaterals}}'. One of '{{"{NS}":QueryBindingLimits, "{NS}":QueryBidNodes, """
    )


def test_an_empty_type_takes_no_children(gateway):
    assert gateway.try_query("<QueryBidNodes><All/></QueryBidNodes>").fault == (
        "cvc-complex-type.2.1: Element 'QueryBidNodes' must have no character or element "
        "information item [children], because the type's content type is empty."
    )


@pytest.mark.parametrize(
    ("message", "start"),
    [
        (demand_bid("abc"), "cvc-datatype-valid.1.2.1: 'abc' is not a valid value for 'decimal'."),
        (demand_bid("1e999999"), "cvc-datatype-valid.1.2.1: '1e999999' is not a valid value"),
        (
            demand_bid(day="7/16/2025"),
            "cvc-datatype-valid.1.2.1: '7/16/2025' is not a valid value for 'date'.",
        ),
        (
            demand_bid("1.25"),
            "cvc-fractionDigits-valid: Value '1.25' has 2 fraction digits, but the number of fraction digits has been limited to 1.",
        ),
        (demand_bid(10_000_000), "cvc-maxInclusive-valid: Value '10000000'"),
        (
            demand_bid(hours=[1, 25]),
            "cvc-maxInclusive-valid: Value '25' is not facet-valid with respect to maxInclusive '24' for type 'HourEndingType'.",
        ),
        (demand_bid(hours=[0]), "cvc-minInclusive-valid: Value '00'"),
        (
            '<DemandBid location="1"/>',
            "cvc-complex-type.4: Attribute 'day' must appear on element 'DemandBid'.",
        ),
        (BID.replace("day=", 'x="1" day='), "cvc-complex-type.3.2.2: Attribute 'x' is not allowed"),
        (
            BID.replace("\n", "words"),
            "cvc-complex-type.2.3: Element 'DemandBid' cannot have character",
        ),
        (
            demand_bid(hours=[1] * 26),
            "cvc-complex-type.2.4.d: Invalid content was found starting with element 'DemandBidHourly'.",
        ),
        (
            '<Portfolios><Portfolio name="a" action="create"/></Portfolios>',
            "cvc-enumeration-valid: Value 'create' is not facet-valid with respect to enumeration '[Create, Replace, Remove, AddTo, RemoveFrom]'.",
        ),
        (f'<Portfolios><Portfolio name="{"n" * 41}"/></Portfolios>', "cvc-maxLength-valid"),
    ],
    ids=lambda value: value[:28],
)
def test_schema_faults_use_the_words_of_xerces(gateway, message, start):
    assert gateway.try_submit(BID, message).fault.startswith(start)


def test_the_largest_mw_is_accepted(gateway):
    gateway.submit(demand_bid("9999999.90", hours=[24]))
    assert gateway.bids().one("//FixedDemand") == "9999999.9"


def test_a_fault_names_a_prefixed_element_as_it_was_written(gateway):
    body = STYLES["prefixes on the envelope"].replace(' hour="01"', "")
    fault = Answer(gateway.post(SUBMIT, body)).fault
    assert fault.endswith("must appear on element 'm:DemandBidHourly'.")


@pytest.mark.parametrize(
    ("body", "rule", "code"),
    [
        (f'<SubmitRequest xmlns="{NS}">{BID}</SubmitRequest>', "not-soap", "elt.1.a"),
        (envelope("SubmitRequest", BID).replace(SOAP, "urn:soap12"), "not-soap", "elt.1.a"),
        (f'<Envelope xmlns="{SOAP}"/>', "not-soap", "complex-type.2.4.b"),
        (f'<Envelope xmlns="{SOAP}"><Body/></Envelope>', "not-soap", "complex-type.2.4.b"),
        (f'<Envelope xmlns="{SOAP}"><Body/><Header/></Envelope>', "not-soap", "complex-type.2.4.d"),
        (
            f'<Envelope xmlns="{SOAP}"><Body><a/><b/></Body></Envelope>',
            "not-soap",
            "complex-type.2.4.d",
        ),
        (envelope("SubmitRequest", BID).replace(NS, "urn:other"), "schema", "elt.1.a"),
    ],
    ids=range(7),
)
def test_a_bad_envelope_is_a_schema_fault(gateway, body, rule, code):
    answer = Answer(gateway.post(SUBMIT, body))
    assert (answer.rules, answer.fault.partition(":")[0]) == ([f"emkt.{rule}"], f"cvc-{code}")


@pytest.mark.iso(world={"extends": "demo", "emkt": {"schema_errors": "error"}})
def test_schema_errors_can_come_as_the_specification_promises(gateway):
    answer = gateway.try_submit(demand_bid("x"))
    assert answer.one("Error/Text").startswith("cvc-datatype-valid")
    assert answer.lines == [3]


def test_a_live_query_without_a_description_is_not_modelled(gateway):
    answer = gateway.try_query('<QueryThresholds anything="x"><Y/></QueryThresholds>')
    assert answer.all("Error/Text") == ["The simulator does not model QueryThresholds"]


def test_several_messages_apply_and_answer_in_order(box, gateway):
    gateway.submit(demand_bid(1, hours=[1, 2]), demand_bid(2, hours=[2]))
    bids = f'<QueryDemandBid day="{DAY}"><All/></QueryDemandBid>'
    answer = gateway.query("<QueryBidNodes/>", bids, "<QueryBidNodes/>")
    assert [reply.tag for reply in answer.xml] == ["BidNodes", "DemandBidSet", "BidNodes"]
    assert answer.all("//FixedDemand") == ["1.0", "2.0"]
    assert box.journal.last().operation == "QueryBidNodes+QueryDemandBid"


def test_one_bad_query_withholds_the_others(gateway):
    bad = f'<QueryDemandBid day="{DAY}"><PortfolioName>x</PortfolioName></QueryDemandBid>'
    assert [reply.tag for reply in gateway.try_query("<QueryBidNodes/>", bad).xml] == ["Error"]


def test_transaction_ids_are_unique_and_repeat_in_another_sandbox(boxes, gateway):
    ids = [gateway.submit(BID) for _ in range(3)]
    with boxes.sandbox(now="2025-07-15 09:00") as other:
        Gateway(other).try_submit(demand_bid(node=2))
        assert [Gateway(other).submit(BID) for _ in range(3)] == ids
    assert len(set(ids)) == 3


def test_several_transactions_come_back_in_one_envelope(gateway):
    first = gateway.submit(demand_bid(1, hours=[1]))
    second = Answer(gateway.post(SUBMIT, STYLES["prefixes on the envelope"])).one("//TransactionID")
    body = Answer(by_transaction(gateway, second, first)).xml.getparent()
    assert ["".join(request.itertext()).strip() for request in body] == ["7", "1"]


def test_old_transactions_are_archived(box, gateway):
    box.world.patch(limits={"kept_message_bytes": 2 * (len(envelope("SubmitRequest", BID)) + 256)})
    first, second, _ = (gateway.submit(BID) for _ in range(3))
    assert by_transaction(gateway, first).rules == ["emkt.transaction-archived"]
    assert by_transaction(gateway, second).rules == []


def test_an_account_sees_nothing_of_another(gateway):
    transaction = gateway.submit(BID)
    bolt = gateway.of("bolt")
    assert bolt.bids().all("//DemandBid") == []
    bolt.submit(f'<DemandBid location="51291" day="{DAY}"/>')
    assert gateway.bids().all("//FixedDemand") == ["7.0"]
    for asked in (transaction, "A3433", "9" * 5000):
        answer = Answer(by_transaction(bolt, asked))
        assert (answer.xml.tag, answer.rules) == ("QueryResponse", ["emkt.unknown-transaction"])


def test_a_read_only_user_reads_but_cannot_submit(gateway):
    gateway.submit(BID)
    viewer = gateway.of("acme-ro")
    assert "access denied" in viewer.try_submit(demand_bid(1)).one("Error/Text")
    assert viewer.bids().all("//FixedDemand") == ["7.0"]


def test_suma_account_picks_among_the_users_accounts(box, gateway):
    for_bolt = {"headers": {"Suma-Account": "BOLT"}}
    assert gateway.try_submit(BID, **for_bolt).rules == ["sso.wrong-account"]
    box.world.patch(users={"acme": {"accounts": ["ACME", "BOLT"]}})
    gateway.submit(BID, **for_bolt)
    assert gateway.bids().all("//FixedDemand") == []
    assert gateway.of("bolt").bids().all("//FixedDemand") == ["7.0"]
    assert gateway.of("miso").try_submit(BID).rules == ["sso.wrong-account"]


def test_a_users_own_schemas_validate_requests(tmp_path):
    shutil.copytree(SCHEMA.parent, tmp_path, dirs_exist_ok=True)
    for name, old, new in [
        ("common.xsd", '<xs:maxInclusive value="9999999.9"/>', '<xs:maxInclusive value="50"/>'),
        ("common.xsd", '<xs:fractionDigits value="1"/>', '<xs:fractionDigits value="3"/>'),
        (
            "bids.xsd",
            '<xs:element name="Fixed',
            '<xs:element name="New" minOccurs="0"/><xs:element name="Fixed',
        ),
    ]:
        (tmp_path / name).write_text((tmp_path / name).read_text().replace(old, new))
    server = isosim.connect(isosim.create_app(schema_dir=tmp_path))
    gateway = Gateway(server.sandbox(now="2025-07-15 09:00"))
    assert "maxInclusive '50'" in gateway.try_submit(demand_bid(51)).fault
    gateway.try_submit(demand_bid(node="1" * 65))  # In our own schema this length is a guess.
    assert [finding.basis for finding in gateway.sandbox.journal.last().findings] == ["specified"]
    gateway.submit(BID.replace("<Fixed", "<New/><Fixed"))
    (ignored,) = gateway.sandbox.journal.last().findings
    assert ignored.message == "New in DemandBidHourly was ignored"
    gateway.submit(demand_bid("1.125"))
    query = envelope("QueryRequest", f'<QueryDemandBid day="{DAY}"><All/></QueryDemandBid>')
    assert "<FixedDemand>1.125<" in gateway.post(QUERY, query).text
