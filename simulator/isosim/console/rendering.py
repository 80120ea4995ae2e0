"""Turns a page's values into HTML. Everything is escaped, and no template marks anything safe."""

from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from functools import cache

import msgspec
from jinja2 import Environment, PackageLoader, StrictUndefined

from isosim import __version__
from isosim.console import assets
from isosim.console.page_context import Page
from isosim.core import calendar, timetext
from isosim.core.formats.text import counted

# The section, its path and its name.
MENU = (
    ("sandboxes", "", "Sandboxes"),
    ("journal", "/journal", "Journal"),
    ("gateway", "/gateway", "Markets Gateway"),
    ("powermeter", "/powermeter", "Power Meter"),
    ("inschedule", "/inschedule", "InSchedule"),
    ("nextt", "/nextt", "NEXTT"),
    ("nsi", "/nsi", "NSI"),
    ("tags", "/tags", "e-Tags"),
    ("faults", "/faults", "Faults"),
    ("rules", "/rules", "Rules"),
)


def render(page: Page, **frame: object) -> str:
    return _templates().get_template(page.template).render(page.values, **frame)


def amount(value: Decimal | float | None, places: int | None = None) -> str:
    """With thousands marked, and to `places` or else to as many as it needs, up to three."""
    if value is None:
        return ""
    if places is not None:
        return f"{value:z,.{places}f}"
    return f"{value:z,.3f}".rstrip("0").removesuffix(".")


def _eastern(instant: datetime, form: str = "%Y-%m-%d %H:%M:%S") -> str:
    return format(calendar.eastern(instant), form)


def _shifted(day: date, days: int) -> date:
    return min(max(day + calendar.DAY * days, calendar.FIRST_DAY), calendar.LAST_DAY)


def _nearest(days: Iterable[date], day: date) -> list[date]:
    return sorted(sorted(set(days) - {day}, key=lambda other: (abs(other - day), other))[:4])


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("isosim.console"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.globals |= {"asset": assets.url, "menu": MENU, "version": __version__}
    templates.filters |= {
        "amount": amount,
        "counted": counted,
        "eastern": _eastern,
        "iso": timetext.iso,
        "json": lambda value: msgspec.json.encode(value).decode(),
        "nearest": _nearest,
        "shifted": _shifted,
        "format_local": timetext.format_local,
    }
    return templates
