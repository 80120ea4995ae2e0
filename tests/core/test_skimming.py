"""The quick reader gives what the full parser gives, or nothing."""

import json
from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from isosim.core.errors import InputError
from isosim.core.formats import yamlfile, yamlwriting
from isosim.core.formats.skimming import NotPlainError, skim

words = st.text(max_size=6) | st.sampled_from(["null", "No", "1.5", "007", "a: b", "x #y", "- z"])
keys = words.filter(lambda key: key != "<<")
values = st.recursive(
    st.none() | st.booleans() | st.integers(-(10**9), 10**9) | words,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(keys, inner, max_size=3),
    max_leaves=8,
)
PIECES = ["a", "b c", "1", "-1", ".5", "null", '"q"', '""', "'", "-", "- ", ":", ": ", ", ", ","]
PIECES += ["[", "]", "{", "}", " #c", "#", " ", "&x ", "*x", "?", "é", "\xa0", "---", "..."]
lines = st.tuples(
    st.sampled_from(["", "", " ", "  "]),
    st.sampled_from(["a: ", "b:", "c: ", '"d": ', "- ", ""]),
    st.lists(st.sampled_from(PIECES), max_size=3).map("".join),
).map("".join)


def full(source):
    return yamlfile.parse(source.encode(), "file").value


@settings(max_examples=settings().max_examples * 10)
@given(st.lists(lines, min_size=1, max_size=3).map("\n".join))
def test_it_never_disagrees_with_the_full_parser(source):
    with suppress(NotPlainError):
        assert repr(skim(source)) == repr(full(source))


@given(st.dictionaries(keys, values, min_size=1, max_size=3))
def test_what_is_written_reads_back(value):
    source = yamlwriting.write(value)
    assert full(source) == value
    with suppress(NotPlainError):
        assert skim(source) == value
    assert skim(json.dumps(value)) == value


def test_plain_yaml_is_skimmed():
    source = '# c\na:\n  7: {b: [x y, "1", 2.5], c: {}}  # d\n  e:\n    - 007\n    - true\nf:\n'
    assert skim(source) == {
        "a": {"7": {"b": ["x y", "1", 2.5], "c": {}}, "e": ["007", True]},
        "f": None,
    }


def test_json_numbers_that_are_out_of_reach_stay_text():
    source = '{"a": [1e999999, NaN, 12, 1.5]}'
    assert skim(source) == full(source) == {"a": ["1e999999", "NaN", 12, 1.5]}


@pytest.mark.parametrize(
    ("source", "problem"),
    [
        ('{"a": 1,\n "a": 2}', ":2: 'a' appears twice"),
        ("a: 1\nb: {c: 1, c: 2}\n", ":2: 'c' appears twice"),
        ("a: 1\n  b: 2\n", ":2: mapping values"),
        ('{"a":' * 70 + "1" + "}" * 70, "deeper than 64"),
        ('{"a":' * 5000, "deeper than 64"),
        ("a: " + "[" * 70 + "]" * 70, "deeper than 64"),
    ],
    ids=range(6),
)
def test_errors_are_still_located(tmp_path, source, problem):
    (tmp_path / "file").write_text(source)
    with pytest.raises(InputError, match=problem):
        yamlfile.skim(tmp_path / "file")


def test_a_decimal_is_quoted_where_a_float_would_change_it():
    numbers = [Decimal("12.5"), Decimal("4E+2"), Decimal("0.12345678901234567891")]
    assert yamlwriting.write({"a": {"b": numbers}}) == (
        'a:\n  b: [12.5, 400, "0.12345678901234567891"]\n'
    )
