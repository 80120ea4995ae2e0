"""Whatever is done to a valid message, the answer is a proper one and a refusal stores nothing."""

import copy

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import isosim
from isosim.app import registry_of
from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.services.emkt.catalog import SUBMITS
from isosim.world.loading import load
from tests.support.emkt import Answer

VALUES = [
    "", "0", "-1", "1", "2", "3", "24", "99", "0.5", "9999999", "-9999", "true", "false", "x<&é",
    "1970-01-01", "2025-03-09", "2025-07-15", "2399-12-31", "9999-12-31", "2025-07-16T24:00:00",
    "0001-01-01T00:00:00Z", "51288", "90000005", "90000101", "91000001",
]  # fmt: skip
EDITS = st.lists(
    st.tuples(
        st.sampled_from(["drop", "empty", "twice", "set", "set"]),
        st.integers(0, 999),
        st.sampled_from(VALUES),
    ),
    min_size=1,
    max_size=3,
)


def damaged(body, edits):
    root = etree.fromstring(body)
    for action, position, value in edits:
        elements = list(root[-1][0].iterdescendants()) or [root[-1][0]]
        element = elements[position % len(elements)]
        if action == "set" and element.keys():
            element.set(element.keys()[position // 7 % len(element.keys())], value)
        elif action == "set":
            element.text = value
        elif action == "twice":
            element.addnext(copy.deepcopy(element))
        elif action == "empty":
            element[:], element.text = [], None
        elif element is not root[-1][0]:
            element.getparent().remove(element)
    return etree.tostring(root)


def contents(store):
    return {table.name: list(store.scan(table)) for table in store.tables()}


@pytest.fixture(scope="module")
def app():
    return isosim.create_app()


@pytest.mark.parametrize("name", CATALOG.services["emkt"].examples)
def test_a_refused_message_never_changes_the_store(app, name):
    sample = CATALOG.example(
        name, ExampleParams(world=load("demo"), now=parse_time("2025-07-15 09:00"))
    )
    with isosim.connect(app).sandbox(now="2025-07-15 09:00") as box:
        for step in (*sample.after, sample):
            box.clock.set(step.at)
            box.request("POST", step.target, step.body, user=step.user)
        store = registry_of(app).get(box.id).store

        @given(EDITS)
        def attempt(edits):
            before = contents(store)
            reply = box.request(
                "POST", sample.target, damaged(sample.body, edits), user=sample.user
            )
            assert reply.status == 200, reply.text
            if reply.rules:
                assert contents(store) == before
            elif name in SUBMITS:
                assert Answer(reply).all("Success/TransactionID")

        attempt()
