import pytest

from isosim.scenario import selecting
from isosim.scenario.comparing import holds
from isosim.scenario.model import Bounds


@pytest.mark.parametrize(
    ("expected", "fits", "does_not"),
    [
        (100, ["100.0", "100"], ["100", "100.1"]),
        (100, ["1E+2"], []),
        (0.1, ["0.100"], ["NaN"]),
        ("01", ["01"], ["1"]),
        (True, ["true"], ["1"]),
        (None, [], [""]),
        ([1, 2], ["1", "2"], ["2", "1"]),
        ([1], ["1"], ["1", "1"]),
        ("2025-07-15 10:00", ["2025-07-15T14:00:00Z"], ["2025-07-15T10:00:00Z"]),
        ("2025-07-15", ["2025-07-15"], ["2025-07-15T04:00:00Z"]),
        (Bounds(at_least=9), ["9", "10"], ["8.99"]),
        (Bounds(at_most=9), ["9"], ["10"]),
        (Bounds(above=1, below=3), ["2"], ["3"]),
        (Bounds(above=1), ["1.01"], ["1"]),
        (Bounds(above=1), ["2"], ["2025-07-15"]),
        (Bounds(below="2025-07-15 11:00"), ["2025-07-15T14:59:59Z"], ["2025-07-15T15:00:00Z"]),
        (Bounds(not_=0), ["1"], ["0.0"]),
        (Bounds(not_=0), ["x"], []),
        (Bounds(one_of=[1, "a"]), ["1.0", "a"], ["b"]),
        (Bounds(contains="ORA"), ["an ORA-1"], ["ora"]),
        (Bounds(matches=r"^\d+$"), ["12"], ["12a"]),
    ],
)
def test_comparison(expected, fits, does_not):
    assert holds(expected, fits)
    assert not holds(expected, does_not)


@pytest.mark.parametrize(
    ("body", "kind", "expression", "found"),
    [
        (b'<p:a xmlns:p="u"><b xmlns="v" n="1"> x </b></p:a>', "", "/a/b | //@n", ["x", "1"]),
        (b"<a><b>0.1</b><b>0.2</b></a>", "", "sum(//b)", ["0.3"]),
        (b"<a/>", "", "count(//b) = 0", ["true"]),
        (b'{"a": [1, null, 2], "b": null}', "", "/json/*", ["1", "2"]),
        (b'{"51291": {"a b": false}}', "", "//_51291/a_b", ["false"]),
        (b'["\\u0000"]', "", "//item", ["\ufffd"]),
        (b'a,"b,c"\r\nd,e\r\n', "text/csv", "//row/cell[2]", ["b,c", "e"]),
    ],
)
def test_selection(body, kind, expression, found):
    assert selecting.values(selecting.read(body, kind), expression) == found
