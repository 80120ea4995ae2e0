"""XML for messages that have a location, a day, and perhaps hours."""

from tests.support.emkt import DAY

UNIT, STORAGE, DSR = 90000001, 90000005, 91000001


def fields(**values):
    return "".join(f"<{name}>{value}</{name}>" for name, value in values.items())


def message(name, location, content="", day=DAY):
    return f'<{name} location="{location}" day="{day}">{content}</{name}>'


def hourly(name, hour, content="", minute=None, extra=""):
    period = "" if minute is None else f' minute="{minute}"'
    return f'<{name}Hourly hour="{hour}"{period}{extra}>{content}</{name}Hourly>'


def one_hour(name, location, content, hour=8, minute=None):
    return message(name, location, hourly(name, hour, content, minute))


def query(name, selector="<All/>", day=DAY):
    return f'<Query{name} day="{day}">{selector}</Query{name}>'
