"""What holds for every submit message. A family's tests subclass `Contract` and list `CASES`."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal, InvalidOperation

from lxml import etree

from isosim.services.emkt.catalog import SUBMITS
from isosim.services.emkt.messages.record import Shape
from tests.support.emkt import envelope


@dataclass(frozen=True, kw_only=True)
class Case:
    """XML as acme sends it at 09:00 on 2025-07-15. Each `*_reads` is what `query` then returns.

    `full` uses every field, in several messages if need be. Reads are the content of the reply
    element. `delete` is None where nothing can be deleted, `closes` where there is no deadline,
    and `denied` (the rule that bolt gets for `full`) where the location is open to all.
    """

    name: str
    setup: tuple[str, ...] = ()
    full: str
    query: str
    full_reads: str | None = None
    change: str | None
    change_reads: str | None = None
    delete: str | None
    delete_reads: str = ""
    closes: str | None
    denied: str | None = "emkt.access-denied"


class Contract:
    """A subclass sets `CASES`. Tests that do not apply to a case are not generated for it."""

    CASES = ()

    def __init_subclass__(cls):
        for test in (name for name in vars(Contract) if name.startswith("test_")):
            if not cls.cases_for(test):
                setattr(cls, test, None)

    @classmethod
    def cases_for(cls, test):
        """The second word of a test's name is the field that a case needs for it."""
        return [case for case in cls.CASES if getattr(case, test.split("_")[1])]

    def pytest_generate_tests(self, metafunc):
        listed = self.cases_for(metafunc.function.__name__)
        metafunc.parametrize("case", listed, ids=lambda case: case.name)

    def test_full_message_uses_every_field(self, case):
        sent = [e for e in _parse(case.full) if e.tag == case.name]
        assert _unused(SUBMITS[case.name].shape, sent, case.name) == []

    def test_full_message_reads_back(self, gateway, case):
        gateway.submit(*case.setup, case.full)
        assert _stored(gateway, case) == values(case.full_reads or case.full)

    def test_change_reads_back(self, gateway, case):
        gateway.submit(*case.setup, case.full)
        gateway.submit(case.change)
        assert _stored(gateway, case) == values(case.change_reads or case.change)

    def test_delete_reads_back(self, gateway, case):
        gateway.submit(*case.setup, case.full)
        gateway.submit(case.delete)
        assert _stored(gateway, case) == values(case.delete_reads)

    def test_closes_at_its_deadline(self, box, gateway, case):
        if case.setup:
            gateway.submit(*case.setup)
        box.clock.set(case.closes)
        before = box.tables()
        assert gateway.try_submit(case.full).rules == ["emkt.market-closed"]
        assert box.tables() == before

    def test_closes_no_earlier(self, box, gateway, case):
        if case.setup:
            gateway.submit(*case.setup)
        box.clock.set(datetime.fromisoformat(case.closes) - datetime.resolution)
        assert gateway.try_submit(case.full).rules == []

    def test_denied_to_another_account(self, gateway, case):
        if case.setup:
            gateway.submit(*case.setup)
        assert case.denied in gateway.of("bolt").try_submit(case.full).rules

    def test_full_message_is_hidden_from_another_account(self, gateway, case):
        before = gateway.of("bolt").try_query(case.query).text
        gateway.submit(*case.setup, case.full)
        assert gateway.of("bolt").try_query(case.query).text == before


def values(xml):
    """Comparable however numbers, times and white space are spelt."""
    return [_value(element) for element in _parse(xml)]


def _stored(gateway, case):
    return [_value(element) for reply in gateway.query(case.query).xml for element in reply]


def _parse(xml):
    payload = etree.fromstring(envelope("SubmitRequest", xml))[0][0]
    for element in payload.iter("*"):
        element.tag = etree.QName(element).localname
    return payload


def _value(element):
    attributes = {name: _plain(text) for name, text in element.items()}
    if attributes.get("isDuplicateHour") == "false":
        del attributes["isDuplicateHour"]
    return element.tag, attributes, _plain(element.text or ""), [_value(c) for c in element]


def _plain(text):
    try:
        return Decimal(text)
    except InvalidOperation:
        try:
            return datetime.fromisoformat(text)
        except ValueError:
            return text.strip()


def _unused(shape, elements, path):
    attributes = shape.attributes.keys() - {"isDuplicateHour"}
    unused = [f"{path}/@{name}" for name in attributes if not any(e.get(name) for e in elements)]
    for name, field in shape.elements.items():
        children = [child for element in elements for child in element.findall(name)]
        if not children:
            unused.append(f"{path}/{name}")
        elif isinstance(field.type, Shape):
            unused += _unused(field.type, children, f"{path}/{name}")
    return unused
