"""InSchedule: schedules and whose confirmation they await, reconciliations, and contracts."""

from datetime import date

from isosim.console.page_context import Page, PageContext, Pages
from isosim.core import timetext
from isosim.services.inschedule import records, service

pages = Pages("inschedule")


@pages.add("/inschedule")
def schedules(context: PageContext) -> Page:
    state = context.choice("state", ("awaiting", "confirmed"))
    found = service.schedules(context.sandbox, None, *_days(context), pending=state == "awaiting")
    found = context.search(
        (each for each in found if state != "confirmed" or not each.awaiting),
        lambda s: f"{s.schedule.contract} {s.contract.name} {s.contract.seller} {s.contract.buyer}",
    )
    found.sort(key=lambda each: each.schedule.day, reverse=True)
    listed = context.slice(found, 40)
    values = {
        "listed": listed,
        "awaited": sum(1 for each in found if each.awaiting),
        "slots": _slots([each.schedule.day for each in listed.items]),
        "total_of": records.total,
    }
    return Page("inschedule_schedules.html", values)


@pages.add("/inschedule/reconciliations")
def reconciliations(context: PageContext) -> Page:
    found = service.reconciliations(context.sandbox, None, *_days(context))
    found = context.search(found, lambda each: f"{each.contract} {each.stamp.user}")
    listed = context.slice(sorted(found, key=lambda each: each.day, reverse=True), 40)
    slots = _slots([each.day for each in listed.items])
    values = {"listed": listed, "slots": slots, "total_of": records.total}
    return Page("inschedule_reconciliations.html", values)


@pages.add("/inschedule/contracts")
def contracts(context: PageContext) -> Page:
    found = context.search(
        service.contracts(context.sandbox.world).items(),
        lambda each: f"{each[0]} {each[1].name} {each[1].seller} {each[1].buyer}",
    )
    values = {"listed": context.slice(found, 100), "nodes": context.sandbox.world.nodes}
    return Page("inschedule_contracts.html", values)


def _days(context: PageContext) -> tuple[date, date]:
    first, last = context.text("from"), context.text("to")
    return (
        timetext.parse_day(first) if first else date.min,
        timetext.parse_day(last) if last else date.max,
    )


def _slots(days: list[date]) -> list[tuple[int, str]]:
    """Places in a stored day, by hour ending. The repeated hour is stored last."""
    slots = [(slot, f"{slot + 1:02}") for slot in range(24)]
    if any(len(records.start_hours(day)) == records.SLOTS for day in days):
        slots.insert(2, (24, "02*"))
    return slots
