from decimal import Decimal

import pytest

from isosim.core.formats import csvfile


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1+1", "@SUM(A1)", "\tx", " =A1", "-"])
def test_text_that_would_run_as_a_formula_stays_text(text):
    assert csvfile.write([[text, "x"]]) == f"'{text},x\r\n".encode()


def test_numbers_stay_numbers():
    row = [-3, Decimal("-12.500"), "-0.125", Decimal("1E+3"), None]
    assert csvfile.write([row]) == b"-3,-12.500,-0.125,1000,\r\n"


def test_commas_quotes_and_line_breaks_are_quoted():
    assert csvfile.write([['a,"b"', "c\nd"], ["é"]]) == '"a,""b""","c\nd"\r\né\r\n'.encode()
