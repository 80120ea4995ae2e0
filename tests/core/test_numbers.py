import pytest

from isosim.core.formats import numbers


@pytest.mark.parametrize(
    "written", ["1,073.75", "1.073,75", "1073,75", "1 073,75", "1\xa0073.75", "1'073.75", "1073.75"]
)
def test_a_number_with_one_meaning(written):
    assert (numbers.plain(written), numbers.is_ambiguous(written)) == ("1073.75", False)


@pytest.mark.parametrize(
    ("written", "meant"), [("0,125", "0.125"), ("-1,234,567", "-1234567"), ("1234,567", "1234.567")]
)
def test_three_digits_after_a_comma_may_still_be_clear(written, meant):
    assert numbers.plain(written) == meant


@pytest.mark.parametrize(
    ("written", "ambiguous"),
    [("1,234", True), ("-12.345", True), ("1,23,4", False), ("1,073,75", False), ("x", False)],
)
def test_anything_else_is_unchanged(written, ambiguous):
    assert (numbers.plain(written), numbers.is_ambiguous(written)) == (written, ambiguous)
