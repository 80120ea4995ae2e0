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
    """`mw` is each hour's average, or None where the profile has nothing. `api` steers the tag."""

    tag: Tag
    mw: list[Decimal | None]
    api: str
    scheduled: int


@pages.add("/tags")
def tags(visit: PageContext) -> Page:
    starts = (tag.profile[0].start for tag in visit.sandbox.store.rows(TAGS) if tag.profile)
    days = {calendar.day_of(start) for start in starts}
    day = visit.day(visit.today, () if on(visit, visit.today) else days)
    found = visit.search(on(visit, day), lambda t: " ".join([t.name, t.status, t.type, *t.path]))
    listed = visit.slice(found, 50)
    values = {
        "day": day,
        "days": days,
        "hours": calendar.hours_of(day),
        "listed": listed,
        "tags": [tag_day(visit, tag, day) for tag in listed.items],
        "statuses": list(TagStatus),
        "types": list(TagType),
    }
    return Page("tags.html", values)


def on(visit: PageContext, day: date) -> list[Tag]:
    return service.overlapping(visit.sandbox, calendar.start_of(day), calendar.end_of(day))


def tag_day(visit: PageContext, tag: Tag, day: date) -> TagDay:
    mw = [
        profiles.average_mw(tag.profile, hour.start, hour.end)
        if profiles.within(tag.profile, hour.start, hour.end)
        else None
        for hour in calendar.hours_of(day)
    ]
    api = f"{visit.api}/tags/{quote(tag.name, safe='')}"
    return TagDay(tag, mw, api, len(service.scheduled_changes(visit.sandbox, tag.name)))
