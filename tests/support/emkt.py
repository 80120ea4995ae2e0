"""A Markets Gateway client for tests. It checks every reply against the schema."""

from functools import cache

from lxml import etree

from tests.support.programs import ROOT

NS = "http://emkt.pjm.com/emkt/xml"
SOAP = "http://schemas.xmlsoap.org/soap/envelope/"
SCHEMA = ROOT / "schemas" / "emkt" / "emkt.xsd"
SUBMIT = "/marketsgateway/xml/submit"
QUERY = "/marketsgateway/xml/query"
BY_TRANSACTION = "/marketsgateway/xml/querybytransaction"
DAY = "2025-07-16"


def envelope(root, content):
    """The content starts on line 2."""
    return (
        f'<env:Envelope xmlns:env="{SOAP}"><env:Body><{root} xmlns="{NS}" '
        f'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">\n{content}\n'
        f"</{root}></env:Body></env:Envelope>"
    )


def demand_bid(mw=100, node=51291, day=DAY, hours=range(1, 25)):
    """One hour a line."""
    hourly = "".join(
        f'\n<DemandBidHourly hour="{hour:02d}"><FixedDemand>{mw}</FixedDemand></DemandBidHourly>'
        for hour in hours
    )
    return f'<DemandBid location="{node}" day="{day}">{hourly}</DemandBid>'


@cache
def _validators():
    import xmlschema

    return etree.XMLSchema(etree.parse(SCHEMA)), xmlschema.XMLSchema(SCHEMA)


class Answer:
    """`xml` is the reply's payload with namespaces dropped, so that XPaths use bare names."""

    def __init__(self, response):
        self.response, self.rules, self.text = response, response.rules, response.text
        assert response.status == 200, response.text
        body = etree.fromstring(response.body).find(f"{{{SOAP}}}Body")
        self.fault = body.findtext(f"{{{SOAP}}}faultstring")
        self.xml = body if self.fault else body[0]
        if not self.fault:
            by_lxml, by_xmlschema = _validators()
            by_lxml.assertValid(self.xml)
            by_xmlschema.validate(self.xml)
        for element in self.xml.iter("*"):
            element.tag = etree.QName(element).localname

    def all(self, path):
        """The text of each element or attribute that an XPath selects."""
        return [found if isinstance(found, str) else found.text for found in self.xml.xpath(path)]

    def one(self, path):
        (only,) = self.all(path)
        return only

    @property
    def lines(self):
        return [int(line) for line in self.all("Error/Line")]


class Gateway:
    def __init__(self, sandbox, user="acme"):
        self.sandbox, self.user = sandbox, user

    def of(self, user):
        return Gateway(self.sandbox, user)

    def post(self, path, body, **options):
        return self.sandbox.request("POST", path, body, user=self.user, **options)

    def try_submit(self, *messages, **options):
        return Answer(self.post(SUBMIT, envelope("SubmitRequest", "\n".join(messages)), **options))

    def try_query(self, *queries, **options):
        return Answer(self.post(QUERY, envelope("QueryRequest", "\n".join(queries)), **options))

    def submit(self, *messages, **options):
        """It must be accepted. Returns the transaction id."""
        answer = self.try_submit(*messages, **options)
        assert not answer.rules, answer.text
        return answer.one("Success/TransactionID")

    def query(self, *queries, **options):
        answer = self.try_query(*queries, **options)
        assert not answer.rules, answer.text
        return answer

    def bids(self, day=DAY, selector="<All/>", **options):
        return self.query(f'<QueryDemandBid day="{day}">{selector}</QueryDemandBid>', **options)
