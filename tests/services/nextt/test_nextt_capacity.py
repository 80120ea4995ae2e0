"""Warnings about bids that their e-Tag, reservations, interface or resource cannot carry."""

import pytest

from tests.support.nextt import EXPORT, NORTHPORT, THROUGH, Desk, da, rt, warned


@pytest.mark.parametrize("detail", [da((10, 11, 5)), rt((10, 11, 5))], ids=["DA", "RT"])
@pytest.mark.parametrize(
    ("header", "path", "expected"),
    [
        ({}, "NBSO ISNE", []),
        ({}, "NSSO NBSO ISNE", []),
        ({}, "ISNE NBSO", ["tag-direction"]),
        ({}, "NBSO ISNE NYIS", ["tag-direction"]),
        ({}, "MISO PJM", ["tag-direction"]),
        ({}, "NYIS ISNE", ["tag-interface"]),
        ({}, "NBSO HQT ISNE", ["tag-interface"]),
        (EXPORT, "ISNE NYIS PJM", []),
        (EXPORT, "NYIS ISNE", ["tag-direction"]),
        (EXPORT, "ISNE NBSO", ["tag-interface"]),
        (THROUGH, "NBSO ISNE NYIS", []),
        (THROUGH, "NBSO ISNE", ["tag-direction"]),
        (THROUGH, "NYIS ISNE NBSO", ["tag-interface"] * 2),
    ],
)
def test_a_tags_path_must_fit_the_transaction(box, desk, detail, header, path, expected):
    desk.tag(path=path.split())
    reply = desk.post(detail, **header)
    assert (reply.status, reply.all("SEVERITY"), warned(box)) == ("SUCCESS", [], expected)


def test_an_interface_without_a_neighbour_takes_a_tag_from_anywhere(box, desk):
    box.world.patch(nextt={"interfaces": {"NEW": {}}})
    desk.post(rt((10, 11, 5)), source="NEW")
    assert warned(box) == []


def test_bids_that_together_exceed_their_tag(box, desk):
    first = desk.create(rt((10, 12, 60)))
    bolt = Desk(box, "bolt")
    second = bolt.create(rt((11, 12, 40), (12, 13, 100)), customer=50052)
    assert warned(box) == []
    assert bolt.put(second, rt((11, 12, "40.001")), customer=50052).status == "SUCCESS"
    (finding,) = box.journal.last().findings
    assert finding.rule == "nextt.tag-shared"
    assert "total 100.001 MW, more than its 100 MW" in finding.message
    assert "Others hold 60.000 MW in the hour beginning 2025-07-16 11:00" in finding.fix
    box.nextt.withdraw(first)
    bolt.put(second, rt((11, 12, 100)), customer=50052)
    assert warned(box) == []


def test_moving_to_a_tag_that_is_in_use(box, desk):
    desk.tag(name="OTHER")
    desk.create(rt((10, 11, 60)))
    desk.put(desk.create(rt((10, 11, 60)), tag="OTHER"))
    assert warned(box) == ["tag-shared"]


@pytest.mark.parametrize(("mw", "expected"), [(20, []), (21, ["reservation-shared"])])
def test_bids_that_together_exceed_their_reservation(box, desk, mw, expected):
    box.world.patch(nextt={"reservations": {"7": {"mw": 50}}})
    desk.create(rt((10, 11, 30), oasis=[7]))
    desk.create(rt((10, 11, 9), oasis=[7, 1234567]))
    desk.post(rt((10, 11, mw), oasis=[7]))
    assert warned(box) == expected


@pytest.mark.parametrize(
    ("header", "mw", "expected"),
    [
        ({}, 1000, []),
        ({}, "1000.001", ["over-interface"]),
        (THROUGH, 200, []),
        (THROUGH, 201, ["over-interface"]),
        ({"source": NORTHPORT}, 9000, ["over-interface"]),
        ({"resource": 12345}, 200, []),
        ({"resource": 12345}, 201, ["over-resource"]),
    ],
)
def test_mw_beyond_the_size_of_the_interface_or_resource(box, desk, header, mw, expected):
    reply = desk.post(da((9, 10, 1), (10, 11, mw)), tag=None, **header)
    assert (reply.status, warned(box)) == ("SUCCESS", expected)
