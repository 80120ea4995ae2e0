"""The reports of chapter 7 that show the energy market's results."""

from isosim.services.emkt.families.energy_reports import (
    awards,
    dispatch,
    messages,
    prices,
    system,
    transactions,
)

MESSAGES = [
    *awards.MESSAGES,
    *dispatch.MESSAGES,
    *messages.MESSAGES,
    *prices.MESSAGES,
    *system.MESSAGES,
    *transactions.MESSAGES,
]
