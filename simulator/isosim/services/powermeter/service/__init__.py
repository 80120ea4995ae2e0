"""Power Meter's operations. They know no HTTP, and those that write need a store transaction."""

from isosim.services.powermeter.service.accounts import (
    MeterAccount,
    Owner,
    Selection,
    meter_accounts,
)
from isosim.services.powermeter.service.allocation import (
    Allocation,
    Load,
    LossFactors,
    daily_allocation,
    load_submission,
    loss_factors,
)
from isosim.services.powermeter.service.checks import require_write_access
from isosim.services.powermeter.service.corrections import (
    MonthTotal,
    monthly_corrections,
    submit_corrections,
)
from isosim.services.powermeter.service.intervals import outstanding
from isosim.services.powermeter.service.readings import (
    Row,
    Submission,
    daily_submission,
    five_minute_submission,
)
from isosim.services.powermeter.service.series import Series
from isosim.services.powermeter.service.submitting import submit_load, submit_meter_values

__all__ = [
    "Allocation",
    "Load",
    "LossFactors",
    "MeterAccount",
    "MonthTotal",
    "Owner",
    "Row",
    "Selection",
    "Series",
    "Submission",
    "daily_allocation",
    "daily_submission",
    "five_minute_submission",
    "load_submission",
    "loss_factors",
    "meter_accounts",
    "monthly_corrections",
    "outstanding",
    "require_write_access",
    "submit_corrections",
    "submit_load",
    "submit_meter_values",
]
