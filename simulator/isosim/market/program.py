"""A linear program, built a column at a time and minimised by HiGHS."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from math import inf, pi, sqrt
from typing import Any, NamedTuple, TypeAlias

# The lower and the upper bound of each row, or of each column.
_Bounds: TypeAlias = tuple[list[float], list[float]]

# Reduced costs and duals below this are zero. HiGHS's own tolerance is 1e-7.
_ZERO = 2e-7
# Far below a tenth of a MW, and far above HiGHS's tolerance.
_EASING_MW = 1e-4
_OPTIONS = {"output_flag": False, "solver": "simplex", "presolve": "off", "threads": 1}


@contextmanager
def own_scheduler() -> Iterator[None]:
    """Solve inside this, since the calling thread may be one that the user solves on too.

    HiGHS keeps a scheduler for each thread, and fails any solve that asks for another number of
    threads than the scheduler has. After a reset, the next solve starts a new one.
    """
    from highspy import Highs

    Highs.resetGlobalScheduler(True)
    try:
        yield
    finally:
        Highs.resetGlobalScheduler(True)


class Solution(NamedTuple):
    """A row's dual is what one more of its bound would cost."""

    values: list[float]
    duals: list[float]


class LinearProgram:
    def __init__(self) -> None:
        self._lower: list[float] = []
        self._upper: list[float] = []
        self._costs: list[float] = []
        self._sizes: list[float] = []
        self._starts = [0]
        self._rows: list[int] = []
        self._weights: list[float] = []

    def row(self, lower: float = -inf, upper: float = inf) -> int:
        self._lower.append(lower)
        self._upper.append(upper)
        return len(self._lower) - 1

    def column(self, cost: float, size: float, terms: Iterable[tuple[int, float]]) -> int:
        """A variable from 0 to `size`, with its weight in each row."""
        for row, weight in terms:
            self._rows.append(row)
            self._weights.append(weight)
        self._starts.append(len(self._rows))
        self._costs.append(cost)
        self._sizes.append(size)
        return len(self._costs) - 1

    def widen(self, column: int, size: float) -> None:
        self._sizes[column] += size

    def size(self, column: int) -> float:
        return self._sizes[column]

    def constant(self, amount: float, terms: Iterable[tuple[int, float]]) -> None:
        """Like a column that is fixed at `amount`."""
        for row, weight in terms:
            self._lower[row] -= amount * weight
            self._upper[row] -= amount * weight

    def solve(self, priced_rows: Sequence[int]) -> Solution:
        """Where several solutions cost the same, this picks one, so that HiGHS's version cannot.

        The duals of `priced_rows` are those of the last MW that each needs, rather than the next.
        Among the cheapest values, the earlier columns are filled first.
        """
        import highspy

        solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            solver.setOptionValue(name, value)
        model = highspy.HighsLp()
        model.num_col_, model.num_row_ = len(self._costs), len(self._lower)
        matrix = model.a_matrix_
        matrix.start_, matrix.index_, matrix.value_ = self._starts, self._rows, self._weights

        def run(costs: list[float], columns: _Bounds, rows: _Bounds) -> bool:
            model.col_cost_ = costs
            model.col_lower_, model.col_upper_ = columns
            model.row_lower_, model.row_upper_ = rows
            solver.passModel(model)
            solver.run()
            return bool(solver.getModelStatus() == highspy.HighsModelStatus.kOptimal)

        columns = [0.0] * len(self._sizes), self._sizes
        if not run(self._costs, columns, self._eased(priced_rows)):
            status = solver.getModelStatus()
            raise RuntimeError(f"HiGHS ended with {status}, though every row has a slack")
        found = solver.getSolution()
        values, duals = found.col_value, found.row_dual
        tied = _held_at_bounds(columns, found.col_dual)
        # This fails only if easing passed the end of a step. The eased values are then as good.
        if run(_preferences(tied), tied, _held_at_bounds((self._lower, self._upper), duals)):
            values = solver.getSolution().col_value
        # Rounding drops the noise that would decide a figure halfway between two tenths or cents.
        return Solution([round(v, 7) for v in values], [round(dual, 9) for dual in duals])

    def _eased(self, rows: Sequence[int]) -> _Bounds:
        """Each row asks for a little less. The amounts differ, so no two rows can share a dual."""
        lower, upper = self._lower.copy(), self._upper.copy()
        for n, row in enumerate(rows):
            amount = _EASING_MW * sqrt(n + pi)
            if lower[row] == upper[row]:
                lower[row] = upper[row] = lower[row] + (-amount if lower[row] > 0 else amount)
            else:
                lower[row], upper[row] = lower[row] - amount, upper[row] + amount
        return lower, upper


def _held_at_bounds(bounds: _Bounds, duals: Sequence[float]) -> _Bounds:
    """Narrowed to the cheapest solutions: whatever has a dual stays at the bound that it is at."""
    lower, upper = bounds[0].copy(), bounds[1].copy()
    for n, dual in enumerate(duals):
        if dual > _ZERO and lower[n] > -inf:
            upper[n] = lower[n]
        elif dual < -_ZERO and upper[n] < inf:
            lower[n] = upper[n]
    return lower, upper


def _preferences(columns: _Bounds) -> list[float]:
    """Costs that favour the earlier of the columns that can still move, and avoid penalties.

    They are irrational multiples of each other, so that no two solutions cost the same.
    """
    costs, rank = [], 0
    for lower, upper in zip(reversed(columns[0]), reversed(columns[1]), strict=True):
        rank += lower < upper
        costs.append(sqrt(rank + pi) * (1 if upper == inf else -1))
    return costs[::-1]
