"""The CSV downloads.

The order of the contract and schedule columns is the one that a public client reads. Headings,
status words, the forms of times and numbers, and the other two layouts are ours.
"""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date

from isosim.core import calendar
from isosim.core.formats import csvfile
from isosim.core.formats.csvfile import Cell
from isosim.services.inschedule.records import SLOTS, Hours, Reconciliation, Stamp, total
from isosim.services.inschedule.service import ContractSchedule
from isosim.world.inschedule import Contract, Side
from isosim.world.model import World

# Not `strftime`'s, which follow the locale.
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_STAMP = ("First Name", "Last Name", "Update Time")
_CONTRACT_HEADINGS = (
    *("Contract ID", "Contract Name", "Start Date", "Confirmed Stop Date", "Pending Stop Date"),
    *("Seller", "Buyer", "Source", "Sink", "Service Type", "Confirmation Type"),
    *(f"{side} {column}" for side in ("Seller", "Buyer") for column in _STAMP),
    *("Day Ahead", "Comments"),
)
_RECONCILIATION_HEADINGS = (
    *("Contract ID", "Date", "Seller", "Buyer", "EDC", *_STAMP),
    *(f"{hour}-{hour + 1} kWh" for hour in range(SLOTS)),
    "Total kWh",
)
_COMPANY_HEADINGS = ("Short Name", "Name", "EDC")


def contracts(world: World, found: Mapping[int, Contract]) -> bytes:
    rows = (_contract(world, number, contract) for number, contract in found.items())
    return _table(_CONTRACT_HEADINGS, rows, header=True)


def schedules(world: World, found: Iterable[ContractSchedule]) -> bytes:
    return csvfile.write(_schedule(world, listed) for listed in found)


def reconciliations(world: World, found: Iterable[Reconciliation], *, header: bool) -> bytes:
    rows = (_reconciliation(world, reconciliation) for reconciliation in found)
    return _table(_RECONCILIATION_HEADINGS, rows, header=header)


def companies(world: World, *, header: bool) -> bytes:
    rows = (
        (short_name, account.name, _flag(account.distribution_company))
        for short_name, account in sorted(world.accounts.items())
    )
    return _table(_COMPANY_HEADINGS, rows, header=header)


def _table(headings: Sequence[str], rows: Iterable[Sequence[Cell]], *, header: bool) -> bytes:
    return csvfile.write([headings, *rows] if header else rows)


def _contract(world: World, number: int, contract: Contract) -> Sequence[Cell]:
    """Contracts come from the world, so no user has updated one."""
    ends = (contract.source, contract.sink)
    return (
        *(number, contract.name, _day(contract.start), _day(contract.stop)),
        _day(contract.pending_stop) if contract.pending_stop else None,
        *(contract.seller, contract.buyer),
        *(None if node is None else world.nodes[node].name for node in ends),
        *(contract.service_type, "Dual"),
        *_stamp(world, None) * 2,
        *(_flag(contract.day_ahead), contract.comments),
    )


def _schedule(world: World, listed: ContractSchedule) -> Sequence[Cell]:
    schedule, contract = listed.schedule, listed.contract

    def party(side: Side) -> tuple[str, str]:
        return contract.party(side), "Pending" if schedule.awaiting == side else "Confirmed"

    versions = (schedule.confirmed, schedule.pending)
    return (
        *(schedule.contract, _day(schedule.day), *party("seller"), *party("buyer")),
        *_stamp(world, schedule.seller_stamp),
        *_stamp(world, schedule.buyer_stamp),
        _flag(contract.day_ahead),
        *_hours(schedule.confirmed),
        *_hours(schedule.pending),
        *(None if version is None else total(version) for version in versions),
    )


def _reconciliation(world: World, reconciliation: Reconciliation) -> Sequence[Cell]:
    contract = world.inschedule.contracts[reconciliation.contract]
    return (
        *(reconciliation.contract, _day(reconciliation.day)),
        *(contract.seller, contract.buyer, contract.distribution_company),
        *_stamp(world, reconciliation.stamp),
        *reconciliation.kwh,
        total(reconciliation.kwh),
    )


def _hours(hours: Hours | None) -> Hours:
    return hours or (None,) * SLOTS


def _stamp(world: World, stamp: Stamp | None) -> tuple[Cell, ...]:
    if stamp is None:
        return (None, None, None)
    user, at = world.users.get(stamp.user), calendar.eastern(stamp.at)
    names = (user.first_name, user.last_name) if user else (None, None)
    return (*names, f"{_day(at.date())} {at:%H:%M:%S}")


def _day(day: date) -> str:
    return f"{day.day:02d}-{_MONTHS[day.month - 1]}-{day.year:04d}"


def _flag(value: bool) -> str:
    return "Y" if value else "N"
