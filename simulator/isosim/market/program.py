"""A linear program, built a column at a time and minimised by HiGHS."""

import threading
from collections.abc import Iterable
from math import inf
from typing import Any, NamedTuple


class Solution(NamedTuple):
    """A row's dual is what one more of its bound would cost."""

    values: list[float]
    duals: list[float]


class _Thread(threading.local):
    solver: Any = None


_this_thread = _Thread()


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

    def solve(self) -> Solution:
        import highspy

        model = highspy.HighsLp()
        model.num_col_, model.num_row_ = len(self._costs), len(self._lower)
        model.col_cost_ = self._costs
        model.col_lower_, model.col_upper_ = [0.0] * len(self._sizes), self._sizes
        model.row_lower_, model.row_upper_ = self._lower, self._upper
        matrix = model.a_matrix_
        matrix.start_, matrix.index_, matrix.value_ = self._starts, self._rows, self._weights
        solver = _solver()
        # This drops the last basis, so no answer depends on an earlier one.
        solver.passModel(model)
        solver.run()
        if (status := solver.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
            raise RuntimeError(f"HiGHS ended with {status}, though every row has a slack")
        found = solver.getSolution()
        return Solution(found.col_value, found.row_dual)


def _solver() -> Any:
    if _this_thread.solver is None:
        import highspy

        solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        options = {"output_flag": False, "solver": "simplex", "presolve": "off", "threads": 1}
        for name, value in options.items():
            solver.setOptionValue(name, value)
        _this_thread.solver = solver
    return _this_thread.solver
