"""Reads the hourly prices that PJM's Data Miner exports, as `da_hrl_lmps` and `rt_hrl_lmps`."""

import contextlib
import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from datetime import date
from functools import cache
from operator import itemgetter
from typing import Any, NamedTuple

from isosim.core import calendar
from isosim.core.errors import InputError
from isosim.core.formats import csvtable, numbers
from isosim.core.formats.csvtable import Row, simplified
from isosim.world.prices import hours
from isosim.world.prices.hours import EASTERN_COLUMN, UTC_COLUMN, Place, Repeated, Times

_MARKETS = {"day_ahead": "da", "real_time": "rt"}
_PRICES = ("total_lmp", "system_energy_price", "congestion_price", "marginal_loss_price")
_TYPES = {
    "HUB": "Hub",
    "ZONE": "Zone",
    "INTERFACE": "Interface",
    "EHV": "500",
    "AGGREGATE": "Aggregate",
    "RESIDUAL_METERED_EDC": "Aggregate",
    **dict.fromkeys(("GEN", "LOAD", "EXT", "TIE", "BUS"), "Bus"),
}
_TYPES_BY_SIMPLE_NAME = {
    simplified(name): kind for pjms, kind in _TYPES.items() for name in (pjms, kind)
}
_MAX_PRICE = 99_999
_MAX_LISTED = 10
# Makes a half cent round away from zero, whichever side of it the nearest float lies on.
_NUDGE = 1 + 1e-13
_CURRENCY = re.compile(r"[$\s]")


class _Hour(NamedTuple):
    version: int
    line: int
    prices: str


def read(data: bytes, name: str) -> dict[str, Any]:
    """The plain values of a `PriceFile`. A node's key is its name if the file gives no ids."""
    reader = _Reader(csvtable.read(data, UTC_COLUMN, EASTERN_COLUMN))
    return {"name": name, "nodes": reader.nodes()}


class _Reader:
    def __init__(self, table: csvtable.Table) -> None:
        self._table, self._headings = table, [simplified(cell) for cell in table.headings.cells]
        self._times = self._cells(UTC_COLUMN, EASTERN_COLUMN)
        self._node = self._cells("pnode_id", "pnode_name", "type", "zone")
        self._state = self._cells("row_is_current", "version_nbr")
        self._markets = {
            market: self._cells(*(f"{price}_{ending}" for price in _PRICES))
            for market, ending in _MARKETS.items()
            if self._has_prices(ending)
        }
        if not self._markets:
            raise self._no_column("total_lmp_da or total_lmp_rt")
        if not (self._has("pnode_id") or self._has("pnode_name")):
            raise self._no_column("pnode_id or pnode_name")
        self._nodes: dict[str, dict[str, Any]] = {}
        self._days: dict[tuple[str, str, date], dict[int, _Hour]] = defaultdict(dict)
        # The same few cells recur in every row.
        self._key_of, self._version_of = cache(self._add_node), cache(self._version)
        self._decimal_mark = ""

    def nodes(self) -> dict[str, dict[str, Any]]:
        problems, rows, width = list[tuple[int, str]](), list[Row](), len(self._headings)
        for row in self._table.rows:
            if len(row.cells) != width and (problem := self._width_problem(row)):
                problems.append((row.line, problem))
            else:
                rows.append(row)
        for row in rows:
            row.cells.append("")  # The cell of every column that the file lacks.
        self._decimal_mark = self._find_decimal_mark(rows)
        placed = hours.place({self._times(row.cells) for row in rows})
        settled = self._repeated_hours(rows, placed)
        for row in rows:
            try:
                self._read_row(row, settled.get(row.line) or placed[self._times(row.cells)])
            except InputError as error:
                problems.append((row.line, str(error)))
        if problems:
            listed = [f"line {line}: {problem}" for line, problem in sorted(problems)[:_MAX_LISTED]]
            more = len(problems) - _MAX_LISTED
            raise InputError("\n".join(listed + [f"and {more:,} more lines"] * (more > 0)))
        if not self._days:
            raise InputError("This file has headings, but no current row with a price")
        for (key, market, day), found in sorted(self._days.items()):
            positions = range(len(calendar.hours_of(day)))
            written = ";".join([found[n].prices if n in found else "" for n in positions])
            self._nodes[key].setdefault(market, {})[day.isoformat()] = written
        return self._nodes

    def _has(self, heading: str) -> bool:
        return simplified(heading) in self._headings

    def _has_prices(self, ending: str) -> bool:
        total, *parts = (self._has(f"{price}_{ending}") for price in _PRICES)
        if any(parts) and not (total or all(parts)):
            raise self._no_column(f"total_lmp_{ending}, nor all three of its parts")
        return total or all(parts)

    def _no_column(self, what: str) -> InputError:
        return InputError(f"line {self._table.headings.line}: there is no column {what}")

    def _cells(self, *headings: str) -> Callable[[list[str]], Any]:
        for heading in headings:
            if self._headings.count(simplified(heading)) > 1:
                raise InputError(f"line {self._table.headings.line}: two columns are {heading}")
        return itemgetter(
            *(self._headings.index(simplified(h)) if self._has(h) else -1 for h in headings)
        )

    def _width_problem(self, row: Row) -> str | None:
        if len(row.cells) < len(self._headings) - self._headings[::-1].count(""):
            return f"this row has only {len(row.cells)} cells, so it may have been cut short"
        row.cells.extend([""] * (len(self._headings) - len(row.cells)))
        return self._table.row_problem(row)

    def _find_decimal_mark(self, rows: list[Row]) -> str:
        """One price such as 46,45 shows how to read those such as 1,234."""
        for row in rows:
            for cell in (cell for prices in self._markets.values() for cell in prices(row.cells)):
                if cell.count(".") + cell.count(",") == 1 and not numbers.is_ambiguous(cell):
                    return "." if "." in cell else ","
        return ""

    def _repeated_hours(self, rows: list[Row], placed: Mapping[Times, Place]) -> dict[int, Place]:
        """By line, the places of the repeated Eastern times that the order of the rows settles."""
        days = {place.day for place in placed.values() if isinstance(place, Repeated)}
        series = defaultdict(list)
        for row in rows if days else ():
            place = placed[self._times(row.cells)]
            if not isinstance(place, str) and place[0] in days:
                with contextlib.suppress(InputError):  # Reading the row reports it.
                    if (version := self._version_of(*self._state(row.cells))) is not None:
                        markets = (any(cells(row.cells)) for cells in self._markets.values())
                        number, name, *_ = self._node(row.cells)
                        series[number or name, *markets].append((row.line, place, version))
        return dict(pair for each in series.values() for pair in hours.settled_by_order(each))

    def _read_row(self, row: Row, place: Place) -> None:
        if (version := self._version_of(*self._state(row.cells))) is None:
            return
        if isinstance(place, str | Repeated):
            raise InputError(place if isinstance(place, str) else place.problem)
        key, (day, position) = self._key_of(*self._node(row.cells)), place
        priced = False
        for market, cells_of in self._markets.items():
            if not any(cells := cells_of(row.cells)):
                continue
            priced, hour = True, _Hour(version, row.line, self._prices(cells))
            earlier = self._days[key, market, day].setdefault(position, hour)
            if version > earlier.version:
                self._days[key, market, day][position] = hour
            elif version == earlier.version and hour.prices != earlier.prices:
                raise InputError(
                    f"line {earlier.line} has another price for this node and hour. Export the "
                    "column row_is_current, or remove the old row"
                )
        if not priced:
            raise InputError("this row has no price")

    def _version(self, current: str, number: str) -> int | None:
        """None for a row that a correction has replaced."""
        if (is_current := csvtable.boolean(current or "true")) is None:
            raise InputError(f"row_is_current is {current[:80]!r}, not True or False")
        return self._whole(number or "0", "version_nbr") if is_current else None

    def _add_node(self, number: str, name: str, kind: str, zone: str) -> str:
        # The name goes into XML replies, which cannot hold control characters.
        name = " ".join("".join(c if c.isprintable() else " " for c in name).split())
        if not (key := str(self._whole(number, "pnode_id")) if number else name):
            raise InputError("this row names no node")
        by_name = "Hub" if name.upper().endswith(" HUB") else "Bus"
        node = self._nodes.setdefault(key, {"name": name, "type": by_name, "zone": zone})
        node["zone"] = node["zone"] or zone
        if kind:
            if (node_type := _TYPES_BY_SIMPLE_NAME.get(simplified(kind))) is None:
                raise InputError(f"type is {kind[:80]!r}, not empty or one of {', '.join(_TYPES)}")
            node["type"] = node_type
        return key

    def _whole(self, cell: str, heading: str) -> int:
        try:
            number = int(csvtable.number(cell, self._table.delimiter, whole=True))
        except InputError as error:
            raise InputError(f"{heading}: {error}") from None
        if not 0 <= number < 10**15:
            raise InputError(f"{heading}: {cell} is out of range")
        return number

    def _prices(self, cells: tuple[str, ...]) -> str:
        """One hour of `DayPrices`. One missing figure is worked out from the other three."""
        found = [self._number(cell) if cell else None for cell in cells]
        if found.count(None) == 1:
            total, *parts = (each or 0 for each in found)
            rest = round(total - sum(parts), 8)
            found[found.index(None)] = -rest if found[0] is None else rest
        if found[0] is None:
            raise InputError("this row has neither a total LMP nor all three of its parts")
        for each in found:
            if each is not None and not -_MAX_PRICE <= each <= _MAX_PRICE:
                raise InputError(f"{each} is not a price between -{_MAX_PRICE} and {_MAX_PRICE}")
        return ",".join(["" if each is None else f"{each * _NUDGE:.2f}" for each in found])

    def _number(self, cell: str) -> float:
        mark = self._decimal_mark
        if mark == "." or (mark == "," and "." not in cell):
            try:
                return float(cell if mark == "." else cell.replace(",", "."))
            except ValueError:
                pass
        written = _CURRENCY.sub("", cell)
        if written.startswith("(") and written.endswith(")"):
            written = f"-{written[1:-1]}"
        if mark and numbers.is_ambiguous(written):
            written = written.replace("," if mark == "." else ".", "").replace(",", ".")
            return float(written)
        return float(csvtable.number(written, self._table.delimiter))
