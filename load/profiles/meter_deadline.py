"""Yesterday's meter values arrive in the last hour before the 16:00 deadline."""

from isosim.load import Profile
from isosim.load.traffic import settlement


class MeterDeadline(Profile):
    curve = {"15:00": 0.3, "15:30": 0.5, "15:50": 1, "15:59:30": 1}


class MeterSubmitter(settlement.MeterSubmitter):
    pass
