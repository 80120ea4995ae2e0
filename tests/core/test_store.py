import pytest

from isosim.core.store import COUNTERS, Counter, Store


@pytest.fixture
def store():
    store = Store()
    with store.transaction():
        store.put(COUNTERS, Counter("b", 1))
        store.put(COUNTERS, Counter("a", 1))
    return store


def spoil(store):
    with store.transaction():
        store.next("a")
        store.delete(COUNTERS, "b")
        store.next("c")
        raise KeyError


def test_a_failed_transaction_leaves_no_trace(store):
    with pytest.raises(KeyError):
        spoil(store)
    assert store.rows(COUNTERS) == [Counter("a", 1), Counter("b", 1)]


def test_an_inner_transaction_fails_alone_and_the_outer_commits_once(store):
    commits = []
    store.on_commit = commits.append
    with store.transaction():
        with store.transaction():
            store.next("b")
        with pytest.raises(KeyError):
            spoil(store)
    assert [[(c.before, c.after) for c in commit] for commit in commits] == [
        [(Counter("b", 1), Counter("b", 2))]
    ]


def test_a_commit_that_is_refused_is_undone(store):
    store.on_commit = lambda _: 1 / 0
    with pytest.raises(ZeroDivisionError), store.transaction():
        store.next("a")
    assert store.count("a") == 1


def test_writing_needs_a_transaction(store):
    with pytest.raises(RuntimeError):
        store.next("a")


def test_a_copy_is_independent(store):
    twin = store.copy()
    with twin.transaction():
        twin.next("a")
    assert (store.count("a"), twin.count("a")) == (1, 2)


def test_put_all_logs_what_it_changes_and_is_undone_whole(store):
    same, changed, new = store.get(COUNTERS, "a"), Counter("b", 2), Counter("c", 3)
    with store.transaction() as transaction:
        store.put_all(COUNTERS, None, [same, changed, new])
        store.put_all(COUNTERS, "empty", [])
        assert (store.rows(COUNTERS), store.groups(COUNTERS)) == ([same, changed, new], [None])
        assert [c.before for c in transaction.changes] == [Counter("b", 1), None]
        transaction.undo()
    assert store.rows(COUNTERS) == [Counter("a", 1), Counter("b", 1)]
    with pytest.raises(RuntimeError, match="only be changed in a transaction"):
        store.put_all(COUNTERS, None, [new])
