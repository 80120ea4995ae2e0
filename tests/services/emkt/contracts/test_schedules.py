from tests.support.schedules import (
    DSR,
    FUELS,
    HYDRO,
    STEAM,
    STORAGE,
    curve,
    for_all,
    fuel_exception,
    hourly,
    limits,
    message,
    offer,
    schedule_list,
    selection,
    switch,
    tags,
)
from tests.support.submits import Case, Contract

CLOSE = "2025-07-15 11:00"
BEFORE_HOUR_15 = "2025-07-16 12:55"  # Hour ending 15 starts at 14:00.

COSTS = tags(
    StartupCosts=tags(
        NoLoadCost=500, ColdStartupCost=9000, IntermediateStartupCost=7000, HotStartupCost=5000.25
    )
)
RUNTIMES = tags(
    Runtimes=tags(
        MinimumRuntime=2.5,
        MaximumRuntime=20,
        MinimumDowntime=3,
        HotToColdTime=48,
        HotToIntermediateTime=12,
        ColdStartupTime=6,
        IntermediateStartupTime=4,
        HotStartupTime=2,
        ColdNotificationTime=1.5,
        IntermediateNotificationTime=1,
        HotNotificationTime=0.25,
        MaximumDailyStarts=2,
        MaximumWeeklyStarts=11,
        MaximumDailyEnergy=900,
        MaximumWeeklyEnergy=5000,
        TtsTolerance=24,
        ExtendedColdStartupTime=20,
        ExtendedColdNotificationTime=10,
        Reason="Dam &amp; gate repairs",
        EndDay="2025-07-31",
        ColdSoakTime=3,
        IntermediateSoakTime=2,
        HotSoakTime=1,
    )
)
CHARGE = limits("ChargeEconomicLimits", 5, 40) + limits("ChargeEmergencyLimits", 0, 50)


def details(hydro_cir, storage_cir, economic_max=80):
    output = limits("EconomicLimits", 10, economic_max) + limits("EmergencyLimits", 5, 90)
    rest = tags(UseStartupNoLoad="true") + COSTS + FUELS + tags(OpportunityCost=3.5, Cir=hydro_cir)
    storage = message("ScheduleDetail", FUELS + tags(Cir=storage_cir) + CHARGE, location=STORAGE)
    return storage + message("ScheduleDetail", output + RUNTIMES + rest, location=HYDRO)


def restriction(letters="BCD", other="Ratable take"):
    content = tags(
        RestrictionOther=other,
        DualFuelAvailable="true",
        TransitionTime=30,
        TransitionMW=120.5,
        PipelineNameA="Transco",
        PipelineNameB="Texas Eastern",
        PipelineNameC="Columbia Gas",
        PipelineNameD="Tennessee Gas",
        TransitionTimeAtoB=10,
        TransitionTimeAtoC=20,
        TransitionTimeAtoD=30,
        **{f"TransitionMWAto{letter}": 100 + n for n, letter in enumerate(letters)},
    )
    return message("ScheduleRestriction", content)


def nomination(content, kind="PIPELINE"):
    return message("ScheduleGasNomination", content, type=kind, pipelineOrLdcName="Transco")


def list_case(kind, location, first, description):
    def listing(*parts):
        content = "".join(f'<{kind}Schedule schedule="{n}">{c}</{kind}Schedule>' for n, c in parts)
        return f'<{kind}Schedules location="{location}">{content}</{kind}Schedules>'

    given = (1, tags(ScheduleName=first, ScheduleDescription=description))
    added = (2, tags(ScheduleName="EIGHT CH", ScheduleDescription="Oil"))
    return Case(
        name=f"{kind}Schedules",
        full=listing(added),
        query=for_all(f"Query{kind}Schedules", tags(LocationName=location), day=None),
        full_reads=listing(given, added),
        change=schedule_list({2: "OTHER"}, kind),
        change_reads=listing(given, (2, tags(ScheduleName="OTHER"))),
        delete=schedule_list({1: None}, kind),
        delete_reads=listing(added),
        closes=None,
    )


def offer_cases(prefix, update_query):
    daily, update, chosen = (f"{prefix}Schedule{n}" for n in ("Offer", "OfferUpdate", "Selection"))
    high, low = curve((10, 30), (20, 45.5)), curve((15, 25))
    yield Case(
        name=daily,
        full=offer((10, -5.25), (20.5, 40), name=daily, slope="true"),
        query=message(f"Query{daily}"),
        change=offer((15, 25), name=daily),
        change_reads=offer((15, 25), name=daily, slope="false"),
        delete=message(daily, slope="true"),
        closes=CLOSE,
    )
    yield Case(
        name=update,
        full=hourly(update, {15: high, 16: high}, slope="true" if prefix else None),
        full_reads=hourly(update, {15: high, 16: high}),
        query=message(update_query),
        change=hourly(update, {16: low}),
        change_reads=hourly(update, {15: high, 16: low}),
        delete=hourly(update, {15: "", 16: ""}),
        closes=BEFORE_HOUR_15,
    )
    yield Case(
        name=chosen,
        full=selection("true", chosen),
        query=message(f"Query{chosen}"),
        change=selection("false", chosen),
        delete=None,
        closes=CLOSE,
    )


HOUR_DETAIL = tags(MinimumRuntime=2, NotificationTime=0.5) + COSTS + tags(ReferenceSchedule=1)
YES, NO = tags(Available="true"), tags(Available="false")
SHOWN = "FuelPriceExceptions"


class TestSchedules(Contract):
    CASES = (
        list_case("Unit", STEAM, "COST1", "Cost-based offer"),
        list_case("DSR", DSR, "CURTAIL1", "Curtailment offer"),
        *offer_cases("", "QueryScheduleUpdate"),
        *offer_cases("DSR", "QueryDSRScheduleOfferUpdate"),
        Case(
            name="ScheduleDetail",
            full=details(1, 2),
            query=for_all("QueryAllScheduleDetail"),
            full_reads=details(90, 50),
            change=message("ScheduleDetail", limits("EconomicLimits", 10, 70), location=HYDRO),
            change_reads=details(90, 50, economic_max=70),
            delete=None,
            closes=CLOSE,
        ),
        Case(
            name="DSRScheduleDetail",
            full=message("DSRScheduleDetail", tags(Market="Both")),
            query=for_all("QueryAllDSRScheduleDetail"),
            change=message("DSRScheduleDetail", tags(Market="Balancing")),
            delete=None,
            closes=CLOSE,
        ),
        Case(
            name="ScheduleDetailUpdate",
            full=hourly("ScheduleDetailUpdate", {15: HOUR_DETAIL, 16: HOUR_DETAIL}),
            query=message("QueryScheduleDetailUpdate"),
            change=hourly("ScheduleDetailUpdate", {16: COSTS}),
            change_reads=hourly("ScheduleDetailUpdate", {15: HOUR_DETAIL, 16: COSTS}),
            delete=None,
            closes=BEFORE_HOUR_15,
        ),
        Case(
            name="ScheduleAvailabilityUpdate",
            full=hourly("ScheduleAvailabilityUpdate", {15: NO, 16: NO}),
            query=message("QueryScheduleAvailabilityUpdate"),
            change=hourly("ScheduleAvailabilityUpdate", {16: YES}),
            change_reads=hourly("ScheduleAvailabilityUpdate", {15: NO, 16: YES}),
            delete=None,
            closes=BEFORE_HOUR_15,
        ),
        Case(
            name="ScheduleSwitch",
            full=switch(15, isDuplicate="false"),
            query=for_all("QueryScheduleSwitch"),
            change=switch(17),
            delete=None,
            closes="2025-07-16 14:00",
        ),
        Case(
            name="ScheduleRestriction",
            full=restriction("bcd") + restriction(),
            query=message("QueryScheduleRestriction", schedule=None),
            full_reads=restriction(),
            change=message("ScheduleRestriction", tags(RestrictionOther="None")),
            change_reads=restriction(other="None"),
            delete=None,
            closes="2025-07-17 00:00",
        ),
        Case(
            name="ScheduleGasNomination",
            full=nomination(
                tags(
                    CurrentFirmNomination=100,
                    CurrentTotalNomination=150,
                    NoNominationReason="Nomination Pending",
                )
            ),
            query=message("QueryScheduleGasNomination"),
            change=nomination(tags(CurrentTotalNomination=200)),
            delete=nomination("", kind=None),
            closes="2025-07-17 10:00",
        ),
        Case(
            name="FuelPriceExceptionsUpdate",
            full=fuel_exception("14:00", "18:00", 4.1234, FuelCostPolicyNumber="0099"),
            query=for_all("QueryFuelPriceExceptions"),
            full_reads=fuel_exception("14:00", "18:00", 4.1234, SHOWN, FuelCostPolicyNumber="0099"),
            change=fuel_exception("14:00", "18:00", 5),
            change_reads=fuel_exception("14:00", "18:00", 5, SHOWN),
            delete=fuel_exception("14:00", "18:00"),
            closes="2025-07-16 14:00",
        ),
    )
