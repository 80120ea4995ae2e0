"""A small Power Meter client for tests."""

import csv
import io
from dataclasses import dataclass
from urllib.parse import urlencode

from lxml import etree

REST = "/powermeter/rest"
NAMESPACE = "http://www.pjm.com/soa/schemas/external/pm/v1"


def span(start=None, end=None, mw="1"):
    parts = {"startDate": start, "endDate": end, "mw": mw}
    inner = "".join(f"<{name}>{text}</{name}>" for name, text in parts.items() if text is not None)
    return f"<intervalValue>{inner}</intervalValue>\n"


def monday(clock):
    """A time on 14 July 2025, the day before the tests' usual now."""
    return f"2025-07-14T{clock}:00-04:00"


def account(meter, *spans):
    values = f"<meterValues>\n{''.join(spans)}</meterValues>"
    return f"<meterAccount><meterAccountID>{meter}</meterAccountID>{values}</meterAccount>\n"


def correction(meter, month, mw):
    value = f"<correctionValue><date>{month}</date><mw>{mw}</mw></correctionValue>"
    return f"<meterAccount><meterAccountID>{meter}</meterAccountID>{value}</meterAccount>\n"


def document(*parts, root="SubmittedMeterValues"):
    """The first part is on line 2, and the first span of the first part on line 3."""
    return f'<pm:{root} xmlns:pm="{NAMESPACE}">\n{"".join(parts)}</pm:{root}>\n'


def load_document(zone, *spans, overrides=None):
    parts = f"<zoneID>{zone}</zoneID><loadValues>\n{''.join(spans)}</loadValues>"
    if overrides is not None:
        name = "loadWithoutLossesOverrideValues"
        parts += f"<{name}>{''.join(overrides)}</{name}>"
    return document(parts, root="HourlyLoadValues")


def five_minute_csv(day, *rows):
    return "".join(f"{row}\n" for row in (f"Date,{day}", "ID,Interval Ending,Value", *rows))


def series(element):
    """The text of each value below `element`, by its start."""
    return {value.findtext("startDate"): value[-1].text for value in element}


@dataclass
class Receipt:
    body: bytes
    rules: list

    @property
    def statuses(self):
        return etree.fromstring(self.body).xpath("/UploadResults/uploadResult/uploadStatus/text()")

    @property
    def descriptions(self):
        return etree.fromstring(self.body).xpath("//uploadStatusDescription/text()")


class PowerMeter:
    def __init__(self, box):
        self.box = box

    def send(self, body, kind="xml/dailysubmission", user="acme"):
        reply = self.box.request("POST", f"{REST}/secure/upload/{kind}/", body, user=user)
        assert reply.status == 200, reply.text
        return Receipt(reply.body, reply.rules)

    def upload(self, meter, *spans, user="acme"):
        return self.send(document(account(meter, *spans)), user=user)

    def csv(self, body, user="acme"):
        return self.send(body, "csv/fiveminutesubmission", user)

    def load(self, *spans, zone=13, overrides=None, user="bolt"):
        return self.send(
            load_document(zone, *spans, overrides=overrides), "xml/loadsubmission", user
        )

    def correct(self, *corrections, user="acme"):
        return self.send(document(*corrections), "xml/monthlycorrection", user)

    def get(self, kind, user="acme", **query):
        path = f"{REST}/secure/download/{kind}?{urlencode(query)}"
        return self.box.request("GET", path, user=user)

    def xml(self, report, user="acme", **query):
        reply = self.get(f"xml/{report}", user, **query)
        assert reply.status == 200, reply.text
        return etree.fromstring(reply.body)

    def rows(self, report, user="acme", **query):
        reply = self.get(f"csv/{report}", user, **query)
        assert reply.status == 200, reply.text
        return list(csv.reader(io.StringIO(reply.text)))

    def hourly(self, meter, user="acme", **query):
        found = self.xml("dailysubmission", user, id=meter, **query).find("*/hourlyMeterValues")
        return {} if found is None else series(found)

    def five_minute(self, meter, user="acme", **query):
        root = self.xml("fiveminutesubmission", user, id=meter, **query)
        found = root.find("*/fiveMinuteMeterValues")
        return {} if found is None else series(found)

    def findings(self):
        """The rule and line of each finding on the latest request."""
        entry = self.box.journal.last(service="powermeter")
        return [(f.rule.removeprefix("powermeter."), f.line) for f in entry.findings]

    def stored(self):
        """The tables that hold submitted values."""
        tables = self.box.tables().keys() - {"powermeter.failed"}
        return {name: self.box.data(name) for name in tables if name.startswith("powermeter.")}


def play(box, sample):
    """Send an example, after those that it needs, and return the reply."""
    for request in (*sample.after, sample):
        box.clock.set(request.at)
        reply = box.request(request.method, request.target, request.body, user=request.user)
    return reply
