import base64
from datetime import UTC, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from isosim.core.errors import InputError
from isosim.core.rules import Refusal
from isosim.http.examples import ExampleParams
from isosim.services.nsi.messages import query
from isosim.services.nsi.routes import service
from isosim.world.loading import bundled_world
from tests.support.nsi import getnsi, payload, target


def basic(text):
    return {"Authorization": f"Basic {base64.b64encode(text.encode()).decode()}"}


@pytest.mark.parametrize("name", ["start", "stop", "area", "type"])
def test_missing_parameter_is_named(box, name):
    reply = box.request("GET", target(**{name: None}), user="miso")
    assert (reply.status, reply.rules) == (400, ["nsi.missing-parameter"])
    assert name in reply.text


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("start", "2025-07-15T17:00Z"),
        ("start", "20250715170"),
        ("start", "202502301700"),
        ("start", "000101010000"),
        ("start", "٢٠٢٥٠٧١٥١٧٠٠"),
        ("stop", "202507152400"),
        ("stop", "999912312359"),
        ("area", ""),
        ("area", "MISO,"),
        ("area", "MI\0SO"),
        ("type", "rt"),
        ("tag", "true"),
        ("integrated", ""),
    ],
)
def test_bad_parameter_is_named(box, name, value):
    reply = box.request("GET", target(**{name: value}), user="miso")
    assert (reply.status, reply.rules) == (400, ["nsi.bad-parameter"])
    assert reply.text.startswith(f"Invalid parameter {name}:")


@pytest.mark.parametrize(
    ("path", "status", "rule"),
    [
        (target(stop="202507151659"), 400, "nsi.stop-before-start"),
        (target() + "&area=MISO", 400, "nsi.repeated-parameter"),
        (target(stop="239912310000"), 400, "nsi.window-too-long"),
        (target(area="MISO,DUK"), 403, "nsi.area-forbidden"),
        (target(area="PJM"), 403, "nsi.area-forbidden"),
    ],
)
def test_refusals(box, path, status, rule):
    reply = box.request("GET", path, user="miso")
    assert (reply.status, reply.rules) == (status, [rule])


@pytest.mark.parametrize(
    ("limit", "fits", "too_long"),
    [
        ({"days": 1}, "202507161800", "202507161801"),
        ({"intervals": 4}, "202507151800", "202507151815"),
    ],
)
def test_window_follows_the_worlds_limits(box, limit, fits, too_long):
    box.world.patch({"limits": limit})
    getnsi(box, stop=fits)
    assert (
        f"limits.{next(iter(limit))}" in box.request("GET", target(stop=too_long), user="miso").text
    )


def test_first_and_last_supported_days_are_answered(box):
    for day in ("19700101", "23991231"):
        root = getnsi(box, "duk", area="DUK", type="DAY", start=f"{day}0000", stop=f"{day}2359")
        assert len(list(root.iter("DailyNsiInterval"))) == 2


def test_unknown_parameter_draws_a_warning(box):
    getnsi(box, tags="t")
    (finding,) = box.journal.assert_accepted(rule="nsi.unknown-parameter").findings
    assert "Did you mean 'tag'" in finding.fix


@pytest.mark.parametrize("way", ["certificate", "login", "basic"])
def test_each_way_of_identifying_works_unless_the_world_drops_it(box, way):
    ways = {
        "certificate": {"X-Isosim-User": "miso"},
        "login": {"Cookie": f"pjmauth={box.login('miso')}"},
        "basic": basic("miso:isosim"),
    }
    assert box.request("GET", target(), headers=ways[way]).status == 200
    assert box.journal.last().user == "miso"
    box.world.patch({"nsi": {"identify_by": [other for other in ways if other != way]}})
    assert box.request("GET", target(), headers=ways[way]).rules == ["nsi.not-identified"]


@pytest.mark.parametrize("headers", [{}, basic("miso:no"), {"Authorization": "Basic é!"}])
def test_stranger_is_challenged(box, headers):
    reply = box.request("GET", target(), headers=headers)
    assert (reply.status, reply.rules) == (401, ["nsi.not-identified"])
    assert reply.headers["www-authenticate"].startswith("Basic ")


@given(st.datetimes(datetime.fromisoformat("1970-01-01"), datetime.fromisoformat("2399-12-31")))
def test_any_supported_minute_is_read_as_utc(time):
    text = f"{time:%Y%m%d%H%M}"
    read = query.parse([("start", text), ("stop", text), ("area", "A"), ("type", "RT")])
    assert read.window.start == time.replace(second=0, microsecond=0, tzinfo=UTC)


@given(st.sampled_from(["start", "stop", "area", "type", "tag", "integrated"]), st.text())
def test_any_text_in_a_parameter_is_read_or_refused_by_name(name, value):
    usual = {"start": "197001010000", "stop": "239912310000", "area": "A", "type": "RT"}
    try:
        query.parse(list((usual | {name: value}).items()))
    except Refusal as refusal:
        complaint = str(refusal)
    else:
        complaint = None
    assert complaint is None or f"parameter {name}" in complaint


def params(**changes):
    now = datetime(2025, 7, 15, 13, tzinfo=UTC)
    return ExampleParams(world=bundled_world("demo"), now=now, **changes)


@pytest.mark.parametrize("name", service.examples)
def test_example_is_accepted_and_has_figures(box, name):
    sample = service.examples[name](params())
    assert "<sinkBA>" in box.request(sample.method, sample.target, user=sample.user).text
    box.journal.assert_clean()
    with pytest.raises(InputError, match="no area to acme"):
        service.examples[name](params(user="acme"))


@pytest.mark.parametrize(
    ("data", "rules"),
    [(payload().encode("utf-16"), []), (payload()[:40].encode(), ["nsi.payload-malformed"])],
)
def test_payload_file_is_recognised_and_checked_without_tags(box, data, rules):
    sample = service.recognise(data, "file.xml", params())
    box.control.send(sample.method, sample.target.removeprefix("/_isosim"), sample.body)
    assert box.journal.last().rules == rules
    assert service.recognise(b"<Envelope/>", "nsi.xml", params()) is None


@pytest.mark.parametrize(
    ("area", "clean"),
    [
        ("DUK,CPLE", True),
        ("DUK, CPLE", True),
        ("DUK ,CPLE", False),
        (" DUK", False),
        ("DUK,DUK", False),
    ],
)
def test_an_area_list_in_another_form_draws_a_warning(box, area, clean):
    reply = box.request("GET", target(area=area), user="duk")
    assert (reply.status, box.journal.last().rules) == (200, [] if clean else ["nsi.area-form"])
