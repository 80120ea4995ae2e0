"""Cookies and Basic credentials."""

import pytest

from isosim.http import access
from isosim.http.call import Call


@pytest.mark.parametrize(
    ("header", "token"),
    [
        ("pjmauth=AQ*x.y_z=", "AQ*x.y_z="),
        ('a=1;  pjmauth = "abc" ; pjmauth=later', "abc"),
        ("other=\xff; pjmauth=abc", "abc"),
        ("other=" + " " * 60_000 + "x; pjmauth=abc", "abc"),
        ("xpjmauth=abc", None),
        ("", None),
    ],
    ids=range(6),
)
def test_a_cookie_is_found_among_others(header, token):
    call = Call(sandbox=None, method="GET", path="/", headers={"cookie": header})
    assert call.cookie("pjmauth") == token


@pytest.mark.parametrize(
    ("header", "credentials"),
    [
        ("basic YTpiOmM=", ("a", "b:c")),
        ("Bearer YTpi", ("", "")),
        ("Basic YTp", ("", "")),
        ("Basic /w==", ("", "")),
        ("Basic \xff", ("", "")),
        ("", ("", "")),
    ],
)
def test_basic_credentials(header, credentials):
    assert access.basic_credentials(header) == credentials
