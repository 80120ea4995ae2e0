"""Messages about units, as acme sends them for 2025-07-16."""

from tests.support.emkt import DAY

STEAM, STORAGE, PUMPED, HYBRID, CURTAILMENT = 90000001, 90000005, 90000007, 90000008, 91000001
CHARGING = '<ChargeEconomic minMW="0" maxMW="40"/><ChargeEmergency minMW="0" maxMW="45"/>'


def tags(**values):
    return "".join(f"<{name}>{v}</{name}>" for name, v in values.items() if v is not None)


def span(name, low, high):
    ends = {"minMW": low, "maxMW": high}
    return f"<{name} " + " ".join(f'{k}="{v}"' for k, v in ends.items() if v is not None) + "/>"


def daily(name, location, content="", day=DAY):
    return f'<{name} location="{location}" day="{day}">{content}</{name}>'


def hourly(name, location, hours, day=DAY):
    """`hours` gives the content of each hour ending."""
    part = f"{name.removesuffix('s')}Hourly"
    parts = "".join(f'<{part} hour="{hour}">{content}</{part}>' for hour, content in hours.items())
    return daily(name, location, parts, day)


def query(name, selector="<All/>", day=DAY):
    return f'<Query{name} day="{day}">{selector}</Query{name}>'


def detail(
    unit=STEAM, status="Economic", mw=(90, 100, 400, 420), limits="", costs="", rest="", day=DAY
):
    """`mw` runs from the emergency minimum to the emergency maximum."""
    ranges = span("Economic", mw[1], mw[2]) + span("Emergency", mw[0], mw[3])
    content = tags(DefaultCommitStatus=status, DefaultLimits=ranges + limits)
    return daily("UnitDetail", unit, content + costs + tags(DefaultRampRate=5) + rest, day)


def battery_detail(unit=STORAGE, status="Continuous", limits="", rest=""):
    return detail(unit, status, (0, 0, 50, 50), CHARGING + limits, rest=rest)


def startup_costs(cold=900, intermediate=600, hot=300, interval=1):
    costs = tags(
        UseCostBasedStartup="true",
        NoLoad=50,
        ColdStartup=cold,
        IntermediateStartup=intermediate,
        HotStartup=hot,
    )
    return f'<DefaultStartupCosts interval="{interval}">{costs}</DefaultStartupCosts>'


def ramp_curve(*mws, rate=4.5):
    points = "".join(f'<RampRate MW="{mw}" rate="{rate}" downRate="6"/>' for mw in mws)
    return tags(RampRateCurve=points)


def limitation(element="UnitLimitationsUpdate", **changes):
    fields = {
        "LimitationId": None,
        "Location": STEAM,
        "UnitFuelTypes": None,
        "LimitationType": "Cooling Water",
        "StartHour": "2025-07-16T00:00:00-04:00",
        "EndHour": "2025-07-18T00:00:00-04:00",
        "HrsRemainAtFullLoad": 30,
        "ReplenishedHrsAtLimitEnd": 72,
        "UnlimitedAtReducedOutput": "true",
    }
    return tags(**{element: tags(**fields | changes)})


def limitations_query(first=DAY, last=DAY, selector="<All/>"):
    name = "QueryUnitLimitations"
    return f'<{name} startDay="{first}" endDay="{last}">{selector}</{name}>'


def exception(**changes):
    fields = {
        "Location": STEAM,
        "MinimumRuntimeLimit": 12.5,
        "MinimumDowntimeLimit": 10,
        "MaximumDailyStartsLimit": 2,
        "MaximumWeeklyStartsLimit": 3,
        "TurnDownRatioLimit": 1.25,
        "ColdStartupTimeLimit": 14,
        "IntermediateStartupTimeLimit": 9,
        "HotStartupTimeLimit": 5,
        "ColdNotificationTimeLimit": 3.75,
        "IntermediateNotificationTimeLimit": 1.75,
        "HotNotificationTimeLimit": 1.25,
        "MaximumRuntimeLimit": 300.25,
        "RequestType": "Temp Except",
        "StartDate": DAY,
        "EndDate": "2025-07-18",
        "Status": "Pending",
        "Justification": "Tube leak &amp; repair",
        "EDARTTicketNumber": "T123456",
    }
    return tags(ExceptionParameterLimits=tags(**fields | changes))


def exceptions_query(first=DAY, last=DAY, status="All", selector="<All/>"):
    terms = tags(StartDate=first, EndDate=last, Status=status, RequestType="Temp Except")
    return tags(QueryExceptionParameterLimits=selector + terms)


def weather(points, day=DAY):
    """`points` gives the content of each weather point."""
    listed = "".join(f'<WeatherPoint name="{n}">{v}</WeatherPoint>' for n, v in points.items())
    return f'<WeatherForecast day="{day}">{listed}</WeatherForecast>'


def area_forecast(hours, area="ACME SOUTH"):
    part = "IFPAreaForecastHourly"
    parts = "".join(f'<{part} hour="{hour}">{content}</{part}>' for hour, content in hours.items())
    return f'<IFPAreaForecast areaName="{area}" day="{DAY}">{parts}</IFPAreaForecast>'


def interface_offer(*segments, unit=STEAM):
    listed = "".join(f'<OfferSegment MW="{mw}" price="{price}"/>' for mw, price in segments)
    return f'<IFPUnitOffer location="{unit}" day="{DAY}" slope="true">{listed}</IFPUnitOffer>'
