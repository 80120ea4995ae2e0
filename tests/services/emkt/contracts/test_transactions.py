from tests.support.ancillary import DSR, hourly, message, query
from tests.support.submits import Case, Contract
from tests.support.transactions import (
    BUS,
    OTHER_BUS,
    aggregate,
    factors,
    prd_curve,
    prd_hour,
    pseudo_tie,
    up_to,
    up_to_hour,
)

EVEN, UNEVEN = (
    aggregate({BUS: 0.5, OTHER_BUS: 0.5}),
    aggregate({BUS: 0.123456, OTHER_BUS: 0.876544}),
)
PEAK = hourly("DistributionFactors", 17, EVEN)


class TestTransactions(Contract):
    CASES = (
        Case(
            name="UpToTransaction",
            setup=(up_to(),),
            full=up_to(up_to_hour(MW="20.5", Price="-3.25")),
            query=query("UpToTransactions", ""),
            change=up_to(up_to_hour(MW=15), source=None, sink=None),
            change_reads=up_to(up_to_hour(MW=15, Price="-3.25")),
            delete=up_to(),
            closes="2025-07-15 11:00",
            denied="emkt.up-to-other-participant",
        ),
        Case(
            name="PseudoTieTransaction",
            full=pseudo_tie((1, 10, 20), (2, 5, 30)),
            query=query("PseudoTieTransactions"),
            change=pseudo_tie((1,), (3, 7, 40)),
            change_reads=pseudo_tie((2, 5, 30), (3, 7, 40)),
            delete=pseudo_tie(),
            closes="2025-07-15 11:00",
            denied=None,
        ),
        Case(
            name="PRDHourlyDaily",
            full=prd_hour(MaxMW=20, MinMW=5, UpResponseRate="1.25", DownResponseRate="2.5"),
            query=query("PRDHourly"),
            change=prd_hour(MaxMW=18, MinMW=5),
            delete=prd_hour(),
            closes="2025-07-16 04:00",
        ),
        Case(
            name="PRDResponseCurve",
            full=prd_curve((1, 5, 100), (2, 5, 300)),
            query=query("PRDResponseCurve"),
            change=prd_curve((2, 4, 250)),
            delete=message("PRDResponseCurve", DSR),
            closes="2025-07-15 14:15",
        ),
        Case(
            name="DistributionFactors",
            full=factors(EVEN + PEAK),
            full_reads=EVEN + PEAK,
            query=query("DistributionFactors"),
            change=factors(UNEVEN),
            change_reads=UNEVEN + PEAK,
            delete=None,
            closes="2025-07-15 11:00",
            denied=None,
        ),
    )
