"""Settlement staff who send meter values and bilateral schedules."""

import re
from datetime import date, datetime, timedelta
from functools import cached_property, partial

from locust import task

from isosim.core import calendar
from isosim.load.traffic.participant import Participant, Request
from isosim.load.user import writers
from isosim.world.model import World

_METERS = "/powermeter/rest/secure"
_SCHEDULES = "/inschedule/rest/secure"
_FIVE_MINUTES = timedelta(minutes=5)
_MW = re.compile(r"<mw>([^<]*)")


class MeterSubmitter(Participant):
    """Sends yesterday's values until they are due, and after that today's so far."""

    abstract = True

    def candidates(self, world: World) -> list[str]:
        return writers(world, {meter.submitter for meter in world.powermeter.meters.values()})

    @cached_property
    def meters(self) -> list[int]:
        return [n for n, m in self.world.powermeter.meters.items() if m.submitter == self.account]

    @task(4)
    def upload(self) -> None:
        now, meter = self.now(), self.rng.choice(self.meters)
        day = calendar.day_of(now) - calendar.DAY
        if now >= self._due(day):
            day += calendar.DAY
        step = _FIVE_MINUTES if self._is_five_minute(meter) else calendar.HOUR
        start, end = calendar.start_of(day), calendar.floor(now, calendar.HOUR)
        count = (min(end, calendar.end_of(day)) - start) // step
        most = min(float(self.world.powermeter.meters[meter].size(self.world) or 150), 150)
        values = [round(self.rng.uniform(most / 15, most), 3) for _ in range(count)]
        intervals = "".join(
            f"<intervalValue><startDate>{(start + step * n).isoformat()}</startDate>"
            f"<endDate>{(start + step * (n + 1)).isoformat()}</endDate>"
            f"<mw>{mw}</mw></intervalValue>"
            for n, mw in enumerate(values)
        )
        body = (
            '<pm:SubmittedMeterValues xmlns:pm="http://www.pjm.com/soa/schemas/external/pm/v1">'
            f"<meterAccount><meterAccountID>{meter}</meterAccountID>"
            f"<meterValues>{intervals}</meterValues></meterAccount></pm:SubmittedMeterValues>"
        )
        name = "upload five-minute values" if step == _FIVE_MINUTES else "upload hourly values"
        target, what = f"{_METERS}/upload/xml/dailysubmission", f"meter {meter} on {day}"
        request = Request(name, "POST", target, "<uploadStatus>Success<.*</UploadResults>", body)
        late = self.if_late("powermeter.deadline-passed", self._due(day), "powermeter.never-resent")
        with self.write_lock:
            self.overwriting(what)
            self.send(request, late)
            self.acknowledged(what, values, partial(self._stored, meter, day))

    @task(1)
    def download(self) -> None:
        yesterday = calendar.day_of(self.now()) - calendar.DAY
        target = self._report(self.rng.choice(self.meters), yesterday)
        self.send(Request("download values", "GET", target, "MeterValues[^<]*>"))

    def _due(self, day: date) -> datetime:
        settings = self.world.powermeter
        last_day = self.world.business_days.after(day, settings.deadline_business_days)
        return calendar.at(last_day, settings.deadline)

    def _is_five_minute(self, meter: int) -> bool:
        return self.world.powermeter.meters[meter].five_minute

    def _report(self, meter: int, day: date) -> str:
        report = "fiveminutesubmission" if self._is_five_minute(meter) else "dailysubmission"
        return f"{_METERS}/download/xml/{report}?id={meter}&{_range(day)}"

    def _stored(self, meter: int, day: date) -> list[float]:
        report = self.assigned_login.read("GET", self._report(meter, day)).text
        return [float(mw) for mw in _MW.findall(report.partition("</meterAccount>")[0])]


class BilateralScheduler(Participant):
    """Proposes tomorrow's schedule for a contract under which it sells."""

    abstract = True

    def candidates(self, world: World) -> list[str]:
        return writers(world, {contract.seller for contract in world.inschedule.contracts.values()})

    @cached_property
    def contracts(self) -> list[int]:
        return [n for n, c in self.world.inschedule.contracts.items() if c.seller == self.account]

    @task
    def propose(self) -> None:
        contract, day = self.rng.choice(self.contracts), calendar.day_of(self.now()) + calendar.DAY
        most = int(self.world.inschedule.contracts[contract].max_mw or 200)
        mwh, written = min(self.rng.randint(5, 200), most), f"{day:%m/%d/%Y}"
        hours = f"0-{max(24, len(calendar.hours_of(day)))}"
        body = f"* INTSCH *\n{contract}\n{written}\n{written}\n{hours} {mwh}\n"
        target, success = f"{_SCHEDULES}/upload/file/schedule.txt", "<successful>true<.*Response>"
        what, total = f"contract {contract} on {day}", mwh * len(calendar.hours_of(day))
        with self.write_lock:
            self.overwriting(what)
            self.send(Request("INTSCH", "POST", target, success, body, "text/plain"))
            self.acknowledged(what, [total], partial(self._totals, contract, day))

    def _totals(self, contract: int, day: date) -> list[float]:
        report = self.assigned_login.read(
            "GET", f"{_SCHEDULES}/download/csv/schedules?{_range(day)}"
        ).text
        rows = (line.split(",") for line in report.splitlines())
        return [float(row[-1]) for row in rows if row[0] == str(contract)]


def _range(day: date) -> str:
    return f"start={day:%m-%d-%Y}&stop={day:%m-%d-%Y}"
