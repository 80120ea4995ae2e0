"""A schema refusal has the basis of the constraint that was broken."""

import pytest
from lxml import etree

from isosim.services.emkt.messages.constraints import MARKS
from tests.support.ancillary import DSR, fields, hourly, message
from tests.support.emkt import DAY, SCHEMA, demand_bid
from tests.support.transactions import prd_hour, segments, up_to

UNIT = 90000001


def bid(content="", attributes='hour="01"'):
    return message("DemandBid", 51291, f"<DemandBidHourly {attributes}>{content}</DemandBidHourly>")


def virtual(hours):
    return message(
        "VirtualBid", 51291, f"<Increment>{hourly('VirtualBid', 1, '') * hours}</Increment>"
    )


def restriction(content):
    name = "ScheduleRestriction"
    return f'<{name} location="{UNIT}" schedule="1" day="{DAY}">{content}</{name}>'


def schedule_list(**values):
    schedule = f'<UnitSchedule schedule="2">{fields(**values)}</UnitSchedule>'
    return f'<UnitSchedules location="{UNIT}">{schedule}</UnitSchedules>'


def ramp_rates(content):
    return message("UnitRampRates", UNIT, content)


def query(name, content=""):
    return f'<{name} day="{DAY}">{content}</{name}>'


def basis(box):
    (finding,) = box.journal.last().findings
    assert finding.rule == "emkt.schema"
    return finding.basis


TOO_MANY = segments(*((number, 1, 1) for number in range(1, 22)))
SPECIFIED = {
    "2.2.3 decimals of MW": bid(fields(FixedDemand="1.25")),
    "2.2.3 MW are numbers": bid(fields(FixedDemand="many")),
    "2.2.3 no text in a complex type": bid("text"),
    "2.2.4 hours end at 24": bid(attributes='hour="25"'),
    "4.5 namespace": '<DemandBid xmlns="urn:other"/>',
    "4.9.1 case": bid(fields(fixedDemand=1)),
    "4.9.3 isDuplicateHour": bid(attributes='hour="02" isDuplicate="true"'),
    "4.11.2 hour required": bid(attributes=""),
    "4.11.2 25 hours": demand_bid(hours=[1] * 26),
    "4.11.2 20 segments": bid(f"<PriceSensitiveDemand>{TOO_MANY}</PriceSensitiveDemand>"),
    "4.11.2 one FixedDemand": bid(fields(FixedDemand=1) * 2),
    "4.23.2 one decimal": up_to(number="1.25"),
    "4.24.2 MinMW required": prd_hour(MaxMW=5),
    "4.24.2 MaxMW required": prd_hour(MinMW=5),
    "ScheduleName of 8": schedule_list(ScheduleName="x" * 9),
    "1 to 25 hours of ramp rates": ramp_rates(""),
}
ASSUMED = {
    "length of a location": demand_bid(node="1" * 65),
    "length of a description": schedule_list(ScheduleDescription="x" * 256),
    "digits of an id": up_to(number="1" * 16 + ".1"),
    "decimals of a type that is not defined": message(
        "DSRDetail", DSR, fields(NotificationTime="1.125")
    ),
    "MWType lent to a Numeric": restriction(fields(TransitionMW="1.25")),
    "hours repeated as necessary": virtual(26),
    "order of optional elements": bid("<PriceSensitiveDemand/>" + fields(FixedDemand=1)),
    "order of required elements": prd_hour(MinMW=1, MaxMW=5),
    "an element printed two ways": restriction(fields(RestrictionTypeOther="x")),
    "an attribute printed two ways": ramp_rates('<UnitRampRateHourly hour="02" isDuplicate="1"/>'),
    "a message printed two ways": "<UnitLimitationDelete/>",
    "both spellings": restriction(fields(TransitionMWAtoB=1, TransitionMWAtob=1)),
    "a name in the redline": message("RegulationOffer", UNIT, fields(PerformanceOfferPrice=1)),
    "nil": bid('<FixedDemand xsi:nil="true"/>'),
}


@pytest.mark.parametrize("name", SPECIFIED | ASSUMED)
def test_a_submit_is_refused_with_the_basis_of_its_constraint(box, gateway, name):
    gateway.try_submit((SPECIFIED | ASSUMED)[name])
    assert basis(box) == ("specified" if name in SPECIFIED else "assumed")


@pytest.mark.parametrize(
    ("xml", "expected"),
    [
        (query("QueryASBilaterals"), "observed"),
        (query("QueryRTSynchronizedReserveAward"), "observed"),
        (query("QueryRegulationResults", "<All/>"), "observed"),
        (query("QueryDASynchronizedReserveAward"), "specified"),
        (query("QueryBindingLimits", "<All/>"), "specified"),
        (query("QueryDemandBid", fields(LocationName=1, PortfolioName="a")), "specified"),
        (query("QueryDemandBid", fields(PortfolioName="a" * 41)), "specified"),
        (query("QueryRegulationAward", "<All/><Hour>25</Hour>"), "specified"),
        ("<QueryBindingLimits/>", "specified"),
        ("<QueryNodeList/>", "assumed"),
        (query("QueryIFPUnitOffer"), "assumed"),
        (query("QueryPseudoTieTransactionResults", fields(SourceLocationName=1)), "assumed"),
    ],
)
def test_only_the_recorded_faults_are_observed(box, gateway, xml, expected):
    gateway.try_query(xml)
    assert basis(box) == expected


def test_every_mark_names_a_constraint_that_can_be_read_there():
    facets = {"minInclusive", "maxInclusive", "fractionDigits", "minLength", "maxLength"}
    allowed = {
        "element": facets | {"minOccurs", "maxOccurs", "use", "choice", "content"},
        "attribute": facets | {"use"},
        "choice": {"minOccurs", "maxOccurs"},
        "complexType": {"names"},
    }
    marks = [
        mark
        for file in SCHEMA.parent.glob("*.xsd")
        for mark in etree.parse(file).xpath("//@b:*", namespaces={"b": MARKS})
        if etree.QName(mark.attrname).localname != "doubtful"
    ]
    assert marks
    for mark in marks:
        part = mark.getparent()
        own = {"base", *(etree.QName(each).localname for each in part.iter("*"))}
        assert etree.QName(mark.attrname).localname in ("assumed", "observed")
        assert set(mark.split()) <= allowed.get(etree.QName(part).localname, own), part.attrib
