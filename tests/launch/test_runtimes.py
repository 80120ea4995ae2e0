"""What `iso.env()` does for each runtime, without isolation. Every host here is under .test."""

import http.server
import os
import ssl
import sys
import threading
from pathlib import Path

import pytest

from isosim.client import no_proxy
from isosim.core import certificates
from isosim.core.errors import InputError, InputWarning
from tests.support import programs, wire

URL = f"https://sso.iso.test{wire.LOGIN}"
HEADERS = '{"X-OpenAM-Username": "acme", "X-OpenAM-Password": "isosim"}'
LINES = [f"{name}: {value}" for name, value in wire.credentials().items()]
FETCH = f"fetch(process.argv[1], {{method: 'POST', headers: {HEADERS}}}).then(r => r.text(), e => e.cause.code ?? e.cause.message).then(console.log)"
HTTPS = f"""const fs = require("fs"), https = require("https"), env = process.env;
const agent = new https.Agent({{keepAlive: true, cert: fs.readFileSync(env.ISOSIM_CLIENT_CERT), key: fs.readFileSync(env.ISOSIM_CLIENT_KEY)}});
https.request(process.argv[1], {{method: "POST", agent, timeout: Number(process.argv[2] ?? 0), headers: {HEADERS}}}, r => r.pipe(process.stdout))
  .on("timeout", function () {{ this.destroy({{code: "timeout"}}); }}).on("error", e => console.log(e.code)).end();"""
PHP = f"$c = curl_init('{URL}'); curl_setopt_array($c, [CURLOPT_POSTFIELDS => '', CURLOPT_HTTPHEADER => {LINES}]); curl_exec($c); echo curl_error($c);"
CLIENTS = {
    "fetch": ["node", "-e", FETCH, URL],
    "https": ["node", "-e", HTTPS, f"https://sso.iso.test{wire.CERTIFICATE_LOGIN}"],
    "wget": ["wget", "-nv", "-O-", "--post-data=", *(f"--header={line}" for line in LINES), URL],
    "php": ["php", "-r", PHP],
}


@pytest.mark.parametrize("client", CLIENTS)
def test_a_client_follows_the_proxy_and_trusts_the_authority(launch, sandbox, tmp_path, client):
    (wgetrc := tmp_path / "wgetrc").write_text(
        "https_proxy = http://company.invalid:1\nno_proxy = .test"
    )
    program, *arguments = CLIENTS[client]
    assert "tokenId" in launch(programs.need(program), *arguments, env={"WGETRC": str(wgetrc)})
    sandbox.journal.assert_accepted(operation="authenticate", user="acme")


@pytest.mark.parametrize(
    ("url", "rule"),
    [
        ("https://other.test/", "http.host-refused"),
        ("http://sso.iso.test/", "http.tunnel-required"),
    ],
)
def test_node_is_refused_what_the_proxy_does_not_serve(launch, sandbox, url, rule):
    launch(programs.need("node"), "-e", FETCH, url)
    sandbox.journal.assert_rejected(rule=rule)


@pytest.mark.parametrize(
    ("fault", "timeout", "code"), [("reset", 0, "ECONNRESET"), ("hang", 200, "timeout")]
)
def test_node_sees_network_faults(launch, sandbox, fault, timeout, code):
    sandbox.faults.add(fault)
    assert launch(programs.need("node"), "-e", HTTPS, URL, timeout) == code


def test_nodes_own_options_are_kept(launch):
    assert (
        launch(programs.need("node"), "-p", "process.title", env={"NODE_OPTIONS": "--title=mine"})
        == "mine"
    )


@pytest.mark.parametrize(
    "entry",
    [
        "*",
        "pjm.com",
        ".pjm.com",
        "*.PJM.com",
        "sso.pjm.com:443",
        "sso.pjm.com.",
        "jm.com",
        ".com",
        "https://sso.pjm.com",
        "sso.*",
        "0.0.0.0/0",
        "::/0",
    ],
)
def test_an_entry_that_covers_a_simulated_host_is_dropped(monkeypatch, entry):
    monkeypatch.setenv("no_proxy", "b.example.test")
    monkeypatch.setenv("NO_PROXY", f"a.example.test, {entry}")
    assert no_proxy.entries(["sso.pjm.com"])[3:] == ["a.example.test", "b.example.test"]
    with pytest.warns(InputWarning, match="covers sso.pjm.com"):
        no_proxy.warn_of_dropped(["sso.pjm.com"])


def test_other_entries_are_kept_and_given_to_java(monkeypatch):
    own = ["api.pjm.com", ".corp.test", "db:5432", "10.0.0.0/8", "fd00::1"]
    monkeypatch.setenv("no_proxy", "localhost")
    monkeypatch.setenv("NO_PROXY", ",".join(own))
    kept = no_proxy.entries(["sso.pjm.com"])
    assert kept == ["localhost", "127.0.0.1", "::1", *own]
    assert no_proxy.for_java(kept) == (
        "localhost|127.*|[::1]|api.pjm.com|*.api.pjm.com|corp.test|*.corp.test|db|*.db|10.*|[fd00::1]"
    )


def test_node_goes_directly_to_a_host_in_no_proxy(launch, sandbox):
    script = """const lookup = (host) => { console.log("looked up", host); process.exit(); };
require("https").get("https://prices.corp.test", { lookup })"""
    assert (
        launch(programs.need("node"), "-e", script, env={"NO_PROXY": ".corp.test"})
        == "looked up prices.corp.test"
    )


@pytest.fixture
def own_service(tmp_path):
    """Its URL. `own.pem` holds its authority."""
    authority = certificates.new_authority()
    (tmp_path / "own.pem").write_bytes(authority.certificate_pem())
    (tmp_path / "server.pem").write_bytes(certificates.for_server(authority, ["127.0.0.1"]).pem())
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "server.pem")

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Length: 3\r\n\r\nown")

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"https://127.0.0.1:{server.server_port}/"
        server.shutdown()


def test_a_client_trusts_its_own_service_only_when_told_to(launch, own_service, tmp_path):
    command = [sys.executable, "-c", f"import requests; print(requests.get('{own_service}').text)"]
    assert "CERTIFICATE_VERIFY_FAILED" in launch(*command, status=1)
    extra = {"ISOSIM_EXTRA_CA": str(tmp_path / "own.pem")}
    assert launch(*command, env=extra) == "own"
    assert "tokenId" in launch(programs.need("node"), "-e", FETCH, URL, env=extra)
    java = f'class Get {{ public static void main(String[] a) throws Exception {{ new java.net.URL("{own_service}").openStream().transferTo(System.out); System.out.flush(); }} }}'
    (tmp_path / "Get.java").write_text(java)
    assert launch(programs.need("java"), tmp_path / "Get.java", env=extra) == "own"


def test_extra_authorities_may_be_der_or_saved_by_windows(sandbox, tmp_path, monkeypatch):
    first, second = (certificates.new_authority().certificate_pem() for _ in range(2))
    (tmp_path / "a.cer").write_bytes(certificates.der_of(first.decode()))
    (tmp_path / "b.pem").write_text(f"Soci\xe9t\xe9\n{second.decode()}", "utf-16", newline="\r\n")
    monkeypatch.setenv("ISOSIM_EXTRA_CA", f"{tmp_path / 'a.cer'}{os.pathsep}{tmp_path / 'b.pem'}")
    assert Path(sandbox.env()["SSL_CERT_FILE"]).read_bytes().endswith(first + second)


@pytest.mark.parametrize(
    ("name", "said"),
    [("missing.pem", "No such file"), (__file__, "is not a PEM or DER certificate")],
)
def test_a_wrong_extra_authority_is_named(sandbox, monkeypatch, name, said):
    monkeypatch.setenv("ISOSIM_EXTRA_CA", name)
    with pytest.raises(InputError, match=said):
        sandbox.env()
