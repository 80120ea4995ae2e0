"""The cases of the Markets Gateway and of sign-on."""

from isosim.services.emkt import catalog
from tests.support.emkt import QUERY, SUBMIT, demand_bid, envelope
from tests.support.everything import examples
from tests.support.relaxing.case import Case, at


def submit(content, user="acme", **options):
    body = envelope("SubmitRequest", content)
    return lambda box: box.request("POST", SUBMIT, body, user=user, **options).text


def query(content):
    return lambda box: (
        box.request("POST", QUERY, envelope("QueryRequest", content), user="acme").text
    )


def message(name, content, shows, attributes='location="90000001"', *, read=None, **rest):
    """It is read back by the example query of the message's own section."""
    section = catalog.SUBMITS[name].section
    asked = [examples()["emkt", q.name] for q in catalog.QUERIES.values() if q.section == section]

    def read_all(box):
        return "".join(box.request("POST", QUERY, q.body, user="acme").text for q in asked)

    day = ' day="2025-07-16"' * ("day" in catalog.SUBMITS[name].shape.attributes)
    day *= "day=" not in attributes
    return Case(
        submit(f"<{name} {attributes}{day}>{content}</{name}>"), shows, read or read_all, **rest
    )


def hourly(name, content, shows, *attributes, **rest):
    content = f'<{name}Hourly hour="08">{content}</{name}Hourly>'
    return message(name, content, shows, *attributes, **rest)


def tags(**values):
    return "".join(f"<{name}>{value}</{name}>" for name, value in values.items())


def segment(number, mw=1, price=1, name="BidSegment"):
    return f'<{name} id="{number}">{tags(MW=mw, Price=price)}</{name}>'


def curve(*points):
    return "".join(f'<OfferSegment MW="{mw}" price="{price}"/>' for mw, price in points)


def decrement(segments):
    return f'<Decrement><VirtualBidHourly hour="08">{segments}</VirtualBidHourly></Decrement>'


def factors(bus, factor):
    return f'<AggregateNode location="51291"><BusNode location="{bus}" factor="{factor}"/></AggregateNode>'


def limitation(kind="Cooling Water", start="16T00:00", end="18T00:00", hours=30, first="", fuel=""):
    return f"{first}{tags(Location=90000001)}{fuel}" + tags(
        LimitationType=kind,
        StartHour=f"2025-07-{start}:00-04:00",
        EndHour=f"2025-07-{end}:00-04:00",
        HrsRemainAtFullLoad=hours,
        ReplenishedHrsAtLimitEnd=72,
        UnlimitedAtReducedOutput="true",
    )


def exception(start="16", end="22", why="Again"):
    return tags(
        Location=90000001,
        MinimumRuntimeLimit=12,
        MinimumDowntimeLimit=10,
        MaximumDailyStartsLimit=1,
        MaximumWeeklyStartsLimit=3,
        TurnDownRatioLimit=1.5,
        RequestType="Temp Except",
        StartDate=f"2025-07-{start}",
        EndDate=f"2025-07-{end}",
        Status="Pending",
        Justification=why,
    )


def portfolio(location):
    return f'<Portfolio name="East"><Location name="{location}" type="Demand"/></Portfolio>'


def up_to(shows, source=51288, sink=51291, number="123456.7", price=5, **rest):
    path = f'TransactionID="{number}" sourceLocation="{source}" sinkLocation="{sink}"'
    return hourly("UpToTransaction", tags(MW=17, Price=price), shows, path, **rest)


ZONE, DSR = 'location="51291"', 'location="91000001"'
COST, BATTERY = 'location="90000001" schedule="1"', 'location="90000005"'
GAS = tags(Primary="Gas", Sub="Natural Gas")
FUELS = tags(EnergyFuelTypes=GAS, StartupFuelTypes=GAS)
FIRST_LIMITATION = submit(tags(UnitLimitationsUpdate=limitation()))
UPDATE = tags(LimitationId=100001)
BIDS = query('<QueryDemandBid day="2025-07-16"><All/></QueryDemandBid>')
BID = demand_bid(17)

GATEWAY = {
    "content-type": Case(submit(BID, content_type="text/plain"), ">17.0<", BIDS),
    "schema": Case(submit(demand_bid("17.125")), ">17.125<", BIDS),
    "not-modelled": Case(query("<QueryOPCOutages/>"), '/xml"></QueryResponse>'),
    "market-closed": Case(submit(BID), ">17.0<", BIDS, at("2025-07-15 14:00")),
    "market-not-open-yet": message(
        "DistributionFactors",
        factors(92000001, 1),
        "92000001",
        'day="2025-07-23"',
        read=query('<QueryDistributionFactors day="2025-07-23"><All/></QueryDistributionFactors>'),
    ),
    "repeated-element": Case(submit(demand_bid(17, hours=[8, 8])), ">17.0<", BIDS),
    "access-denied": message(
        "ScheduleOffer",
        curve((117, 9)),
        '"117.0"',
        'location="90000101" schedule="1"',
        read=query('<QueryScheduleOffer location="90000101" schedule="1" day="2025-07-16"/>'),
    ),
    "node-not-biddable": message("VirtualBid", decrement(segment(1)), '"1"', 'location="1"'),
    "demand-bid-cap": Case(submit(BID), ">17.0<", BIDS, world={"bidding": {"demand_cap_mw": 9}}),
    "too-many-segments": message(
        "VirtualBid",
        decrement(segment(21)),
        'id="21"',
        ZONE,
        before=submit(
            f'<VirtualBid {ZONE} day="2025-07-16">'
            f"{decrement(''.join(map(segment, range(1, 21))))}</VirtualBid>"
        ),
    ),
    "negative-mw": message("VirtualBid", decrement(segment(1, -17)), ">-17.0<", ZONE),
    "factor-node-type": message("DistributionFactors", factors(51292, 1), "51292", ""),
    "factors-do-not-sum": message("DistributionFactors", factors(92000001, 0.5), '"0.5', ""),
    "source-is-sink": up_to('sinkLocation="51288"', sink=51288),
    "up-to-not-willing-to-pay": up_to(">17.0<", sink=51292, number=700002),
    "up-to-node-not-eligible": up_to("92000001", sink=92000001),
    "up-to-price-limit": up_to(
        ">50.01<", price="50.01", world={"bidding": {"up_to_price_limit": 50}}
    ),
    "not-price-responsive": message(
        "PRDHourlyDaily",
        f'<PRDHourly hour="08">{tags(MaxMW=17, MinMW=0)}</PRDHourly>',
        ">17.0<",
        DSR,
        world={"bidding": {"price_responsive": []}},
    ),
    "minimum-above-maximum": message(
        "DSRRegulationOffer", '<RegulationLimits minMW="5.1" maxMW="5"/>', '"5.1"', DSR
    ),
    "response-curve-order": hourly(
        "PRDResponseCurve",
        segment(1, 5, 100, "PRDResponseCurveSegment")
        + segment(2, 3, 99, "PRDResponseCurveSegment"),
        ">99.00<",
        DSR,
    ),
    "pseudo-tie-source-is-sink": hourly(
        "PseudoTieTransaction",
        segment(1, 17),
        ">17.0<",
        'sourceLocationName="51291" sinkLocationName="51291"',
    ),
    "portfolio-exists": message(
        "Portfolios",
        portfolio(51292),
        "51292",
        "",
        before=submit(tags(Portfolios=portfolio(51291))),
        read=query("<QueryPortfolios><All/></QueryPortfolios>"),
    ),
    "dsr-detail-negative-time": message("DSRDetail", tags(MinimumDownTime=-17), ">-17", DSR),
    "negative-unit-parameter": hourly("DSRUpdate", tags(NotificationTime=-17), ">-17", DSR),
    "limit-order": hourly("UnitUpdate", '<EconomicLimits minMW="217" maxMW="200"/>', '"217.0"'),
    "commit-status-not-for-unit": hourly("UnitUpdate", tags(CommitStatus="Charge"), ">Charge<"),
    "wrong-unit-kind": message("RegulationOffer", tags(EnergyStorageLoss=1), "StorageLoss>1"),
    "ramp-curve-order": message(
        "UnitRampRates",
        '<UnitRampRateHourly hour="08"><RampRateCurve><RampRate MW="19" rate="4"/>'
        '<RampRate MW="17" rate="4"/></RampRateCurve></UnitRampRateHourly>',
        '"17.0"',
    ),
    "charge-limits-missing": message(
        "UnitDetail",
        tags(
            DefaultCommitStatus="Charge",
            DefaultLimits='<Economic minMW="0" maxMW="17"/><Emergency minMW="0" maxMW="20"/>'
            '<ChargeEconomic minMW="0" maxMW="20"/>',
            DefaultRampRate=5,
        ),
        '"17.0"',
        BATTERY,
    ),
    "startup-cost-order": hourly(
        "ScheduleDetailUpdate",
        tags(StartupCosts=tags(ColdStartupCost=5, HotStartupCost=17)),
        ">17.00<",
        COST,
    ),
    "unit-dates-reversed": message(
        "ExceptionParameterLimits",
        exception("17", "16"),
        "Again",
        "",
        read=query(
            tags(
                QueryExceptionParameterLimits="<All/>"
                + tags(
                    StartDate="2025-07-16",
                    EndDate="2025-07-17",
                    Status="All",
                    RequestType="Temp Except",
                )
            )
        ),
    ),
    "parameter-exception-in-the-past": message(
        "ExceptionParameterLimits", exception("14"), "Again", ""
    ),
    "parameter-exception-exists": message(
        "ExceptionParameterLimits",
        exception(),
        "Again",
        "",
        before=submit(tags(ExceptionParameterLimits=exception(why="First"))),
    ),
    "limitation-type": message("UnitLimitationsUpdate", limitation("Emissions"), "Emissions", ""),
    "limitation-fuel": message(
        "UnitLimitationsUpdate",
        limitation(fuel=tags(UnitFuelTypes=tags(Primary="Coal", Sub="Natural Gas"))),
        "Coal",
        "",
    ),
    "limitation-times": message(
        "UnitLimitationsUpdate", limitation(start="16T00:17"), "T00:17", ""
    ),
    "limitation-ended": message(
        "UnitLimitationsUpdate",
        limitation(end="20T00:00", first=UPDATE),
        "07-20",
        "",
        before=at("2025-07-18 00:00", FIRST_LIMITATION),
    ),
    "limitation-field-fixed": message(
        "UnitLimitationsUpdate",
        limitation("Other Consumables", first=UPDATE),
        "Other",
        "",
        before=FIRST_LIMITATION,
    ),
    "schedule-name-missing": message(
        "UnitSchedules",
        f'<UnitSchedule schedule="2">{tags(ScheduleDescription="Bare")}</UnitSchedule>',
        "Bare",
    ),
    "schedule-name-taken": message(
        "DSRSchedules",
        f'<DSRSchedule schedule="2">{tags(ScheduleName="CURTAIL1")}</DSRSchedule>',
        'schedule="2"',
        DSR,
    ),
    "invalid-schedule-code": message(
        "UnitSchedules",
        f'<UnitSchedule schedule="3">{tags(ScheduleName="Third")}</UnitSchedule>',
        "Third",
        world={"schedules": {"cost_based": [1, 2]}},
    ),
    "offer-mw-not-positive": message("ScheduleOffer", curve((-17, 9)), '"-17.0"', COST),
    "offer-not-rising": message("ScheduleOffer", curve((200, 9), (117, 9)), '"117.0"', COST),
    "dsr-offer-above-cap": message(
        "DSRScheduleOffer", curve((5, 9917)), '"9917.00"', f'{DSR} schedule="1"'
    ),
    "startup-order": message(
        "ScheduleDetail",
        tags(Runtimes=tags(IntermediateStartupTime=0.5, HotStartupTime=0.51)) + FUELS,
        ">0.51<",
        COST,
    ),
    "schedule-runtime-order": message(
        "ScheduleDetail",
        tags(Runtimes=tags(HotToColdTime=0.5, HotToIntermediateTime=0.51)) + FUELS,
        ">0.51<",
        COST,
    ),
    "schedule-fuel-missing": message("ScheduleDetail", tags(OpportunityCost=17), ">17.00<", COST),
    "schedule-fuel-invalid": message(
        "ScheduleDetail", FUELS.replace("Natural Gas", "Diesel", 1), "Diesel", COST
    ),
    "parameter-limit": hourly(
        "ScheduleDetailUpdate",
        tags(MinimumRuntime=17),
        ">17.00<",
        COST,
        world={"generation": {"units": {90000001: {"parameter_limits": {"minimum_runtime": 5}}}}},
    ),
    "schedule-not-cost-based": hourly(
        "ScheduleAvailabilityUpdate",
        tags(Available="false"),
        ">false<",
        COST,
        world={"schedules": {"cost_based": [2], "price_based": [1, 99]}},
    ),
    "transition-without-dual-fuel": message(
        "ScheduleRestriction", tags(TransitionMW=17), ">17.0<", COST
    ),
    "unknown-pipeline": message(
        "ScheduleRestriction", tags(PipelineNameA="Other"), ">Other<", COST
    ),
    "nomination-type-missing": message(
        "ScheduleGasNomination",
        tags(CurrentFirmNomination=17, CurrentTotalNomination=17),
        ">17",
        f'{COST} pipelineOrLdcName="Transco"',
    ),
    "fuel-exception-hours": message(
        "FuelPriceExceptionsUpdate",
        tags(
            EndHour="2025-07-16T12:00:00-04:00",
            SourceOfFuelPrice="Broker",
            FuelHubName="M3",
            FuelPrice=4,
        ),
        "T10:17",
        f'{COST} startHour="2025-07-16T10:17:00-04:00"',
    ),
    "negative-ancillary-offer": message("RegulationOffer", tags(OfferMW=-17), ">-17.0<"),
    "negative-ancillary-update-price": hourly(
        "RegulationUpdate", tags(RegMileageOfferPrice=-17), ">-17.00<"
    ),
    "regulation-limit-order": hourly(
        "RegulationUpdate", '<RegulationLimits minMW="0" maxMW="57"/>', '"57.0"', BATTERY
    ),
    "interface-pricing-negative": message(
        "IFPUnitOffer", curve((-17, 20)), '"-17.0"', 'location="90000001" slope="true"'
    ),
    "interface-offer-not-rising": message(
        "IFPUnitOffer", curve((200, 20), (300, 17)), '"17.00"', 'location="90000001" slope="true"'
    ),
    "solar-disclaimer": Case(
        query(
            '<QuerySolarForecast day="2025-07-16"><All/><DisclaimerAcceptance/></QuerySolarForecast>'
        ),
        "<SolarForecastSet",
    ),
}


def log_in(path="", password="isosim"):
    headers = {"X-OpenAM-Username": "acme", "X-OpenAM-Password": password}
    return lambda box: box.request("POST", f"/access/authenticate{path}", headers=headers).text


def bids_of_bolt(box):
    body = envelope("QueryRequest", '<QueryDemandBid day="2025-07-16"><All/></QueryDemandBid>')
    return box.request("POST", QUERY, body, user="bolt").text


SIGN_ON = {
    "bad-credentials": Case(log_in(password="wrong"), "tokenId"),
    "certificate-required": Case(log_in("/pjmauthcert"), "tokenId"),
    "login-expired": Case(
        submit(BID),
        ">17.0<",
        BIDS,
        at("2025-07-15 09:05", lambda box: box.login("acme")),
        {"sso": {"login_minutes": 5}},
    ),
    "wrong-account": Case(submit(BID, headers={"Suma-Account": "BOLT"}), ">17.0<", bids_of_bolt),
    "read-only": Case(submit(BID, "acme-ro"), ">17.0<", BIDS),
}
