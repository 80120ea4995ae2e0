"""Learns the meters and load zones in Power Meter's uploads and downloads."""

from collections.abc import Sequence

from isosim.http.call import Call
from isosim.services.powermeter import records
from isosim.services.powermeter.messages import fields, paths
from isosim.services.powermeter.messages.csv_uploads import CsvUpload
from isosim.services.powermeter.messages.uploads import Block, MonthValue, Span
from isosim.services.powermeter.messages.xml_uploads import XmlUpload
from isosim.services.sso.learning import accounts
from isosim.world.learning.draft import WorldDraft
from isosim.world.powermeter import LoadZone, Meter

_METERS, _ZONES = ("powermeter", "meters"), ("powermeter", "zones")
_OTHER_SIDE = "UNKNOWN-COUNTERPARTY"
_METER_TABLES = (records.HOURLY, records.FIVE_MINUTE, records.CORRECTIONS)


def learn(call: Call, draft: WorldDraft) -> None:
    account, world = accounts.acting_account(call, draft), call.sandbox.world
    path = call.path.rstrip("/").removeprefix(paths.PREFIX)
    if call.method not in ("PUT", "POST"):
        _download(call, draft, account, path.rpartition("/")[2])
    elif path == paths.FIVE_MINUTE_CSV:
        upload = CsvUpload(call.content.data, world, call.content.charset)
        _meters(draft, account, upload.meter_values(), five_minute=True)
    elif path == paths.METER_VALUES:
        _meters(draft, account, XmlUpload(call.content, world, "").meter_values())
    elif path == paths.CORRECTIONS:
        _meters(draft, account, XmlUpload(call.content, world, "").corrections())
    elif path == paths.LOAD:
        load, overrides = XmlUpload(call.content, world, "").load()
        if isinstance(load.id, int):
            _zone(draft, account, load.id, overrides=overrides is not None)


def _meters(
    draft: WorldDraft,
    account: str,
    blocks: Sequence[Block[Span]] | Sequence[Block[MonthValue]],
    *,
    five_minute: bool = False,
) -> None:
    """In an upload that is saved in part, a meter counts only if one of its values was."""
    saved = {c.after.id for c in draft.stored or () if c.table in _METER_TABLES}
    for block in blocks:
        if not isinstance(number := block.id, int) or not (draft.stored is None or number in saved):
            continue
        member = (*_METERS, number)
        if (meter := draft.world.powermeter.meters.get(number)) is None:
            draft.add(member, Meter(submitter=account), defaults=["type", "five_minute"])
        elif draft.is_default(member, "submitter"):  # So far it was only downloaded.
            draft.revise(member, "submitter", account)
            _make_visible(draft, meter.submitter, number)
        else:
            account = accounts.shared_account(draft, account, [(member, meter.submitter)])
        is_own = draft.world.powermeter.meters[number].submitter == account
        if is_own and (five_minute or any(map(_is_five_minute, block.values))):
            draft.revise(member, "five_minute", True)


def _is_five_minute(value: object) -> bool:
    times = (value.start, value.end) if isinstance(value, Span) else ()
    return any(time and time.minute and not time.minute % 5 for time in times)


def _zone(draft: WorldDraft, account: str, number: int, *, overrides: bool = False) -> None:
    member = (*_ZONES, number)
    if (zone := draft.world.powermeter.zones.get(number)) is None:
        draft.add(member, LoadZone(submitter=account), defaults=["overrides"])
    else:
        accounts.shared_account(draft, account, [(member, zone.submitter)])
    if overrides:
        draft.revise(member, "overrides", True)


def _download(call: Call, draft: WorldDraft, account: str, report: str) -> None:
    given = dict(call.query)
    if report in ("meteraccounts", "edclossfactor"):  # They take no id.
        return
    for text in given.get("id", "").split(","):
        if not isinstance(number := fields.read_id(text.strip()), int):
            continue
        member = (*_METERS, number)
        if report == "loadsubmission":
            _zone(draft, account, number)
            continue
        if number not in draft.world.powermeter.meters:
            defaults = ["submitter", "type", "five_minute"]
            draft.add(member, Meter(submitter=account), defaults=defaults)
        _make_visible(draft, account, number)
        if given.get("type", "").lower() == "tie" and draft.is_default(member, "type"):
            if draft.world.powermeter.meters[number].allocated_to is None:
                other = accounts.adopt_account(draft, _OTHER_SIDE, is_invented=True)
                draft.set((*member, "allocated_to"), other)
            draft.revise(member, "type", "tie")


def _make_visible(draft: WorldDraft, account: str, number: int) -> None:
    """An account that downloads another's learnt meter is taken for the meter's other party."""
    member, meter = (*_METERS, number), draft.world.powermeter.meters[number]
    is_free = meter.allocated_to in (None, _OTHER_SIDE)
    if draft.is_learnt(member) and is_free and account != meter.submitter:
        draft.set((*member, "allocated_to"), account)
