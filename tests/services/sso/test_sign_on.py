import re

import pytest

from tests.support.emkt import QUERY, envelope

FAILED = b'{"code":401,"reason":"Unauthorized","message":"Authentication Failed"}'


def authenticate(box, user="acme", password="isosim", path="/access/authenticate/", **extra):
    headers = {"X-OpenAM-Username": user, "X-OpenAM-Password": password, **extra}
    return box.request("POST", path, "{}", headers={k: v for k, v in headers.items() if v})


def use(box, token, cookie="pjmauth", **headers):
    body = envelope("QueryRequest", "<QueryBidNodes/>")
    return box.request("POST", QUERY, body, headers={"Cookie": f"a=b; {cookie}={token}", **headers})


def test_the_reply_can_be_cut_by_position(box):
    reply = authenticate(box).text
    assert re.fullmatch(
        r'\{"tokenId":"[\w-]{98}","successUrl":"/access/console","realm":"/"\}', reply
    )
    assert use(box, reply[12:110]).status == 200


@pytest.mark.parametrize(
    ("user", "password"), [("acme", "Isosim"), ("x", "isosim"), ("acme", None)]
)
def test_bad_credentials(box, user, password):
    reply = authenticate(box, user, password)
    assert (reply.status, reply.body, reply.rules) == (401, FAILED, ["sso.bad-credentials"])


def test_a_password_may_have_accents(box):
    box.world.patch(users={"acme": {"password": "sésame"}})
    assert use(box, box.login("acme")).status == 200
    assert authenticate(box, password="sésame").status == 200


def test_get_is_not_allowed(box):
    assert box.request("GET", "/access/authenticate").status == 405


@pytest.mark.parametrize(("owner", "status"), [("acme", 200), ("bolt", 401), (None, 401)])
def test_pjmauthcert_needs_the_users_own_certificate(box, owner, status):
    reply = authenticate(box, path="/access/authenticate/pjmauthcert", **{"X-Isosim-User": owner})
    assert reply.status == status


def test_logout_ends_that_login_alone(box):
    first, second = box.login("acme"), box.login("acme")
    logout = {"headers": {"Cookie": f"pjmauth={first}"}}
    assert box.request("POST", "/access/logout", **logout).status == 200
    assert use(box, first).rules == ["sso.not-logged-in"]
    assert box.request("POST", "/access/logout", **logout).status == 401
    assert use(box, second).status == 200


@pytest.mark.parametrize(
    ("host", "works"),
    [
        ("marketsgateway.pjm.com", {"pjmauth"}),
        ("marketsgatewaytrain.pjm.com:443", {"pjmauthtrain"}),
        ("localhost", {"pjmauth", "pjmauthtrain"}),
    ],
)
def test_the_cookies_name_follows_the_host_header(box, host, works):
    token = box.login("acme")
    names = ("pjmauth", "pjmauthtrain")
    assert {name for name in names if use(box, token, name, Host=host).status == 200} == works


def test_a_login_lasts_as_long_as_the_world_says(box):
    token = box.login("acme")
    box.clock.advance("300d")
    assert use(box, token).status == 200
    box.world.patch(sso={"login_minutes": 30})
    token = box.login("acme")
    box.clock.advance("29m59s")
    assert use(box, token).status == 200
    box.clock.advance("1s")
    assert use(box, token).rules == ["sso.login-expired"]


def test_tokens_follow_from_the_user_and_not_from_the_sandbox(boxes, box):
    token = box.login("acme")
    with boxes.sandbox() as other:
        assert other.login("bolt") != token
        assert use(other, token).status == 401
        assert other.login("acme") == token


@pytest.mark.parametrize(("requests", "warned"), [(1, {"sso.login-per-request": 1}), (2, {})])
def test_a_login_for_every_request_draws_a_warning(box, requests, warned):
    for _ in range(3):
        token = box.login("acme")
        for _ in range(requests):
            use(box, token)
    assert box.journal.summary().rules == warned
