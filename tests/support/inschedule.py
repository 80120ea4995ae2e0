"""Talks to InSchedule as a client would."""

import csv
import io
from dataclasses import dataclass
from decimal import Decimal
from urllib.parse import urlencode
from xml.etree import ElementTree

UPLOAD = "/inschedule/rest/secure/upload/file/"
DOWNLOAD = "/inschedule/rest/secure/download/csv/"
CONTRACT = 123456789


def intsch(*hours, day="07/16/2025", stop=None, contract=CONTRACT):
    """The hours begin on line 5."""
    return "\n".join(["* INTSCH *", str(contract), day, stop or day, *hours, ""])


def engrec(*hours, day="07/10/2025", contract=CONTRACT):
    """The hours begin on line 4."""
    return "\n".join(["* ENGREC *", str(contract), day, *hours, "-", ""])


@dataclass
class Answer:
    """`findings` are the journal's, as (rule without its prefix, line)."""

    status: int
    body: bytes
    successful: bool
    results: list
    findings: list

    @property
    def messages(self):
        return [message for _, _, message in self.results]


class ScheduleRow:
    """A row of the schedules download, read by position."""

    def __init__(self, cells):
        assert len(cells) == 65
        self.contract, self.day = int(cells[0]), cells[1]
        self.statuses = {cells[2]: cells[3], cells[4]: cells[5]}
        self.confirmed, self.pending = numbers(cells[13:38]), numbers(cells[38:63])
        self.confirmed_total, self.pending_total = numbers(cells[63:])


def numbers(cells):
    return [Decimal(cell) if cell else None for cell in cells]


class InSchedule:
    def __init__(self, box):
        self.box = box

    def upload(self, file, user="acme", name=""):
        reply = self.box.request("POST", UPLOAD + name, file, user=user, content_type="text/plain")
        root = ElementTree.fromstring(reply.body)
        results = [
            (r.findtext("type"), int(r.findtext("lineNumber", "0")) or None, r.findtext("message"))
            for r in root.iter("result")
        ]
        successful = {"true": True, "false": False}[root.findtext("successful")]
        return Answer(reply.status, reply.body, successful, results, self.findings())

    def findings(self):
        entry = self.box.journal.last(service="inschedule")
        return [(f.rule.removeprefix("inschedule."), f.line) for f in entry.findings]

    def download(self, report, user="acme", **parameters):
        reply = self.box.request("GET", f"{DOWNLOAD}{report}?{urlencode(parameters)}", user=user)
        assert (reply.status, reply.headers["content-type"]) == (200, "text/csv; charset=utf-8")
        return list(csv.reader(io.StringIO(reply.text, newline="")))

    def schedules(self, start="07-16-2025", **parameters):
        return [ScheduleRow(row) for row in self.download("schedules", start=start, **parameters)]

    def reconciled(self, start="07-10-2025", **parameters):
        """The 25 hours by (contract, date)."""
        rows = self.download("reconciliations", start=start, **parameters)
        return {(int(row[0]), row[1]): numbers(row[8:33]) for row in rows}

    def stored(self):
        return self.box.data("inschedule.schedules") + self.box.data("inschedule.reconciliations")
