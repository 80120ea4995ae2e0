from tools import public_names

PINNED = set(public_names.PINNED.read_text().splitlines())


def test_no_released_name_is_gone():
    assert sorted(PINNED - public_names.names()) == []


def test_every_public_name_is_pinned():
    assert sorted(public_names.names() - PINNED) == [], "Run `make generate`"
