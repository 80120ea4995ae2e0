from tests.support.submits import Case, Contract
from tests.support.units import STEAM, area_forecast, daily, hourly, interface_offer, query, tags

LOW, HIGH = tags(MW=120.5), tags(MW=340)


class TestInterfacePricing(Contract):
    CASES = (
        Case(
            name="IFPUnitOffer",
            full=interface_offer((100, 20.25), (400, 35)),
            query=query("IFPUnitOffer"),
            change=interface_offer((250, 28)),
            delete=daily("IFPUnitOffer", STEAM),
            closes="2025-07-15 14:15",
        ),
        Case(
            name="IFPUnitUpdate",
            full=hourly("IFPUnitUpdate", STEAM, {7: LOW, 8: LOW}),
            query=query("IFPUnitUpdate", tags(LocationName=STEAM)),
            change=hourly("IFPUnitUpdate", STEAM, {7: "", 9: HIGH}),
            change_reads=hourly("IFPUnitUpdate", STEAM, {8: LOW, 9: HIGH}),
            delete=daily("IFPUnitUpdate", STEAM),
            closes="2025-07-16 06:00",
        ),
        Case(
            name="IFPAreaForecast",
            full=area_forecast({7: LOW, 8: LOW}),
            query=query("IFPAreaForecast"),
            change=area_forecast({7: "", 9: HIGH}),
            change_reads=area_forecast({8: LOW, 9: HIGH}),
            delete=area_forecast({}),
            closes="2025-07-16 06:00",
        ),
    )
