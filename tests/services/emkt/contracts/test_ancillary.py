from tests.support.ancillary import DSR, STORAGE, UNIT, fields, hourly, message, query
from tests.support.submits import Case, Contract

SCORE = fields(PerformanceScore="0.9")
CAPABILITY = fields(OfferMW=10, OfferPrice="12.25", OfferCost="9.5")
STATUS = fields(Unavailable="false", SelfScheduled="true")
COSTS = fields(
    EcoMaxHeatRate="9800.125",
    RegMinHeatRate="10400.5",
    VOMRate="1.25",
    FuelCost="3.1",
    EnergyStorageLoss="0.125",
)
MILEAGE = fields(RegType="A", MileageOfferPrice="0.55", MileageOfferCost="0.35")
PRICES = fields(
    RegCapabilityOfferPrice=14,
    RegCapabilityOfferCost=11,
    RegMileageOfferPrice="0.6",
    RegMileageOfferCost="0.4",
)
QUANTITIES = fields(MW=8, MinMW=2)
SMALLER = fields(OfferMW=5)


def limits(low, high):
    return f'<RegulationLimits minMW="{low}" maxMW="{high}"/>'


def offer(name, location, content, shown=""):
    return Case(
        name=name,
        full=message(name, location, content),
        full_reads=message(name, location, content + shown),
        query=query(name),
        change=message(name, location, SMALLER),
        change_reads=message(name, location, SMALLER + shown),
        delete=message(name, location),
        closes="2025-07-15 14:15",
    )


def update(name, location, content, changed=SMALLER, minute=None):
    def hours(*contents):
        parts = [hourly(name, 8 + n, each, minute) for n, each in enumerate(contents)]
        return message(name, location, "".join(parts))

    return Case(
        name=name,
        full=hours(content, content),
        query=query(name),
        change=hours(changed),
        change_reads=hours(changed, content),
        delete=message(name, location) if "Regulation" in name else hours("", ""),
        closes=f"2025-07-16 07:{minute or '00'}",
    )


class TestRegulation(Contract):
    CASES = (
        offer(
            "RegulationOffer",
            STORAGE,
            CAPABILITY + STATUS + fields(MinimumMW=1) + COSTS + MILEAGE,
            SCORE,
        ),
        offer(
            "DSRRegulationOffer",
            DSR,
            CAPABILITY + limits(1, 20) + STATUS + fields(MinimumMW=1) + MILEAGE,
            SCORE,
        ),
        update(
            "RegulationUpdate",
            UNIT,
            QUANTITIES
            + limits(150, 350)
            + STATUS
            + fields(Spilling="false", ReducedRampRatePct=40)
            + PRICES,
            fields(MW=5),
        ),
        update("DSRRegulationUpdate", DSR, QUANTITIES + limits(1, 20) + PRICES, fields(MW=5)),
        *(
            update(
                f"{prefix}RegulationAvailabilityUpdate",
                location,
                fields(RegAvailability="Self Scheduled"),
                fields(RegAvailability="Not Available"),
                minute="30",
            )
            for prefix, location in (("", UNIT), ("DSR", DSR))
        ),
    )


MW, PRICED = fields(OfferMW="20.5"), fields(OfferMW="20.5", OfferPrice="1.25")
AVAILABLE = fields(Unavailable="false")


class TestReserves(Contract):
    CASES = (
        offer("SynchronizedReserveOffer", UNIT, PRICED),
        offer("NonSynchronizedReserveOffer", UNIT, MW),
        offer("SecondaryReserveOffer", UNIT, MW),
        offer("DSRSynchronizedReserveOffer", DSR, PRICED + AVAILABLE),
        offer("DSRSecondaryReserveOffer", DSR, MW + AVAILABLE),
        update("SynchronizedReserveUpdate", UNIT, PRICED + STATUS),
        update("NonSynchronizedReserveUpdate", UNIT, MW + AVAILABLE),
        update("SecondaryReserveUpdate", UNIT, MW + AVAILABLE),
        update(
            "DSRSynchronizedReserveUpdate", DSR, PRICED + fields(SelfScheduled="true") + AVAILABLE
        ),
        update("DSRSecondaryReserveUpdate", DSR, MW + AVAILABLE),
    )
