"""Specification 6: verifiedMatch is kept by interval, for the figure last fetched."""

import pytest

from tests.support.nsi import HOUR, getnsi, hourly, payload

UNSEEN, UNEQUAL = "nsi.verified-unseen", "nsi.verified-unequal"


@pytest.fixture(params=["poll", "push"])
def hand_over(request, box, endpoint):
    def poll(text):
        endpoint.answer = lambda asked: asked.reply(text)
        box.nsi.connect("MISO", endpoint.url, integrated=False)
        return box.nsi.poll("MISO", *HOUR)

    return poll if request.param == "poll" else box.nsi.push


def test_each_interval_must_have_been_fetched(tagged, hand_over):
    getnsi(tagged, stop="202507151745")
    getnsi(tagged, "duk", area="DUK")
    (finding,) = hand_over(payload(verified="true")).findings
    assert (finding.rule, finding.basis, finding.line) == (UNSEEN, "specified", 13)
    getnsi(tagged, start="202507151745")
    assert hand_over(payload(verified="true")).rules == []


def test_a_new_figure_must_be_fetched_before_it_is_verified(tagged, hand_over):
    getnsi(tagged)
    tagged.tags.curtail("T", 40)
    (finding,) = hand_over(payload(40, verified="true")).findings
    assert finding.rule == UNEQUAL
    assert finding.message.endswith("last fetched from PJM was 100 MW into PJM")
    getnsi(tagged)
    assert hand_over(payload(40, verified="true")).rules == []


def test_a_flag_may_stand_until_the_changed_figure_is_fetched(tagged, hand_over):
    getnsi(tagged)
    tagged.tags.curtail("T", 40)
    assert hand_over(payload(verified="true")).rules == ["nsi.values-differ"]
    getnsi(tagged)
    assert hand_over(payload(verified="true")).rules == ["nsi.values-differ", UNEQUAL]


def test_the_direction_is_part_of_the_figure(tagged):
    getnsi(tagged)
    assert UNEQUAL in tagged.nsi.push(payload(sink="MISO", verified="true")).rules


def test_an_interval_that_the_reply_left_out_was_fetched_as_zero(box):
    assert box.nsi.push(payload(0, verified="true")).rules == [UNSEEN]
    getnsi(box)
    assert box.nsi.push(payload(0, verified="true")).rules == []


def test_an_hour_is_not_verified_by_fetching_its_quarters(tagged):
    text = hourly(payload(), 100, verified="true")
    getnsi(tagged)
    assert [(f.rule, f.basis) for f in tagged.nsi.push(text).findings] == [(UNSEEN, "assumed")]
    getnsi(tagged, integrated="t")
    assert tagged.nsi.push(text).rules == []


def test_a_fork_remembers_what_was_fetched(tagged):
    getnsi(tagged)
    with tagged.fork() as fork:
        assert fork.nsi.push(payload(verified="true")).rules == []


def test_a_file_that_is_checked_by_itself_may_be_verified(box):
    assert box.nsi.push(payload(verified="true"), compare=False).rules == []
