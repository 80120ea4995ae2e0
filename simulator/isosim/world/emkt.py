"""The Markets Gateway's timetable and general settings."""

from decimal import Decimal
from typing import Literal

from isosim.world.section import Days, Minutes, Section, TimeOfDay


class Gateway(Section, frozen=True, kw_only=True):
    """Times of day fall on the day before the operating day."""

    bidding_opens_days: Days = 7
    day_ahead_close: TimeOfDay = "11:00"
    results_post: TimeOfDay = "13:30"
    rebid_close: TimeOfDay = "14:15"
    intraday_opens: TimeOfDay = "18:30"
    intraday_lead_minutes: Minutes = 65
    price_responsive_lead_minutes: Minutes = 180
    # A submit this close to its deadline gets a warning. 0 turns the warning off.
    last_moment_seconds: Minutes = 10
    offer_verification_price: Decimal = Decimal(1000)
    offer_price_cap: Decimal = Decimal(2000)
    # Without this, results take no account of what was submitted, and days pass much faster.
    clears_submits: bool = True
    # "fault" is what the real gateway sends for a schema error; its specification promises "error".
    schema_errors: Literal["fault", "error"] = "fault"
