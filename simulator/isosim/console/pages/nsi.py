"""NSI checkout: both sides' figures and flags for each interval of a day."""

from isosim.console import charts
from isosim.console.page_context import Page, PageContext, Pages
from isosim.console.pages import tags
from isosim.core import calendar
from isosim.services.nsi.records.periods import QUARTER_HOUR, Period, Window
from isosim.services.nsi.service import checkout
from isosim.services.nsi.service.totals import Totals

pages = Pages("nsi")


@pages.add("/nsi")
def intervals(context: PageContext) -> Page:
    sandbox, day = context.sandbox, context.day(context.today)
    authority, areas = sandbox.world.nsi.authority, sandbox.world.nsi.areas()
    if not areas:
        return Page("nsi.html", {"areas": areas})
    window = Window(calendar.start_of(day), calendar.end_of(day))
    busy = (area for area in areas if Totals(sandbox, area, window).tags)
    area = context.choice("area", areas) or next(busy, areas[0])
    period = Period(context.choice("period", list(Period), Period.QUARTER))
    found = checkout.intervals(sandbox, area, window, period)

    def inward(mw: int, sink: str | None) -> int:
        return mw if sink == authority else -mw

    series = {
        authority: {i.start: inward(i.own_mw, i.own_sink) for i in found if i.own_mw is not None},
        area: {
            i.start: inward(i.partner_mw, i.partner_sink) for i in found if i.partner_mw is not None
        },
    }
    step = QUARTER_HOUR if period is Period.QUARTER else calendar.HOUR
    chart = charts.by_time(day, series, f"MW into {authority}", step=step, size=(1360, 170))
    listed = context.slice([t for t in tags.on(context, day) if {area, authority} <= {*t.path}], 10)
    values = {
        "authority": authority,
        "areas": areas,
        "area": area,
        "day": day,
        "hours": calendar.hours_of(day),
        "period": period,
        "window": window,
        "intervals": found,
        "chart": None if period is Period.DAY else chart,
        "listed": listed,
        "tags": [tags.tag_day(context, tag, day) for tag in listed.items],
    }
    return Page("nsi.html", values)
