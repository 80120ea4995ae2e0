"""PJM's Power Meter. It saves the good values of an upload, and answers 200 even if others fail."""

from datetime import UTC, datetime
from decimal import Decimal

from . import days
from .days import HourlyMW
from .errors import GaveUpError
from .signon import Login
from .task import Task
from .wire import Request, Wire


def upload_values(task: Task, wire: Wire) -> None:
    day = task.day()
    values, backup = days.whole_day(day, task.mw()), days.whole_day(day, task.mw("backup_mw"))
    with Login(task, wire) as pjm:
        if failed := _upload(task, pjm, values):
            print(f"Sending the backup meter's values for {_format_times(failed)}")
            if failed := _upload(task, pjm, {start: backup[start] for start in failed}):
                raise GaveUpError(f"Power Meter accepted neither value for {_format_times(failed)}")
    print(f"Saved {len(values)} hours of {day}")


def _upload(task: Task, pjm: Login, values: HourlyMW) -> list[datetime]:
    """Returns the hours that failed."""
    intervals = "".join(
        f"<intervalValue><startDate>{start.astimezone(days.EASTERN).isoformat()}</startDate>"
        f"<mw>{mw:f}</mw></intervalValue>"
        for start, mw in values.items()
    )
    document = (
        '<pm:SubmittedMeterValues xmlns:pm="http://www.pjm.com/soa/schemas/external/pm/v1">'
        f"<meterAccount><meterAccountID>{task['meter']}</meterAccountID>"
        f"<meterValues>{intervals}</meterValues></meterAccount></pm:SubmittedMeterValues>"
    )
    url = f"{task['urls']['powermeter']}/secure/upload/xml/dailysubmission/"
    # A value replaces the one before it, so an upload is harmless to repeat.
    reply = pjm.send_with_retries(Request("POST", url, document, {"Content-Type": "text/xml"}))
    result = reply.xml()
    if not (statuses := {status.text for status in result.iterfind(".//{*}uploadStatus")}):
        raise reply.unexpected()
    if statuses == {"Success"}:
        return []
    for description in result.iterfind(".//{*}uploadStatusDescription"):
        print(description.text)
    # The reply names the failures only in prose. Downloading what was saved is more reliable.
    saved = _download(task, pjm)
    return [start for start, mw in values.items() if saved.get(start) != mw]


def _download(task: Task, pjm: Login) -> HourlyMW:
    day = f"{task.day():%m-%d-%Y}"
    url = f"{task['urls']['powermeter']}/secure/download/xml/dailysubmission"
    reply = pjm.send_with_retries(
        Request("GET", f"{url}?start={day}&stop={day}&id={task['meter']}")
    )
    saved = {}
    for value in reply.xml().iterfind(".//{*}hourlyMeterValues/{*}intervalValue"):
        start = datetime.fromisoformat(value.findtext("{*}startDate", ""))
        saved[start.astimezone(UTC)] = Decimal(value.findtext("{*}mw", ""))
    return saved


def _format_times(starts: list[datetime]) -> str:
    return ", ".join(f"{start.astimezone(days.EASTERN):%H:%M %Z}" for start in starts)
