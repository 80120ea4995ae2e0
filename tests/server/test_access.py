"""Who may steer. Other machines are played by the WSGI environment, so nothing leaves loopback."""

import json

import pytest

import isosim
from tests.support import emkt, wire

TOKEN = "s3cret-token"
KEY = "/_isosim/certs/acme.pem"
CLOCK = "/_isosim/sandboxes/default/clock"
STAND_IN = wire.credentials() | {"X-Isosim-User": "acme"}
ELSEWHERE = {"REMOTE_ADDR": "192.0.2.7"}


def client_of(**options):
    app = isosim.create_app(now="2025-07-15", **options)
    app.add_url_rule("/console/added-later", "later", lambda: "page")
    return app.test_client()


@pytest.fixture(scope="module")
def open_app():
    return client_of()


@pytest.fixture(scope="module")
def locked_app():
    return client_of(token=TOKEN)


@pytest.mark.parametrize("path", [KEY, CLOCK, "/console/added-later", f"/s/default{KEY}/"])
@pytest.mark.parametrize(
    ("authorization", "status"),
    [
        ("", 401),
        ("Bearer wrong", 401),
        ("Bearer s3cr\xe9t", 401),
        ("Basic !", 401),
        (f"Bearer {TOKEN}", 200),
        (wire.basic("anyone", TOKEN), 200),
    ],
)
def test_a_token_guards_the_control_api_and_the_console(locked_app, path, authorization, status):
    headers = {"Authorization": authorization, "Host": "isosim.test"}
    assert locked_app.get(path, headers=headers, environ_base=ELSEWHERE).status_code == status


def test_a_browser_is_asked_for_the_token(locked_app):
    challenges = locked_app.get("/console/added-later").headers.getlist("WWW-Authenticate")
    assert [challenge.split()[0] for challenge in challenges] == ["Bearer", "Basic"]


def test_health_and_passwords_need_no_token(locked_app):
    assert locked_app.get("/_isosim/health", environ_base=ELSEWHERE).status_code == 200
    reply = locked_app.post(wire.LOGIN, headers=wire.credentials(), environ_base=ELSEWHERE)
    assert reply.status_code == 200


def test_the_stand_in_for_a_certificate_needs_the_token(locked_app):
    refused = locked_app.post(wire.CERTIFICATE_LOGIN, headers=STAND_IN)
    assert (refused.status_code, refused.headers["X-Isosim-Rule"]) == (401, "http.token-required")
    headers = STAND_IN | {"Authorization": f"Bearer {TOKEN}"}
    assert locked_app.post(wire.CERTIFICATE_LOGIN, headers=headers).status_code == 200


def test_without_a_token_only_this_machine_steers(open_app):
    for reply in (
        open_app.get(KEY, environ_base=ELSEWHERE),
        open_app.post(wire.CERTIFICATE_LOGIN, headers=STAND_IN, environ_base=ELSEWHERE),
    ):
        assert (reply.status_code, reply.headers["X-Isosim-Rule"]) == (403, "http.not-local")
    for peer in ("::1", "::ffff:127.0.0.1", "127.0.0.2"):
        assert open_app.get(KEY, environ_base={"REMOTE_ADDR": peer}).status_code == 200


@pytest.mark.parametrize(
    ("headers", "rule"),
    [
        ({"Origin": "https://evil.test"}, "http.foreign-origin"),
        ({"Origin": "http://localhost:3000"}, "http.foreign-origin"),
        ({"Origin": "null"}, "http.foreign-origin"),
        ({"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, "http.foreign-origin"),
        ({"Sec-Fetch-Site": "same-site"}, "http.foreign-origin"),
        ({"Host": "evil.test:8150", "Origin": "http://evil.test:8150"}, "http.foreign-host"),
        ({"Host": "localhost.evil.test"}, "http.foreign-host"),
        ({"Host": "127.0.0.1.evil.test"}, "http.foreign-host"),
    ],
)
def test_a_strangers_page_can_neither_steer_nor_read_a_key(server, sandbox, headers, rule):
    clock = f"/_isosim/sandboxes/{sandbox.id}/clock"
    before = sandbox.clock.now()
    with wire.dial(server.url) as sock:
        replies = [
            wire.ask(sock, "GET", KEY, headers),
            wire.ask(sock, "PUT", clock, headers, b'{"advance": "1h"}'),
            wire.ask(sock, "POST", f"/s/{sandbox.id}{wire.CERTIFICATE_LOGIN}", STAND_IN | headers),
        ]
    assert [(r.status, r.getheader("X-Isosim-Rule")) for r in replies] == [(403, rule)] * 3
    assert sandbox.clock.now() == before


def test_a_rebound_page_cannot_log_in_with_the_demo_password(open_app):
    headers = wire.credentials() | {"Host": "evil.test", "Origin": "http://evil.test"}
    assert open_app.post(wire.LOGIN, headers=headers).status_code == 403


def test_the_token_does_not_admit_a_strangers_page(locked_app):
    headers = {"Authorization": wire.basic("", TOKEN), "Origin": "https://evil.test"}
    assert locked_app.post("/_isosim/sandboxes", headers=headers).status_code == 403


@pytest.mark.parametrize("host", ["localhost:8150", "127.0.0.1:8150", "[::1]:8150", "a.localhost"])
def test_the_consoles_own_requests_pass(open_app, host):
    assert (
        open_app.get(CLOCK, headers={"Host": host, "Origin": f"http://{host}"}).status_code == 200
    )


def test_the_console_may_be_linked_to_but_not_framed(open_app):
    def opened_as(destination):
        headers = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": destination}
        return open_app.get("/console/added-later", headers=headers)

    assert opened_as("document").status_code == 200
    assert opened_as("document").headers["X-Frame-Options"] == "SAMEORIGIN"
    assert opened_as("iframe").status_code == 403


def test_a_program_may_use_any_host_name_for_the_isos(open_app):
    headers = wire.credentials() | {"Host": "simulator"}
    assert open_app.post(wire.LOGIN, headers=headers).status_code == 200
    headers = STAND_IN | {"Host": "sso.pjm.com", "Origin": "https://sso.pjm.com"}
    assert open_app.post(wire.CERTIFICATE_LOGIN, headers=headers).status_code == 200


def test_no_request_makes_the_server_read_a_file(box, boxes, tmp_path):
    file = tmp_path / "world.yaml"
    file.write_text("description: private\n")
    for world in (str(file), {"extends": str(file)}):
        with pytest.raises(isosim.SimulatorError) as refused:
            boxes.control.call("POST", "/sandboxes", {"world": world})
        assert refused.value.status in (400, 404)
    with pytest.raises(isosim.SimulatorError):
        boxes.control.send("GET", f"/certs/{'..%2F' * 9}{file}.pem")
    entity = f'<!DOCTYPE a [<!ENTITY e SYSTEM "{file.as_uri()}">]><a>&e;</a>'
    assert "description" not in box.request("POST", emkt.SUBMIT, entity, user="acme").text


def test_the_journal_masks_passwords_and_tokens(box):
    box.world.patch({"users": {"acme": {"password": "hunter2"}}})
    token = box.login("acme")
    emkt.Gateway(box).bids()
    box.request("POST", f"{wire.LOGIN}?username=acme&password=hunter2", '{"password": "hunter2"}')
    box.request("POST", f"/access/logout?tokenId={token}", headers={"Authorization": "hunter2"})
    journal = json.dumps(box.control.call("GET", "/journal"))
    assert "username=acme&password=***" in journal
    assert "hunter2" not in journal
    assert token not in journal


def test_a_served_token_reaches_the_python_api():
    with isosim.Simulator(token=TOKEN) as server:
        assert server.sandbox().request("POST", wire.LOGIN, user="acme").status == 401
        assert server.sandbox().env()["ISOSIM_CLIENT_KEY"]
        with isosim.connect(server.url) as stranger, pytest.raises(isosim.SimulatorError) as error:
            stranger.sandbox()
    assert error.value.status == 401
    assert "ISOSIM_TOKEN" in str(error.value)
