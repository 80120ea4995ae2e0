"""Answers getnsi."""

from decimal import Decimal

from msgspec.structs import replace

from isosim.core.rules import Refusal, standing
from isosim.sandbox.sandbox import Sandbox
from isosim.services.etags.records import Tag, profiles
from isosim.services.nsi.checks import verified_flags
from isosim.services.nsi.messages.query import Query
from isosim.services.nsi.messages.reply import Answer, Published
from isosim.services.nsi.records.periods import Period, Window
from isosim.services.nsi.rules import requests as rules
from isosim.services.nsi.service import checkout
from isosim.services.nsi.service.totals import Totals, sink_of, whole_mw


def get_nsi(sandbox: Sandbox, user: str | None, query: Query) -> Answer:
    _check(sandbox, user, query)
    window = query.type.covers(query.window)
    periods = [query.type.period, *([Period.HOUR] if query.integrated else [])]
    lists: dict[str, dict[Period, list[Published]]] = {}
    tags: dict[str, Tag] = {}
    for area in query.areas:
        totals = Totals(sandbox, area, window)
        lists[area] = {p: _published(sandbox, area, totals, window, p) for p in periods}
        tags |= {tag.name: tag for tag in totals.tags}
        for period in periods:
            verified_flags.save_fetched(sandbox, area, totals, window, period)
    # An hourly figure covers its whole hour, and so do the tags behind it.
    tagged = window.widened(Period.HOUR) if query.integrated else window
    cut = (_cut(sandbox, tags[name], tagged) for name in sorted(tags) if query.tag)
    authority = sandbox.world.nsi.authority
    return Answer(query, authority, sandbox.now, lists, [tag for tag in cut if tag.profile])


def _check(sandbox: Sandbox, user: str | None, query: Query) -> None:
    settings = sandbox.world.nsi
    readable = settings.areas_of(user) if user else settings.areas()
    if forbidden := [area for area in query.areas if area not in readable]:
        areas = ", ".join(readable) or "none"
        facts = {"user": user or "anybody", "authority": settings.authority, "areas": areas}
        denied = (rules.AREA_FORBIDDEN.finding(None, area=a, **facts) for a in forbidden[:20])
        if errors := standing(denied):
            raise Refusal(*errors)
    if limit := query.window.excess(sandbox.world.limits, len(query.areas)):
        raise rules.WINDOW_TOO_LONG.refusal(limit=limit)


def _published(
    sandbox: Sandbox, area: str, totals: Totals, window: Window, period: Period
) -> list[Published]:
    settings = sandbox.world.nsi
    figures, verified = totals.mw[period], checkout.verified_starts(sandbox, area, window, period)
    starts = window.starts(period)
    # Where the partner reported 0 for an interval without tags, it must see that verified.
    listed = [start for start in starts if start in figures or start in verified]
    if listed and settings.idle_intervals == "zero":
        listed = starts
    published = []
    for start in listed:
        mw, stop = figures.get(start, 0), period.end_of(start)
        sink, is_overridden = sink_of(settings, area, mw), start in totals.overridden
        published.append(Published(start, stop, sink, abs(mw), start in verified, is_overridden))
    return published


def _cut(sandbox: Sandbox, tag: Tag, window: Window) -> Tag:
    """Specification 5.5: the parts of the profile that reach into the window, each one whole."""
    parts = profiles.within(tag.profile, *window)
    rounded = (replace(p, mw=Decimal(whole_mw(sandbox.world.nsi, p.mw))) for p in parts)
    # The clock may have been set back since the tag was made.
    return replace(tag, profile=tuple(rounded), updated=min(tag.updated, sandbox.now))
