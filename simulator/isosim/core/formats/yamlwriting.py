"""Writes plain values as YAML for people to edit, with libyaml's emitter."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal

import yaml

_WIDTH = 120
# The merge key, and text that no YAML version takes for a number, a time, a boolean or null.
_UNQUOTED = re.compile(r"<<|(?!(?i:null|true|false|y|n|yes|no|on|off)$)[A-Za-z][ -~]*")


def write(mapping: Mapping[str, object]) -> str:
    """Below the top two levels, a collection that is short enough goes on one line."""
    start = yaml.StreamStartEvent(), yaml.DocumentStartEvent()
    events = [*start, *_events(mapping, 0), yaml.DocumentEndEvent(), yaml.StreamEndEvent()]
    return str(yaml.emit(events, Dumper=yaml.CDumper, width=-1, allow_unicode=True))


def inline(value: object) -> str:
    """On one line, in a form that may also stand inside braces."""
    start = yaml.StreamStartEvent(), yaml.DocumentStartEvent()
    opening = yaml.SequenceStartEvent(None, None, True, flow_style=True)
    closing = yaml.SequenceEndEvent(), yaml.DocumentEndEvent(), yaml.StreamEndEvent()
    events = [*start, opening, *_events(value, 0), *closing]
    return str(yaml.emit(events, Dumper=yaml.CDumper, width=-1, allow_unicode=True))[1:-2]


def _events(value: object, level: int) -> Iterator[yaml.Event]:
    if not isinstance(value, Mapping | list | tuple):
        yield _scalar(value)
    elif isinstance(value, Mapping):
        yield yaml.MappingStartEvent(None, None, True, flow_style=level > 1 and _is_short(value))
        for key, item in value.items():
            yield _scalar(key)
            yield from _events(item, level + 1)
        yield yaml.MappingEndEvent()
    else:
        one_line = all(isinstance(item, int) for item in value) or (level > 1 and _is_short(value))
        yield yaml.SequenceStartEvent(None, None, True, flow_style=one_line)
        for item in value:
            yield from _events(item, level + 1)
        yield yaml.SequenceEndEvent()


def _is_short(collection: object) -> bool:
    return len(repr(collection).replace("'", "").replace("Decimal", "")) <= _WIDTH


def _scalar(value: object) -> yaml.ScalarEvent:
    if isinstance(value, str):
        written, is_plain = value, bool(_UNQUOTED.fullmatch(value))
    elif isinstance(value, Decimal):
        # Unquoted, it is read through a float, which can lose digits.
        written = f"{value:f}"
        is_plain = written in (str(int(value)), repr(float(value)))
    else:
        written, is_plain = "null" if value is None else str(value).lower(), True
    return yaml.ScalarEvent(None, None, (True, True), written, style=None if is_plain else '"')
