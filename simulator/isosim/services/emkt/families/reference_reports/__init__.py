"""Reports that need no clearing: they follow from the world and from what was submitted."""

from isosim.services.emkt.families.reference_reports import (
    bilaterals,
    composite_offers,
    forecasts,
    registrations,
    subzone,
    switches,
)

MESSAGES = [
    *bilaterals.MESSAGES,
    *composite_offers.MESSAGES,
    *forecasts.MESSAGES,
    *registrations.MESSAGES,
    *subzone.MESSAGES,
    *switches.MESSAGES,
]
