from tests.support import units
from tests.support.submits import Case, Contract
from tests.support.units import (
    CURTAILMENT,
    STEAM,
    STORAGE,
    daily,
    hourly,
    limitation,
    query,
    ramp_curve,
    span,
    tags,
)

DAY_AHEAD_CLOSE, HOUR_ENDING_7 = "2025-07-15 11:00", "2025-07-16 06:00"
POINTS = "".join(
    f'<{name} MW="{mw}" temperature="{degrees}"/>'
    for name, mw, degrees in (("Low", 50, -10.5), ("Middle", 48, 59), ("High", 44, 100))
)
PUMPING = tags(PumpStorageLimits=tags(MinGenMW=5, MinPumpMW=6))
GAS = tags(Primary="Gas", Sub="Natural Gas")


def storage_detail(cir):
    limits = (
        span("Economic", 1, 48)
        + span("Emergency", 0, 50)
        + tags(Cir=cir)
        + span("Regulation", 2, 47)
        + '<Synchronized maxMW="46"/><Secondary maxMW="45"/>'
        + units.CHARGING
        + '<ChargeSynchronized maxMW="39"/><ChargeSecondary maxMW="38"/>'
        + span("StateOfCharge", 10, 200)
        + tags(Temperature=tags(EconomicRange=POINTS, EmergencyRange=POINTS))
    )
    pond = tags(PumpingFactor=0.91, InitialMWH=10, FinalMWH=100, MaxMWH=250, MinMWH=1.5)
    cycle = tags(MinTimeBetweenStartups=1.5, AllowSimpleCycle="true", CombinedCycleFactor=0.5)
    content = (
        tags(DefaultCommitStatus="Continuous", FixedGen="true", DefaultLimits=limits)
        + units.startup_costs(interval=1)
        + units.startup_costs(cold=950, interval=2)
        + tags(DefaultRampRate=25.25)
        + ramp_curve(20, 50)
        + tags(
            CondenseAvailable="true",
            CondenseStartupCost=11,
            CondenseEnergyUsage=1.2,
            CondenseToGenCost=13,
            CondenseToGenTime=0.25,
            CondenseNotificationTime=0.5,
            CombinedCycleParameters=cycle,
            PumpStorageParameters=pond,
        )
        + PUMPING
        + tags(
            SelfSupply="false",
            ReducedRampRatePct=80,
            UseExtendedCold="false",
            DualFuelCapability="true",
            ApprovedFuelCostPolicy="true",
            ReserveAsCondenser="false",
            Flexible="true",
            AllowPumpingUnitProvideReserve="false",
        )
    )
    return daily("UnitDetail", STORAGE, content)


def plain_detail(limits=""):
    return units.detail(STORAGE, "Charge", (0, 1, 48, 50), limits + units.CHARGING)


def defaults(economic, emergency, prefix=""):
    return span(f"Default{prefix}EconomicLimits", *economic) + span(
        f"Default{prefix}EmergencyLimits", *emergency
    )


def storage_hour(own, cir, charging, area):
    """The arguments are what a query fills in, and a submit ignores."""
    content = (
        span("EconomicLimits", 2, 30)
        + span("EmergencyLimits", 1, 35)
        + tags(CommitStatus="Discharge", FixedGen="true")
        + own
        + PUMPING
        + tags(Cir=cir)
        + span("ChargeEconomicLimits", 3, 20)
        + span("ChargeEmergencyLimits", 2, 25)
        + charging
        + tags(AncillaryOnly="true")
        + '<SynchronizedLimits maxMW="29"/><ChargeSynchronizedLimits maxMW="19"/>'
        + '<SecondaryLimits maxMW="28"/><ChargeSecondaryLimits maxMW="18"/>'
        + tags(Flexible="true", CondenseNotificationTime=2, AreaName=area)
    )
    return hourly("UnitUpdate", STORAGE, {7: content})


OWN, CHARGE = defaults((1, 48), (0, 50)), defaults((0, 40), (0, 45), "Charge")
IDLE = tags(CommitStatus="Unavailable")
CURTAILING = span("EconomicLimits", 1, 20) + tags(
    CommitStatus="Economic", MinimumDownTime=2, NotificationTime=0.5, ShutdownCost=99.99
)
SHOWN = {"LimitationId": 100001, "UnitFuelTypes": GAS, "LimitationType": "Onsite Fuel"}


def stored_limitation(hours):
    fields = SHOWN | {"HrsRemainAtFullLoad": hours, "EstimatedHoursRemain": hours}
    return limitation("UnitLimitations", **fields, DateModified="2025-07-15T09:00:00-04:00")


def charge(**by_hour):
    states = {hour[1:]: tags(StateOfChargeMW=mw) for hour, mw in by_hour.items()}
    return hourly("StorageUpdate", STORAGE, states)


class TestUnits(Contract):
    CASES = (
        Case(
            name="UnitDetail",
            full=storage_detail(cir=999),
            query=query("UnitDetail"),
            full_reads=storage_detail(cir=50),
            change=plain_detail(),
            change_reads=plain_detail(tags(Cir=50)),
            delete=None,
            closes=DAY_AHEAD_CLOSE,
        ),
        Case(
            name="UnitUpdate",
            setup=(plain_detail(),),
            full=storage_hour(defaults((9, 8), (7, 6)), 1, defaults((5, 4), (3, 2), "Charge"), "X"),
            query=query("UnitUpdate"),
            full_reads=storage_hour(OWN, 50, CHARGE, "AECO"),
            change=hourly("UnitUpdate", STORAGE, {7: IDLE}),
            change_reads=hourly(
                "UnitUpdate",
                STORAGE,
                {7: IDLE + OWN + tags(Cir=50) + CHARGE + tags(AreaName="AECO")},
            ),
            delete=hourly("UnitUpdate", STORAGE, {7: ""}),
            closes=HOUR_ENDING_7,
        ),
        Case(
            name="DSRDetail",
            full=daily(
                "DSRDetail",
                CURTAILMENT,
                tags(
                    ShutdownCost1=99.9,
                    ShutdownCost2=120,
                    MinimumDownTime=2,
                    NotificationTime=0.5,
                    Flexible="true",
                ),
            ),
            query=query("DSRDetail"),
            change=daily("DSRDetail", CURTAILMENT, tags(MinimumDownTime=3)),
            delete=daily("DSRDetail", CURTAILMENT),
            closes=DAY_AHEAD_CLOSE,
        ),
        Case(
            name="DSRUpdate",
            full=hourly("DSRUpdate", CURTAILMENT, {7: CURTAILING}),
            query=query("DSRUpdate"),
            change=hourly("DSRUpdate", CURTAILMENT, {8: IDLE}),
            change_reads=hourly("DSRUpdate", CURTAILMENT, {7: CURTAILING, 8: IDLE}),
            delete=hourly("DSRUpdate", CURTAILMENT, {7: ""}),
            closes=HOUR_ENDING_7,
        ),
        Case(
            name="StorageUpdate",
            full=charge(h7=120, h8=80),
            query=query("StorageUpdate"),
            change=charge(h8=70.5),
            change_reads=charge(h7=120, h8=70.5),
            delete=None,
            closes=HOUR_ENDING_7,
        ),
        Case(
            name="UnitRampRates",
            full=hourly("UnitRampRates", STEAM, {7: ramp_curve(200, 400), 8: ramp_curve(400)}),
            query=query("UnitRampRates"),
            change=hourly("UnitRampRates", STEAM, {7: ramp_curve(300)}),
            change_reads=hourly("UnitRampRates", STEAM, {7: ramp_curve(300), 8: ramp_curve(400)}),
            delete=hourly("UnitRampRates", STEAM, {7: ""}),
            delete_reads=hourly("UnitRampRates", STEAM, {8: ramp_curve(400)}),
            closes=HOUR_ENDING_7,
        ),
        Case(
            name="UnitLimitationsUpdate",
            full=limitation(
                **SHOWN | {"LimitationId": 7},
                EstimatedHoursRemain=1,
                DateModified="2020-01-01T00:00:00Z",
            ),
            query=units.limitations_query(),
            full_reads=stored_limitation(30),
            change=limitation(**SHOWN, HrsRemainAtFullLoad=12),
            change_reads=stored_limitation(12),
            delete=tags(UnitLimitationsDelete=tags(LimitationId=100001)),
            closes=None,
        ),
        Case(
            name="ExceptionParameterLimits",
            full=units.exception(),
            query=units.exceptions_query(),
            full_reads=units.exception().split(">", 1)[1].rsplit("<", 1)[0],
            change=None,
            delete=None,
            closes=None,
        ),
        Case(
            name="WeatherForecast",
            full=units.weather({"PHL": tags(DaytimeTemperature=91.5, NighttimeTemperature=73)}),
            query=query("WeatherForecast", tags(WeatherPointName="PHL")),
            full_reads='<WeatherPoint name="PHL"><DaytimeTemperature>91.5</DaytimeTemperature>'
            "<NighttimeTemperature>73</NighttimeTemperature></WeatherPoint>",
            change=units.weather({n: tags(DaytimeTemperature=95) for n in ("PHL", "EWR")}),
            change_reads=f'<WeatherPoint name="PHL">{tags(DaytimeTemperature=95)}</WeatherPoint>',
            delete=None,
            closes="2025-07-17 00:00",
            denied=None,
        ),
    )
