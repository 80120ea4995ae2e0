"""A unit's energy offers. One closed hour refuses a whole update."""

from datetime import timedelta
from decimal import Decimal
from xml.sax.saxutils import quoteattr

from . import gateway
from .errors import SetupError
from .signon import Login
from .task import Fields, Task
from .wire import Wire

_CLOSES_BEFORE_THE_HOUR = timedelta(minutes=65)


def submit_offer(task: Task, wire: Wire) -> None:
    unit, schedule = (quoteattr(str(task[name])) for name in ("unit", "schedule"))
    which = f'location={unit} schedule={schedule} day="{task.day()}"'
    messages = ""
    if task["prices"] is not None:
        messages += f'<ScheduleOffer {which} slope="false">{_curve(task, task)}</ScheduleOffer>'
    with Login(task, wire) as pjm:
        cleared = _cleared(task, wire, pjm) if task["only_uncleared"] else set()
        hours = []
        for hour in task["hours"]:
            start = hour.instant("start")
            if task.now() >= start - _CLOSES_BEFORE_THE_HOUR:
                print(f"The hour from {hour['start']} is left out: it has closed")
            elif (label := gateway.label(start)) not in cleared:
                name = "ScheduleOfferUpdateHourly"
                hours.append(f"<{name} {label}>{_curve(task, hour)}</{name}>")
        if hours:
            messages += f"<ScheduleOfferUpdate {which}>{''.join(hours)}</ScheduleOfferUpdate>"
        if messages:
            gateway.submit(task, pjm, messages)
    print(f"Offered unit {task['unit']}, with {len(hours)} hourly curve(s)")


def _cleared(task: Task, wire: Wire, pjm: Login) -> set[str]:
    """The labels of the hours in which the unit has a day-ahead award."""
    hours = gateway.wait_for_results(task, wire, pjm, "Generation", str(task["unit"]))
    return {gateway.label_of(hour) for hour in hours if Decimal(hour.findtext("{*}ClearedMW", "0"))}


def _curve(task: Task, priced: Fields) -> str:
    sizes, prices = task.mw(), priced.mw("prices")
    if len(sizes) != len(prices):
        raise SetupError("The task's mw and prices differ in length")
    segments = zip(sizes, prices, strict=True)
    return "".join(f'<OfferSegment MW="{mw:f}" price="{price:f}"/>' for mw, price in segments)
