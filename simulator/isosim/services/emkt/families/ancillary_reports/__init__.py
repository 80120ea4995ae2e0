"""The reports of chapter 7 that show the regulation and reserve markets' results."""

from isosim.services.emkt.families.ancillary_reports import awards, totals

MESSAGES = [*awards.MESSAGES, *totals.MESSAGES]
