import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from isosim.core.errors import InputError
from isosim.core.formats import yamlfile, yamlwriting

words = st.text(max_size=6) | st.sampled_from(["null", "No", "1.5", "007", "a: b", "x #y", "- z"])
keys = words.filter(lambda key: key != "<<")
values = st.recursive(
    st.none() | st.booleans() | st.integers(-(10**9), 10**9) | words,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(keys, inner, max_size=3),
    max_leaves=8,
)


def read(source):
    return yamlfile.parse(source.encode(), "file").value


@given(st.dictionaries(keys, values, min_size=1, max_size=3))
def test_what_is_written_reads_back(value):
    assert read(yamlwriting.write(value)) == value
    assert read(json.dumps(value)) == value


@pytest.mark.parametrize(
    ("source", "value"),
    [
        (r'"\ud83d\ude00"', "\U0001f600"),
        (r"'\ud83d\ude00'", r"\ud83d\ude00"),
        (r'"\\ud83d \ufdd0abcd"', "\\ud83d \ufdd0abcd"),
        ("x\u2028y\x85z \ufdd02028", "x\u2028y\x85z \ufdd02028"),
        ("{é:, b: {c:}}", {"é": None, "b": {"c": None}}),
        ("[NO, 12:00, 2025-07-15, !!str 1]", ["NO", "12:00", "2025-07-15", "1"]),
    ],
)
def test_it_follows_yaml_1_2_where_libyaml_does_not(source, value):
    assert read(f"a: {source}") == {"a": value}


def test_scalars_have_their_types():
    source = '# c\na:\n  7: {b: [x y, "1", 2.5], c: {}}  # d\n  e:\n    - 007\n    - true\nf:\n'
    assert read(source) == {
        "a": {"7": {"b": ["x y", "1", 2.5], "c": {}}, "e": ["007", True]},
        "f": None,
    }


def test_json_numbers_that_are_out_of_reach_stay_text():
    source = '{"a": [1e999999, NaN, 12, 1.5]}'
    assert read(source) == {"a": ["1e999999", "NaN", 12, 1.5]}


@pytest.mark.parametrize(
    ("source", "problem"),
    [
        ('{"a": 1,\n "a": 2}', ":2: 'a' appears twice"),
        ("a: 1\nb: {c: 1, c: 2}\n", ":2: 'c' appears twice"),
        ("a: éé\nb: \x01", ":2: control characters"),
        ("a: 1\nb: [" + "{c:}, " * 21 + "]", ":2: put a space after the colon"),
        ("a: 1\n  b: 2\n", ":2: mapping values"),
        ('{"a":' * 70 + "1" + "}" * 70, "deeper than 64"),
        ('{"a":' * 5000, "deeper than 64"),
        ("a: " + "[" * 70 + "]" * 70, "deeper than 64"),
    ],
    ids=range(8),
)
def test_errors_name_their_line(tmp_path, source, problem):
    (tmp_path / "file").write_text(source)
    with pytest.raises(InputError, match=problem):
        yamlfile.read(tmp_path / "file")


def test_a_decimal_is_quoted_where_a_float_would_change_it():
    numbers = [Decimal("12.5"), Decimal("4E+2"), Decimal("0.12345678901234567891")]
    assert yamlwriting.write({"a": {"b": numbers}}) == (
        'a:\n  b: [12.5, 400, "0.12345678901234567891"]\n'
    )
