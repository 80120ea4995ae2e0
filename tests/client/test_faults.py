"""The Python API's faults, against the types of the control API."""

from datetime import datetime

import isosim
from isosim.api.faults import FaultOptions, Match
from isosim.client.faults import FaultFilter


def test_the_keyword_arguments_are_the_fields_of_the_control_api():
    fields = {*Match.__struct_fields__, *FaultOptions.__struct_fields__} - {"match"}
    assert FaultFilter.__annotations__.keys() == fields


def test_a_fault_has_its_settings_and_equals_its_copy_in_a_fork(box):
    box.clock.set("2025-07-15 09:00")
    fault = box.faults.status(502, user="acme", times=2, skip=1, duration="1h")
    assert (fault.match, fault.effect["status"]) == ({"user": "acme"}, 502)
    assert (fault.times, fault.skip, fault.probability) == (2, 1, 1)
    assert fault.end == datetime.fromisoformat("2025-07-15T10:00-04:00")
    assert box.fork().faults.list() == [fault] != [box.faults.status(502)]


def test_a_fault_does_not_show_the_token():
    sandbox = isosim.connect(isosim.create_app(token="s3cret"), "s3cret").sandbox()
    assert "s3cret" not in repr(sandbox.faults.status())
