"""Schedule messages for tests. By default they are about schedule 1 of ACME's steam unit."""

from tests.support.emkt import DAY

STEAM, WIND, STORAGE, PUMPED, HYBRID, HYDRO = (90000000 + n for n in (1, 3, 5, 7, 8, 9))
DSR = 91000001
GAS = "<Primary>Gas</Primary><Sub>Natural Gas</Sub>"
FUELS = f"<EnergyFuelTypes>{GAS}</EnergyFuelTypes><StartupFuelTypes>{GAS}</StartupFuelTypes>"


def tags(**values):
    return "".join(f"<{name}>{value}</{name}>" for name, value in values.items())


def message(name, content="", *, location=None, schedule=1, day=DAY, **attributes):
    """An attribute that is None is left out."""
    location = location or (DSR if "DSR" in name else STEAM)
    attributes |= {"location": location, "schedule": schedule, "day": day}
    written = "".join(f' {key}="{value}"' for key, value in attributes.items() if value is not None)
    return f"<{name}{written}>{content}</{name}>"


def hourly(name, hours, **where):
    """`hours` maps an hour ending, or "2*" for the duplicate, to its content."""
    parts = ""
    for hour, content in hours.items():
        label = 'hour="2" isDuplicateHour="true"' if hour == "2*" else f'hour="{hour}"'
        parts += f"<{name}Hourly {label}>{content}</{name}Hourly>"
    return message(name, parts, **where)


def curve(*points):
    """One segment a line."""
    return "".join(f'\n<OfferSegment MW="{mw}" price="{price}"/>' for mw, price in points)


def offer(*points, name="ScheduleOffer", **where):
    return message(name, curve(*points), **where)


def selection(available, name="ScheduleSelection", **where):
    return message(name, tags(Available=available), **where)


def limits(name, low, high):
    return f'<{name} minMW="{low}" maxMW="{high}"/>'


def schedule_list(names, kind="Unit", location=None):
    """`names` maps a number to its name, or to None for a delete."""
    parts = "".join(
        f'<{kind}Schedule schedule="{number}">{tags(ScheduleName=name) if name else ""}'
        f"</{kind}Schedule>"
        for number, name in names.items()
    )
    return message(f"{kind}Schedules", parts, location=location, schedule=None, day=None)


def switch(hour, to_cost="true", day=DAY, **more):
    content = tags(ToCostBased=to_cost, StartingHour=hour, **more)
    return message("ScheduleSwitch", content, schedule=None, day=day)


def fuel_exception(start, end, price=None, name="FuelPriceExceptionsUpdate", schedule=1, **more):
    """`start` and `end` are clock times on the day, or whole timestamps."""
    start, end = (t if "T" in t else f"{DAY}T{t}:00-04:00" for t in (start, end))
    content = tags(EndHour=end)
    if price is not None:
        content += tags(SourceOfFuelPrice="Broker", FuelHubName="TETCO M3", FuelPrice=price, **more)
    return message(name, content, schedule=schedule, day=None, startHour=start)


def for_all(name, selector="<All/>", day=DAY, **attributes):
    written = "".join(f' {k}="{v}"' for k, v in (attributes | {"day": day}).items() if v)
    return f"<{name}{written}>{selector}</{name}>"


def fired(gateway, *messages):
    """The rules that a submit fires, warnings included."""
    gateway.try_submit(*messages)
    return gateway.sandbox.journal.last(operation="submit").rules
