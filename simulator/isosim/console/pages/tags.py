"""The e-Tags of a day."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple
from urllib.parse import quote

from isosim.console.page_context import Page, PageContext, Pages
from isosim.core import calendar
from isosim.services.etags import service
from isosim.services.etags.records import TAGS, Tag, profiles
from isosim.world.etags import TagStatus, TagType

pages = Pages("tags")


class TagDay(NamedTuple):
    """`mw` is each hour's average, or None outside the profile. `api` is its control URL."""

    tag: Tag
    mw: list[Decimal | None]
    api: str
    scheduled: int


@pages.add("/tags")
def tags(context: PageContext) -> Page:
    starts = (tag.profile[0].start for tag in context.sandbox.store.rows(TAGS) if tag.profile)
    days = {calendar.day_of(start) for start in starts}
    day = context.day(context.today, () if on(context, context.today) else days)
    found = context.search(
        on(context, day), lambda t: " ".join([t.name, t.status, t.type, *t.path])
    )
    listed = context.slice(found, 50)
    values = {
        "day": day,
        "days": days,
        "hours": calendar.hours_of(day),
        "listed": listed,
        "tags": [tag_day(context, tag, day) for tag in listed.items],
        "statuses": list(TagStatus),
        "types": list(TagType),
    }
    return Page("tags.html", values)


def on(context: PageContext, day: date) -> list[Tag]:
    return service.overlapping(context.sandbox, calendar.start_of(day), calendar.end_of(day))


def tag_day(context: PageContext, tag: Tag, day: date) -> TagDay:
    mw = [
        profiles.average_mw(tag.profile, hour.start, hour.end)
        if profiles.within(tag.profile, hour.start, hour.end)
        else None
        for hour in calendar.hours_of(day)
    ]
    api = f"{context.api}/tags/{quote(tag.name, safe='')}"
    return TagDay(tag, mw, api, len(service.scheduled_changes(context.sandbox, tag.name)))
