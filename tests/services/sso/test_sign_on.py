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


@pytest.mark.parametrize(
    ("issuer", "host", "cookie", "warned"),
    [
        ("sso.pjm.com", "marketsgateway.pjm.com", "pjmauth", False),
        ("ssotrain.pjm.com", "marketsgatewaytrain.pjm.com", "pjmauthtrain", False),
        ("ssotrain.pjm.com", "marketsgateway.pjm.com", "pjmauth", True),
        ("sso.pjm.com", "marketsgatewayreservetrain.pjm.com", "pjmauthtrain", True),
        ("localhost", "marketsgateway.pjm.com", "pjmauth", False),
        ("sso.pjm.com", "localhost", "pjmauthtrain", False),
    ],
)
def test_a_login_from_the_other_environment_draws_a_warning(box, issuer, host, cookie, warned):
    token = authenticate(box, Host=issuer).json()["tokenId"]
    assert use(box, token, cookie, Host=host).status == 200
    assert box.journal.last().rules == ["sso.other-environment"] * warned


def test_a_user_with_several_accounts_should_name_one(box):
    box.world.patch(users={"acme": {"accounts": ["ACME", "BOLT"]}})
    token = box.login("acme")
    use(box, token, **{"Suma-Account": "ACME"})
    box.journal.assert_clean()
    use(box, token)
    assert box.journal.assert_accepted(rule="sso.account-not-named").account == "ACME"


@pytest.mark.parametrize(
    ("query", "body", "warned"),
    [("", "", False), ("", "{ }\n", False), ("?password=x", "", True), ("", '{"a":1}', True)],
)
def test_what_sign_on_does_not_read_draws_a_warning(box, query, body, warned):
    headers = {"X-OpenAM-Username": "acme", "X-OpenAM-Password": "isosim"}
    assert box.request("POST", f"/access/authenticate{query}", body, headers=headers).status == 200
    assert box.journal.last().rules == ["sso.unused-input"] * warned


@pytest.mark.parametrize(
    ("request_line", "rule", "basis"),
    [
        (f"POST {QUERY}", "sso.not-logged-in", "specified"),
        ("GET /inschedule/rest/secure/download/csv/companies", "sso.not-logged-in", "observed"),
        ("GET /powermeter/rest/secure/download/xml/meteraccounts", "sso.not-logged-in", "assumed"),
        ("POST /access/logout", "sso.not-logged-in", "assumed"),
        (f"GET {QUERY}", "http.method-not-allowed", "specified"),
        ("GET /access/authenticate", "http.method-not-allowed", "observed"),
        ("GET /access/logout", "http.method-not-allowed", "assumed"),
        ("POST /marketsgateway/xml/other", "http.not-found", "specified"),
        ("POST /nextt/other", "http.not-found", "assumed"),
    ],
)
def test_a_refusals_basis_follows_its_service(box, request_line, rule, basis):
    box.request(*request_line.split())
    assert [(f.rule, f.basis) for f in box.journal.last().findings] == [(rule, basis)]


@pytest.mark.parametrize(
    ("cookie", "warned"),
    [
        ('a="b"; pjmauth={0}; pjmauth={0}; pjmauthtrain=old', False),
        ('pjmauth="{0}"', True),
        ("pjmauth={0}; pjmauth=old", True),
    ],
)
def test_a_token_is_sent_once_and_bare(box, cookie, warned):
    assert use(box, "", Cookie=cookie.format(box.login("acme"))).status == 200
    assert box.journal.last().rules == ["sso.undocumented-form"] * warned


def test_an_empty_account_and_a_logouts_query_draw_warnings(box):
    token = box.login("acme")
    use(box, token, **{"Suma-Account": ""})
    assert box.journal.last().rules == ["sso.undocumented-form"]
    box.request("POST", "/access/logout?all=true", headers={"Cookie": f"pjmauth={token}"})
    assert box.journal.last().rules == ["sso.unused-input"]
