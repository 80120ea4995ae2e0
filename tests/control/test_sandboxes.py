"""The control API, as JSON."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

import isosim
from isosim import SimulatorError
from tests.support.emkt import Gateway, demand_bid


@pytest.fixture
def api():
    return isosim.create_app(now="2025-07-15 09:00", max_sandboxes=3).test_client()


def test_health(api):
    health = api.get("/_isosim/health").json
    assert (health["status"], health["version"]) == ("ok", isosim.__version__)


def test_create_list_and_delete(api):
    made = api.put("/_isosim/sandboxes/mine/", data='{"now": "2025-01-02 03:04"}')
    assert (made.status_code, made.json["url"]) == (201, "http://localhost/s/mine")
    assert made.json["now"] == "2025-01-02T03:04:00-05:00"
    assert api.put("/_isosim/sandboxes/mine").status_code == 409
    assert api.post("/_isosim/sandboxes").json["speed"] == 0
    full = api.post("/_isosim/sandboxes")
    assert (full.status_code, "--max-sandboxes" in full.json["detail"]) == (429, True)
    assert api.delete("/_isosim/sandboxes/mine").status_code == 204
    assert len(api.get("/_isosim/sandboxes").json["sandboxes"]) == 2
    gone = api.post("/s/mine/access/authenticate")
    assert (gone.status_code, gone.headers["X-Isosim-Rule"]) == (404, "http.unknown-sandbox")


def test_the_prefix_outranks_the_header(api):
    for name in "ab":
        api.put(f"/_isosim/sandboxes/{name}")
    api.post("/s/a/access/logout", headers={"X-Isosim-Sandbox": "b"})
    for _ in range(2):
        api.post("/access/logout", headers={"X-Isosim-Sandbox": "b"})
    listed = api.get("/_isosim/sandboxes").json["sandboxes"]
    assert {s["id"]: s["requests"] for s in listed} == {"default": 0, "a": 1, "b": 2}


@pytest.mark.parametrize(
    ("request_line", "body", "status", "cause"),
    [
        ("POST /sandboxes", "{", 400, "not JSON"),
        ("POST /sandboxes", "[" * 5000 + "]" * 5000, 400, "The body is n"),
        ("POST /sandboxes", {"nwo": 1}, 400, "Did you mean 'now'"),
        ("POST /sandboxes", {"now": "soon"}, 400, "not a time"),
        ("POST /sandboxes", {"world": "README.md"}, 404, "no world named"),
        ("POST /sandboxes", {"world": {"extends": "./README.md"}}, 404, "no world named"),
        ("POST /sandboxes", {"from": "x"}, 404, "no sandbox"),
        ("PUT /sandboxes/a%20b", {}, 400, "not a usable name"),
        ("DELETE /sandboxes/default", {}, 409, "always exists"),
        ("PUT /sandboxes/default/clock", {"speed": -1}, 400, "speed"),
        ("PUT /sandboxes/default/clock", {"now": "2026-01-01", "advance": "1h"}, 400, "not both"),
        ("PUT /sandboxes/default/clock", {"advance": "150000d"}, 400, "stops at"),
        ("PATCH /sandboxes/default/world", {"accounts": {"ACME": None}}, 400, "no account 'ACME'"),
        ("PUT /worlds/demo", {}, 409, "bundled"),
        ("GET /sandboxes/default/journal?rule=emkt.market-close", "", 400, "'emkt.market-closed'"),
        ("GET /sandboxes/default/journal?limit=x", "", 400, "limit"),
        ("GET /sandboxes/default/journal?usr=x", "", 400, "Did you mean 'user'"),
        ("GET /sandboxes/default/data/sso.logins", "", 404, "no table"),
        ("GET /sandboxes/default/world/user", "", 404, "Did you mean 'users'"),
        ("POST /health", "", 405, "not allowed"),
        ("GET /nothing", "", 404, "nothing at"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_errors_are_problem_documents(api, request_line, body, status, cause):
    method, path = request_line.split()
    data = body if isinstance(body, str) else json.dumps(body)
    reply = api.open(f"/_isosim{path}", method=method, data=data)
    assert (reply.status_code, reply.content_type) == (status, "application/problem+json")
    assert reply.json["status"] == status
    assert cause in reply.json["detail"]


def test_openapi_describes_every_route(api):
    document = api.get("/_isosim/openapi.json").json
    rules = api.application.url_map.iter_rules()
    served = [rule for rule in rules if rule.endpoint.startswith("control.")]
    assert sum(map(len, document["paths"].values())) == len(served) - 1  # All but itself.
    change = document["paths"]["/_isosim/sandboxes/{sandbox_id}/clock"]["put"]["requestBody"]
    name = change["content"]["application/json"]["schema"]["$ref"].rpartition("/")[2]
    assert set(document["components"]["schemas"][name]["properties"]) == {"now", "advance", "speed"}


def test_only_the_default_sandbox_follows_the_wall_clock():
    server = isosim.connect(isosim.create_app())
    assert (server.existing().clock.speed(), server.sandbox().clock.speed()) == (1, 0)


def test_the_clock_goes_back_only_while_nothing_is_submitted(box):
    gateway = Gateway(box)
    gateway.bids()
    gateway.try_submit(demand_bid(node=2))
    box.clock.set("2025-07-15 08:00")
    gateway.submit(demand_bid())
    with pytest.raises(SimulatorError, match=r"Reset .* fork") as raised:
        box.clock.set("2025-07-15 07:59:59")
    assert (raised.value.status, box.clock.now().hour) == (409, 8)


def test_a_deadline_is_past_at_its_instant(box):
    def next_of_the_gateway():
        found = next(d for d in box.clock.deadlines() if d.service == "emkt")
        return f"{found.at:%d %H:%M}", found.name

    box.clock.set("2025-07-15 10:59:59")
    assert next_of_the_gateway() == ("15 11:00", "Day-ahead market closes for 2025-07-16")
    box.clock.advance(1)
    assert next_of_the_gateway()[0] == "15 13:30"


def test_a_fork_goes_its_own_way_and_resets_to_the_forking(box):
    Gateway(box).submit(demand_bid(1, hours=[1]))
    with box.fork(now="2025-07-15 10:00") as fork:
        assert fork.journal.entries() == []
        Gateway(fork).submit(demand_bid(2, hours=[1]))
        fork.clock.advance("5h")
        fork.world.patch(seed=3)
        assert Gateway(box).bids().all("//FixedDemand") == ["1.0"]
        fork.reset()
        assert (fork.clock.now().hour, fork.world.get()["seed"]) == (10, box.world.get()["seed"])
        assert Gateway(fork).bids().all("//FixedDemand") == ["1.0"]
    assert box.clock.now().hour == 9


def test_reset_forgets_data_logins_and_the_journal(box):
    token = box.login("acme")
    Gateway(box).submit(demand_bid())
    box.reset()
    assert (box.tables(), box.journal.summary().total) == ({}, 0)
    assert (
        box.request("POST", "/access/logout", headers={"Cookie": f"pjmauth={token}"}).status == 401
    )


def test_a_loaded_world_is_shared_by_name(boxes):
    boxes.load_world("late", {"extends": "demo", "emkt": {"day_ahead_close": "15:00"}})
    with boxes.sandbox("2025-07-15 14:00", {"extends": "late", "seed": 1}) as box:
        assert Gateway(box).try_submit(demand_bid()).rules == []


def test_two_sandboxes_used_at_once_answer_by_their_own_clocks(iso_server):
    with (
        iso_server.sandbox("2025-07-15 10:59:59") as early,
        iso_server.sandbox("2025-07-15 11:00") as late,
    ):
        turns = [Gateway(early), Gateway(late)] * 20
        with ThreadPoolExecutor(8) as pool:
            answers = list(pool.map(lambda gateway: gateway.try_submit(demand_bid()).rules, turns))
    assert answers == [[], ["emkt.market-closed"]] * 20
