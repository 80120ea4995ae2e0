"""The reader, on files as people save them and on files that are not scenarios at all."""

import contextlib
import copy
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from isosim.core.errors import InputError
from isosim.core.formats import yamlfile
from isosim.scenario import reading
from tests.support.programs import ROOT

SAMPLE = ROOT / "tests/formats/v1/scenario.isosim.yaml"
FIELDS = yamlfile.read(SAMPLE).value
PLACES = [path for path in yamlfile.read(SAMPLE).lines if path]
ODD_TEXTS = [
    "",
    "$(",
    "$(today+99999999d)",
    "$(now|%Q)",
    "0001-01-01",
    "1e999999",
    "\0",
    "٣",
    "//[",
]
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(max_size=8) | st.sampled_from(ODD_TEXTS),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=4), inner, max_size=2)
    ),
    max_leaves=3,
)


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reading")
    schedule = SAMPLE.with_name("scenario-schedule.txt")
    (folder / schedule.name).write_bytes(schedule.read_bytes())
    return folder / "trial.isosim.yaml"


def copy_with_holder(place):
    fields = holder = copy.deepcopy(FIELDS)
    for key in place[:-1]:
        holder = holder[key]
    return fields, holder


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_windows_file_reads_like_a_clean_one(scratch, encoding):
    text = SAMPLE.read_text().replace("Every kind", "Évery kind").replace("\n", "\r\n")
    scratch.write_bytes(text.encode(encoding))
    case = reading.read(scratch)[0]
    assert case.title == "Évery kind of step [node=51291, mw=100]"
    assert case.scenario.steps == FIELDS["steps"]


@given(place=st.sampled_from(PLACES), value=VALUES)
def test_any_value_anywhere_is_read_or_explained(scratch, place, value):
    fields, holder = copy_with_holder(place)
    holder[place[-1]] = value
    scratch.write_text(json.dumps(fields))
    with contextlib.suppress(InputError):
        assert reading.read(scratch)


@given(data=st.binary(max_size=60))
def test_other_bytes_are_refused_by_name(scratch, data):
    scratch.write_bytes(data)
    with pytest.raises(InputError, match=r"trial\.isosim\.yaml"):
        reading.read(scratch)


# Below these, the names are the author's own.
FREE = {
    "values",
    "for_each",
    "users",
    "capture",
    "task",
    "env",
    "headers",
    "xpath",
    "set",
    "replace",
}


@given(
    place=st.sampled_from([p for p in PLACES if isinstance(p[-1], str) and not FREE & {*p[:-1]}])
)
def test_no_misspelt_key_goes_unnoticed(scratch, place):
    fields, holder = copy_with_holder(place)
    holder[f"{place[-1]}x"] = holder.pop(place[-1])
    scratch.write_text(json.dumps(fields))
    with pytest.raises(InputError):
        reading.read(scratch)
