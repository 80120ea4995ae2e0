"""Takes meter values and zone load. Good intervals are saved even when others fail."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from isosim.core import calendar
from isosim.core.rules import Finding, stands
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter import records, rules
from isosim.services.powermeter.checks import values as checks
from isosim.services.powermeter.checks.intervals import Target
from isosim.services.powermeter.messages.results import UploadResult
from isosim.services.powermeter.messages.uploads import Block, LoadUpload, Span
from isosim.services.powermeter.records import Destination
from isosim.services.powermeter.service.intervals import Batch
from isosim.world.model import World


def submit_meter_values(
    sandbox: Sandbox, account: str, blocks: Sequence[Block[Span]], *, five_minute_only: bool = False
) -> list[UploadResult]:
    """One result for each block. A meter's own kind decides how long its intervals are."""
    if not blocks:
        rules.NO_METER_VALUES.enforce(kind="Meter")
    batch, results = Batch(sandbox), []
    targets: dict[int, Target] = {}
    for block in blocks:
        results.append(result := checks.begin_result(block, "Meter"))
        if (number := result.meter) is None:
            continue
        if number not in targets:
            targets[number] = _meter(sandbox.world, account, number, block, five_minute_only)
        batch.add(targets[number], block.values, result)
    batch.save()
    return results


def submit_load(sandbox: Sandbox, account: str, upload: LoadUpload) -> list[UploadResult]:
    load, overrides = upload
    number = load.id
    zone = sandbox.world.powermeter.zones.get(number) if isinstance(number, int) else None
    days = _days(load)
    if (
        isinstance(number, str)
        or zone is None
        or zone.submitter != account
        or (days and not zone.is_effective(min(days), max(days)))
    ):
        raise rules.UNKNOWN_ZONE.refusal(load.line, id=number, account=account)
    if not load.values:
        rules.NO_LOAD_VALUES.enforce(load.line)
    if overrides is not None and not overrides.values:
        rules.NO_OVERRIDE_VALUES.enforce(overrides.line)

    def load_access(day: date, _period: str, line: int | None) -> Finding | None:
        if zone.is_effective(day, day):
            return None
        return rules.UNKNOWN_ZONE.finding(line, id=number, account=account)

    def override_access(day: date, period: str, line: int | None) -> Finding | None:
        if not zone.overrides:
            denied = rules.OVERRIDE_NOT_ENABLED.finding(line, period=period)
            if stands(denied):
                return denied
        return load_access(day, period, line)

    batch, result = Batch(sandbox), UploadResult(zone=number)
    target = Target(
        to=Destination(records.LOAD, number),
        saved_as=f"Zone Id: {number} for",
        size=zone.max_mw,
        bounds=checks.LOAD,
        access=load_access,
    )
    batch.add(target, load.values, result)
    if overrides is not None:
        to = Destination(records.LOAD_OVERRIDES, number)
        target = replace(target, to=to, bounds=checks.OVERRIDE, access=override_access, given={})
        batch.add(target, overrides.values, result)
    batch.save()
    return [result]


def _meter(
    world: World, account: str, number: int, block: Block[Span], five_minute_only: bool
) -> Target:
    meter = world.powermeter.meters.get(number)

    def access(day: date, period: str, line: int | None) -> Finding | None:
        denied = checks.meter_access(world, account, number, (day, day), period, line)
        if denied is None and five_minute_only and meter and not meter.five_minute:
            hourly = rules.NOT_FIVE_MINUTE.finding(line, id=number, period=period)
            return hourly if stands(hourly) else None
        return denied

    # For another's meter, or none, the file's own times say which intervals to name as failed.
    own = meter is not None and meter.submitter == account
    five_minute = five_minute_only or (meter.five_minute if meter and own else _has_minutes(block))
    return Target(
        to=Destination(records.FIVE_MINUTE if five_minute else records.HOURLY, number),
        saved_as=f"Meter Account Id: {number} and",
        size=meter.size(world) if meter else None,
        bounds=checks.FIVE_MINUTE if five_minute else checks.METER,
        access=access,
    )


def _has_minutes(block: Block[Span]) -> bool:
    spans = (span for span in block.values if isinstance(span, Span))
    return any(time.minute for span in spans for time in (span.start, span.end) if time)


def _days(block: Block[Span]) -> list[date]:
    """The days of each span's first and last hours."""
    spans = [span for span in block.values if isinstance(span, Span)]
    firsts = [span.start for span in spans if span.start]
    lasts = [span.end - calendar.HOUR for span in spans if span.end]
    return [calendar.day_of(time) for time in (*firsts, *lasts)]
