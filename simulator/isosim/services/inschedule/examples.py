"""Requests that the world accepts, and the recognition of a user's own files."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date, datetime
from functools import partial
from pathlib import PurePath
from typing import NamedTuple
from urllib.parse import quote

from isosim.core import calendar
from isosim.core.errors import InputError
from isosim.core.formats.text import for_display
from isosim.http.examples import ExampleParams, ExampleRequest, Ordering
from isosim.services.inschedule import deadlines
from isosim.services.inschedule.messages.fields import format_day
from isosim.services.inschedule.messages.paths import DOWNLOAD, PREFIX, UPLOAD
from isosim.services.inschedule.messages.upload import Block, Kind, parse
from isosim.services.inschedule.records import start_hours
from isosim.world.inschedule import Contract
from isosim.world.model import World

# A header at the start of a line, even without its stars, and the contract that follows it.
_OPENING = re.compile(r'(?im)^[ \t"*]{0,80}(INTSCH|ENGREC)\b\W{0,200}([0-9]{1,9})?')


class _Choice(NamedTuple):
    number: int
    account: str
    user: str


def _schedule(params: ExampleParams) -> ExampleRequest:
    day = params.day or calendar.day_of(params.now) + calendar.DAY
    return _proposal(params, day, _choose(params, Kind.SCHEDULE, day))


def _confirmation(params: ExampleParams) -> ExampleRequest:
    """The upload that confirms what the other party sent first."""
    day = params.day or calendar.day_of(params.now) + calendar.DAY
    for own in _choices(params, Kind.SCHEDULE, day):
        for other in _choices(replace(params, user=None), Kind.SCHEDULE, day):
            if other.number == own.number and other.account != own.account:
                proposal = _proposal(params, day, other)
                return replace(proposal, user=own.user, after=[proposal])
    raise InputError(f"This world has no InSchedule contract on {day} with users on both sides")


def _proposal(params: ExampleParams, day: date, choice: _Choice) -> ExampleRequest:
    top = _max_value(params.world, choice, 4, 400)
    values = [f"{h}-{h + 1} {params.rng.randint(top // 5, top) / 4:g}" for h in start_hours(day)]
    lines = [f"* {Kind.SCHEDULE} *", str(choice.number), format_day(day), format_day(day), *values]
    due = deadlines.for_schedule(params.world, day)
    at = params.now if _is_in_time(params, due) else calendar.start_of(day)
    return _upload(_file(lines), "schedule.txt", choice.user, at)


def _reconciliation(params: ExampleParams) -> ExampleRequest:
    day = params.day or calendar.day_of(params.now) - calendar.DAY
    choice = _choose(params, Kind.RECONCILIATION, day)
    top = _max_value(params.world, choice, 1000, 5000)
    values = [f"{h}-{h + 1} {params.rng.randint(-top, top)}" for h in start_hours(day)]
    lines = [f"* {Kind.RECONCILIATION} *", str(choice.number), format_day(day), *values, "-"]
    due, over = deadlines.for_reconciliation(params.world, day), calendar.end_of(day)
    at = max(params.now, over) if _is_in_time(params, due) else over
    return _upload(_file(lines), "reconciliation.txt", choice.user, at)


def _max_value(world: World, choice: _Choice, steps_per_mwh: int, usual: int) -> int:
    """The largest value to send, in steps, within the contract's size."""
    size = world.inschedule.contracts[choice.number].max_mw
    return usual if size is None else min(usual, int(size * steps_per_mwh))


def _download(report: str, query: str, days_ahead: int, params: ExampleParams) -> ExampleRequest:
    """By default, for the day that the matching upload's example has."""
    day = params.day or calendar.day_of(params.now) + calendar.DAY * days_ahead
    target = f"{PREFIX}{DOWNLOAD}/{report}?{query.format(day=f'{day:%m-%d-%Y}')}"
    user = params.user or _any_user(params.world)
    return ExampleRequest(method="GET", target=target, user=user, at=params.now, suffix=".url")


_DAYS, _HEADER = "start={day}&stop={day}", "includeHeader=true"

EXAMPLES: dict[str, Callable[[ExampleParams], ExampleRequest]] = {
    "INTSCH": _schedule,
    "INTSCH-confirm": _confirmation,
    "ENGREC": _reconciliation,
    "InScheduleContracts": partial(_download, "contracts", _DAYS, 1),
    "InScheduleSchedules": partial(_download, "schedules", _DAYS, 1),
    "InScheduleReconciliations": partial(_download, "reconciliations", f"{_DAYS}&{_HEADER}", -1),
    "InScheduleCompanies": partial(_download, "companies", _HEADER, 0),
}


def recognise(data: bytes, name: str, params: ExampleParams) -> ExampleRequest | None:
    """Unless a user is named, the file is sent by one who may upload its first section."""
    text = for_display(data)[:4096]
    opening = _OPENING.search(text)
    if opening is None or text.lstrip().startswith("<"):
        return None
    kind, number = Kind(opening[1].upper()), int(opening[2] or -1)
    user, account = _sender(params, kind, number)
    at, ordering = _place(params, parse(data, None, params.world.limits).blocks)
    from_stdin = name in ("-", "<stdin>")
    request = _upload(data, "" if from_stdin else PurePath(name).name, user, at)
    return replace(request, account=account, ordering=ordering)


def _sender(params: ExampleParams, kind: Kind, number: int) -> tuple[str, str | None]:
    """The user, and the account if that is not the user's first."""
    choices = list(_choices(params, kind, None))
    fitting = [choice for choice in choices if choice.number == number]
    if not fitting and (contract := params.world.inschedule.contracts.get(number)):
        for account in _uploaders(contract, kind):
            user = params.user or params.writer_for(account)
            if user in params.world.users and account in params.world.users[user].accounts:
                return user, account
    users = params.world.default_first(choice.user for choice in fitting or choices)
    return params.user or (users[0] if users else _any_user(params.world)), None


def _place(params: ExampleParams, blocks: list[Block]) -> tuple[datetime, Ordering]:
    """Now, if all of the file's days are open now, and otherwise once they all are."""
    if not blocks:
        return params.now, Ordering()
    reconciled = [block.last for block in blocks if block.kind is Kind.RECONCILIATION]
    opens = calendar.end_of(max(reconciled)) if reconciled else None
    due = min(
        deadlines.for_schedule(params.world, block.first)
        if block.kind is Kind.SCHEDULE
        else deadlines.for_reconciliation(params.world, block.first)
        for block in blocks
    )
    if _is_in_time(params, due):
        at = max(params.now, opens or params.now)
    else:
        at = opens or calendar.start_of(min(block.first for block in blocks))
    return at, Ordering(dated=True, opens=opens)


def _uploaders(contract: Contract, kind: Kind) -> tuple[str | None, ...]:
    parties = (contract.seller, contract.buyer)
    return parties if kind is Kind.SCHEDULE else (contract.distribution_company,)


def _choices(params: ExampleParams, kind: Kind, day: date | None) -> Iterator[_Choice]:
    """Who may upload for which contract. A request without Suma-Account is the first account's."""
    writers: dict[str, str] = {}
    for name, first_account in params.world.writers().items():
        if params.user in (None, name):
            writers.setdefault(first_account, name)
    for number, contract in sorted(params.world.inschedule.contracts.items()):
        for account in _uploaders(contract, kind):
            if account is not None and account in writers and (not day or contract.covers(day)):
                yield _Choice(number, account, writers[account])


def _choose(params: ExampleParams, kind: Kind, day: date) -> _Choice:
    for choice in _choices(params, kind, day):
        return choice
    who = params.user or "any user"
    raise InputError(f"This world has no contract on {day} for which {who} may upload {kind}")


def _any_user(world: World) -> str:
    members = [name for name in world.default_first(world.users) if world.users[name].accounts]
    if not members:
        raise InputError("This world has no user with a PJM account")
    sellers = {contract.seller for contract in world.inschedule.contracts.values()}
    return next((name for name in members if world.users[name].accounts[0] in sellers), members[0])


def _is_in_time(params: ExampleParams, due: datetime) -> bool:
    return (due - params.now).total_seconds() > params.world.inschedule.last_moment_seconds


def _file(lines: list[str]) -> bytes:
    return "".join(f"{line}\r\n" for line in lines).encode()


def _upload(body: bytes, name: str, user: str, at: datetime) -> ExampleRequest:
    return ExampleRequest(
        method="POST",
        target=f"{PREFIX}{UPLOAD}/{quote(name, safe='', errors='replace')}",
        user=user,
        at=at,
        body=body,
        content_type="text/plain",
        suffix=".txt",
    )
