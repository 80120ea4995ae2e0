"""How each kind of fault changes or replaces a reply."""

import http.client
import math
from datetime import datetime

from msgspec.structs import replace

from isosim.api import effects
from isosim.core import timetext
from isosim.core.rules import Finding, current_for, placeholders
from isosim.http.call import TEXT, Call, Delivery, Ending, Reply
from isosim.http.faults import rules
from isosim.http.faults.matching import period_end, rng
from isosim.http.faults.records import StoredFault
from isosim.http.service import Service

_NO_STATUS = 0
_GARBAGE_BYTES = 256
_DEFAULT_ERROR = "The system could not process the request. Try again later"
_MAINTENANCE_PAGE = (
    b"<!DOCTYPE html>\n<html><head><title>Service Unavailable</title></head>\n"
    b"<body><h1>Service Unavailable</h1><p>The system is down for maintenance.</body></html>\n"
)


def delay(fault: StoredFault, call: Call, delivery: Delivery) -> Finding:
    effect = fault.effect
    assert isinstance(effect, effects.Delay)
    seconds = effect.seconds
    if effect.up_to is not None:
        seconds = rng(fault, call, "wait").uniform(seconds, effect.up_to)
    elif effect.sigma is not None:
        factor = rng(fault, call, "wait").lognormvariate(0, effect.sigma)
        seconds = min(seconds * factor, effects.LONGEST_WAIT)
    delivery.wait += seconds
    return rules.DELAY.finding(id=fault.id, seconds=seconds)


def damage(
    fault: StoredFault, call: Call, reply: Reply, delivery: Delivery
) -> tuple[Reply, Finding]:
    """For a request that arrived, and drew `reply`."""
    match fault.effect:
        case effects.Dribble(seconds=seconds):
            delivery.spread = seconds
            return reply, rules.DRIBBLE.finding(id=fault.id, seconds=seconds)
        case effects.Truncate(fraction=fraction):
            length = len(reply.body)
            delivery.ending, delivery.sent = Ending.CUT_SHORT, int(length * fraction)
            return reply, rules.TRUNCATE.finding(id=fault.id, sent=delivery.sent, length=length)
        case effects.Garbage(body=body):
            # No encoding's text starts with these two bytes.
            noise = b"\x81\xff" + rng(fault, call, "noise").randbytes(_GARBAGE_BYTES - 2)
            damaged = replace(reply, body=noise if body is None else body.encode())
            return damaged, rules.GARBAGE.finding(id=fault.id)
    delivery.ending = Ending.CLOSE
    return reply, rules.LOST_REPLY.finding(id=fault.id)


def intercept(
    fault: StoredFault, call: Call, service: Service, delivery: Delivery
) -> tuple[Reply, Finding]:
    """For a request that never arrived."""
    match effect := fault.effect:
        case effects.Status():
            body = _phrase(effect.status) if effect.body is None else effect.body.encode()
            wait = effect.retry_after
            headers = [] if wait is None else [("Retry-After", str(wait))]
            reply = Reply(body, effect.content_type, effect.status, headers)
            return reply, rules.STATUS.finding(id=fault.id, status=effect.status)
        case effects.IsoError():
            return _iso_error(fault, effect, call, service)
        case effects.RateLimit(requests=requests, per=per):
            end = period_end(fault, effect, call.sandbox.now)
            reply = Reply(_phrase(effect.status), TEXT, effect.status, _retry_after(call, end))
            until = timetext.format_local(end)
            finding = rules.RATE_LIMIT.finding(id=fault.id, requests=requests, per=per, until=until)
            return reply, finding
        case effects.Outage(status=status):
            reply = Reply(_MAINTENANCE_PAGE, "text/html", status, _retry_after(call, fault.end))
            when = f"from {timetext.format_local(fault.end)}" if fault.end else "later"
            return reply, rules.OUTAGE.finding(id=fault.id, when=when)
        case effects.Hang(seconds=seconds):
            delivery.wait += seconds
            delivery.ending = Ending.CLOSE
            return Reply(b"", TEXT, _NO_STATUS), rules.HANG.finding(id=fault.id)
    delivery.ending = Ending.RESET
    return Reply(b"", TEXT, _NO_STATUS), rules.RESET.finding(id=fault.id)


def _iso_error(
    fault: StoredFault, effect: effects.IsoError, call: Call, service: Service
) -> tuple[Reply, Finding]:
    """The service words the real rule. The journal names the fault, as the client did no wrong."""
    rule = call.sandbox.declared.rules.get(effect.rule or "")
    if rule and (override := current_for(rule.id)):
        # A fault has no values for placeholders.
        quotes_values = placeholders(override.text or "")
        rule = rule.with_override(replace(override, text=None) if quotes_values else override)
    text = effect.text or (rule.text.format() if rule else _DEFAULT_ERROR)
    finding = rules.ISO_ERROR.finding(id=fault.id, text=text)
    worded = replace(finding, rule=rule.id, code=rule.code, status=rule.status) if rule else finding
    return service.refuse(call, [worded]), finding


def _phrase(status: int) -> bytes:
    return f"{http.client.responses.get(status, 'Error')}\n".encode()


def _retry_after(call: Call, end: datetime | None) -> list[tuple[str, str]]:
    """A client sleeps in real seconds, so a fast clock shortens the wait."""
    if end is None:
        return []
    seconds = (end - call.sandbox.now).total_seconds() / max(call.sandbox.clock.speed, 1)
    return [("Retry-After", str(math.ceil(seconds)))]
