from isosim.services.emkt.messages.live_queries import LIVE_QUERIES


def test_the_live_queries_are_those_recorded(reference):
    recorded = (reference / "observed/emkt/live-query-names.txt").read_text().split()
    assert list(LIVE_QUERIES) == recorded
