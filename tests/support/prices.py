"""Price files in the form of PJM's Data Miner, with invented figures."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

EASTERN_HUB = 51217
# Hour ending 18 of 2025-07-16.
EVENING = datetime(2025, 7, 16, 21, tzinfo=UTC)
PARTS = ("system_energy_price", "total_lmp", "congestion_price", "marginal_loss_price")


def web_time(time):
    return f"{time.month}/{time.day}/{time.year} {time.hour % 12 or 12}:{time:%M:%S %p}"


def row(*prices, start=EVENING, node=EASTERN_HUB, market="da", written=web_time, **cells):
    """`prices` are energy, total, congestion and loss."""
    return {
        "datetime_beginning_utc": written(start),
        "datetime_beginning_ept": written(start.astimezone(ZoneInfo("America/New_York"))),
        "pnode_id": node,
        "pnode_name": "EASTERN HUB",
        "type": "HUB",
        "zone": "",
        **{f"{part}_{market}": price for part, price in zip(PARTS, prices, strict=True)},
        "row_is_current": True,
        "version_nbr": 1,
    } | cells


def flat(lmp, **options):
    return row(lmp, lmp, 0, 0, **options)


def counting(start, hours, **options):
    """$1 in the first hour, $2 in the second, and so on."""
    first = datetime.fromisoformat(start).replace(tzinfo=UTC)
    return [flat(n + 1, start=first + timedelta(hours=n), **options) for n in range(hours)]


def as_csv(rows, without=(), delimiter=","):
    columns = [column for column in rows[0] if not column.startswith(without)]
    lines = [columns, *([str(each[column]) for column in columns] for each in rows)]
    return "".join(delimiter.join(line) + "\r\n" for line in lines)
