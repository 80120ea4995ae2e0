"""PJM's InSchedule. One late day refuses a whole file, and a repeat undoes a confirmation."""

import csv
from datetime import date, datetime
from decimal import Decimal
from typing import TypeAlias

from . import days
from .errors import NoReplyError
from .signon import Login
from .task import Task
from .wire import Request, Wire

# MWh by the clock hour in which it begins. The long day's repeated hour is 24.
Schedule: TypeAlias = dict[int, Decimal]

# Columns of the download.
_PARTIES, _STATUSES = slice(2, 6, 2), slice(3, 6, 2)
_CONFIRMED, _PENDING = slice(13, 38), slice(38, 63)


def upload_schedules(task: Task, wire: Wire) -> None:
    wanted = {}
    for each in task["schedules"]:
        day = each.day()
        if task.now() < deadline(day):
            hours = days.whole_day(day, each.mw())
            wanted[day] = {_slot(start): mw for start, mw in hours.items()}
        else:
            print(f"{day} is left out: it was due at {deadline(day).astimezone(days.EASTERN)}")
    with Login(task, wire) as pjm:
        while unsent := {d: mw for d, mw in wanted.items() if not _is_done(task, pjm, d, mw)}:
            try:
                _upload(task, pjm, unsent)
                break
            except NoReplyError as error:
                wire.back_off(str(error))
    print(f"InSchedule holds {len(wanted)} day(s) of contract {task['contract']}")


def deadline(day: date) -> datetime:
    return days.at(days.business_days_after(day, 2), 16)


def _slot(start: datetime) -> int:
    local = start.astimezone(days.EASTERN)
    return 24 if local.fold else local.hour


def _is_done(task: Task, pjm: Login, day: date, hours: Schedule) -> bool:
    """Whether the latest values are these, and it is not our turn to confirm them."""
    url = f"{task['urls']['inschedule']}/secure/download/csv/schedules"
    reply = pjm.send_with_retries(Request("GET", f"{url}?start={day:%m-%d-%Y}&stop={day:%m-%d-%Y}"))
    if reply.status != 200:
        raise reply.unexpected()
    for row in csv.reader(reply.text.splitlines()):
        if row[:1] == [str(task["contract"])]:
            cells = row[_PENDING] if any(row[_PENDING]) else row[_CONFIRMED]
            held = {slot: Decimal(cell) for slot, cell in enumerate(cells) if cell}
            status = dict(zip(row[_PARTIES], row[_STATUSES], strict=True)).get(task["account"])
            return held == hours and status != "Pending"
    return False


def _upload(task: Task, pjm: Login, schedules: dict[date, Schedule]) -> None:
    lines = []
    for day, hours in schedules.items():
        lines += ["* INTSCH *", str(task["contract"]), f"{day:%m/%d/%Y}", f"{day:%m/%d/%Y}"]
        lines += [f"{slot}-{slot + 1} {mw:f}" for slot, mw in sorted(hours.items())]
    url = f"{task['urls']['inschedule']}/secure/upload/file/schedules.txt"
    reply = pjm.send(Request("POST", url, "\n".join([*lines, ""]), {"Content-Type": "text/plain"}))
    if reply.xml().findtext("{*}successful") != "true":
        raise reply.unexpected()
