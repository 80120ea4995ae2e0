"""The readers of times, text, YAML and XML give the right value or their own error."""

import contextlib
import json
from datetime import UTC, datetime, timedelta, timezone

import pytest
from hypothesis import given
from hypothesis import strategies as st

from isosim.core import timetext
from isosim.core.errors import InputError
from isosim.core.formats import safexml, text, yamlfile


def pieced(*pieces):
    return st.lists(st.sampled_from(pieces) | st.text(max_size=2), max_size=14).map("".join)


@given(
    st.datetimes(datetime(1970, 1, 1), datetime(2399, 12, 31)),  # noqa: DTZ001
    st.integers(-14 * 60, 14 * 60),
    st.sampled_from("Tt "),
)
def test_a_time_with_its_offset_is_that_instant(local, minutes, separator):
    written = local.replace(tzinfo=timezone(timedelta(minutes=minutes))).isoformat(separator)
    assert timetext.parse_time(written) == local.replace(tzinfo=UTC) - timedelta(minutes=minutes)


@given(
    st.sampled_from(["", "2025-03-09", "0001-01-01", "9999-12-31", "2399-12-31", "2025W011"]),
    pieced("T", " ", "24", "02", ":00", ":60", ".5", "Z", "+", "-", "23:59", "\u0663"),
)
def test_any_other_time_is_within_the_clock_or_refused(day, rest):
    with contextlib.suppress(InputError):
        assert 1969 <= timetext.parse_time(day + rest).year <= 2400
    with contextlib.suppress(InputError):
        assert 1970 <= timetext.parse_day(day + rest).year <= 2399


@given(st.tuples(*[st.integers(0, 9999)] * 4), st.sampled_from(["", " "]))
def test_a_duration_is_the_sum_of_its_parts(counts, gap):
    days, hours, minutes, seconds = counts
    written = gap.join([f"{days}d", f"{hours}h", f"{minutes}m", f"{seconds}s"])
    expected = timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    assert timetext.parse_duration(written) == expected


@given(pieced("1", "999999999999", ".", "e9", "w", "ms", "s", " ", "-"))
def test_any_other_duration_fits_the_clock_or_is_refused(written):
    with contextlib.suppress(InputError):
        assert timedelta(0) <= timetext.parse_duration(written) < timedelta(days=430 * 366)


@given(
    st.lists(st.text(st.characters(codec="utf-8", exclude_characters="\0\r\n\x1a\ufeff"))),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_text_reads_the_same_however_it_was_saved(lines, encoding, ending):
    saved = ending.join(["first", *lines]).encode(encoding)
    assert text.decode(saved).text.split("\n") == ["first", *lines]


@given(st.sampled_from([b"", b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf", b"a\0"]), st.binary())
def test_any_bytes_are_text_or_refused(mark, data):
    text.for_display(mark + data).encode()
    with contextlib.suppress(InputError):
        assert not {"\0", "\r"} & set(text.decode(mark + data).text)


def test_windows_1252_is_read():
    words = "São João, “Åsa Größe” ···· créée"
    assert text.decode(words.encode("cp1252")) == (words, "cp1252")


@pytest.mark.parametrize(
    "line", ["café".encode() + b" caf\xe9", "Энергия".encode("cp1251"), "电力公司".encode("gbk")]
)
def test_other_bytes_are_not_passed_off_as_windows_1252(line):
    with pytest.raises(InputError, match="line 2 is not Windows-1252"):
        text.decode(b"first\n" + line)


WORDS = st.text(st.characters(codec="utf-8"), max_size=8)
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers(-(10**18), 10**18) | WORDS,
    lambda inner: st.lists(inner) | st.dictionaries(WORDS.filter("<<".__ne__), inner),
    max_leaves=10,
)


@given(VALUES, st.sampled_from([None, 2]))
def test_json_is_read_as_yaml(value, indent):
    assert yamlfile.parse(json.dumps(value, indent=indent).encode(), "f").value == value


@given(
    pieced(
        *(
            "a",
            ": ",
            "- ",
            "\n",
            "  ",
            "\t",
            "[",
            "]",
            "{",
            "}",
            ", ",
            "? ",
            "&a ",
            "*a",
            "<<",
            "#",
        ),
        *("!!", "!<", "%YAML 1.", "%TAG ", "---\n", "...", '"', "\\U", "\\ud800", "'", "|9", ">"),
    )
)
def test_any_yaml_gives_plain_values_or_names_the_file(source):
    try:
        value = yamlfile.parse(source.encode(), "file.yaml").value
    except InputError as error:
        assert str(error).startswith("file.yaml:")  # noqa: PT017 - either outcome is right
    else:
        assert json.dumps(value, allow_nan=False)


@given(
    pieced(
        *(
            "<a>",
            "</a>",
            "<a/>",
            "<a b='",
            "'>",
            "<p:a>",
            "&e;",
            "&#0;",
            "<![CDATA[",
            "]]>",
            "<!--",
        ),
        *("-->", "<!DOCTYPE a>", "<!DOCTYPE a [<!ENTITY e 'x'>]>", "<?xml version='1.0'", "?>"),
        *(" encoding='utf-16'", " encoding='nonesuch'", " encoding='utf-7'"),
    ),
    st.sampled_from(["{}", "<a>{}</a>", "{}<a/>"]),
    st.sampled_from(["utf-8", "utf-16", "utf-32", "cp500"]),
)
def test_any_xml_is_a_shallow_tree_of_elements_or_refused(pieces, frame, encoding):
    with contextlib.suppress(safexml.XmlError):
        root = safexml.parse(frame.format(pieces).encode(encoding, "replace"), 3)
        assert not root.getroottree().docinfo.doctype
        assert all(isinstance(node.tag, str) for node in root.iter())
        assert not root.xpath("*/*/*")


@given(
    st.text(
        st.characters(codec="utf-8", min_codepoint=32, max_codepoint=0xFFFD)
        | st.sampled_from("\t\r\n")
    )
)
def test_escaped_text_reads_back(words):
    document = f'<a b="{safexml.escape_attribute(words)}">{safexml.escape(words)}</a>'
    root = safexml.parse(document.encode())
    assert (root.get("b"), root.text or "") == (words, words)
