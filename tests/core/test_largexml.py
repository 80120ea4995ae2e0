"""A large document's first errors are those that plain validation finds."""

import pytest
from lxml import etree

from isosim.core.formats import largexml, safexml
from tests.support import nextt

GOOD, BAD = (0, 1, 5), (0, 1, "five")


def described(log):
    return [(error.message, error.line, error.path) for error in log]


@pytest.mark.parametrize(
    ("before", "wrong", "after"), [(0, 1, 900), (450, 3, 450), (900, 1, 0), (15_000, 1, 900)]
)
def test_errors_keep_their_words_lines_and_paths(before, wrong, after):
    bids = [GOOD] * before + [BAD] * wrong + [GOOD] * after
    root = safexml.parse(nextt.transaction(nextt.rt(*bids)).encode())
    whole = etree.tostring(root)
    found = largexml.errors(nextt.schema(), root)
    assert not nextt.schema().validate(root)
    assert found == described(nextt.schema().error_log)
    assert (len(found), etree.tostring(root)) == (wrong, whole)


def test_a_valid_document_has_none():
    root = safexml.parse(nextt.transaction(nextt.rt(*[GOOD] * 900)).encode())
    assert largexml.errors(nextt.schema(), root) == []


def test_a_mistake_in_every_row_is_reported_for_the_first_rows():
    root = safexml.parse(nextt.transaction(nextt.rt(*[BAD] * 5000)).encode())
    found = largexml.errors(nextt.schema(), root)
    assert 20 <= len(found) <= 200
    assert [line for _, line, _ in found] == [12 + 5 * n for n in range(len(found))]
