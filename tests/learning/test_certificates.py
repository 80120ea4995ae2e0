"""A client that brings its own certificate."""

import ssl

import pytest

import isosim
from isosim.world import loading
from tests.support import wire
from tests.support.learning import NOW
from tests.support.programs import need, run

QUERY = "/nextt/api/transactions?startdate=20250716&enddate=20250716"
SUBJECT = '/O=Zephyr, "Wind"/CN=desk'


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """Files with a certificate, its issuer and its key. `renewed` has the subject of `own`."""
    folder = tmp_path_factory.mktemp("issued")
    new = [need("openssl"), "req", "-x509", "-nodes", "-days", "2", "-newkey", "ed25519"]
    run(*new, "-subj", "/CN=Company", "-keyout", "ca.key", "-out", "ca.pem", cwd=folder)
    files = {}
    for name, subject in (("own", SUBJECT), ("renewed", SUBJECT), ("other", "/CN=other")):
        signed = ["-CA", "ca.pem", "-CAkey", "ca.key", "-keyout", "key", "-out", "crt"]
        run(*new, "-subj", subject, *signed, cwd=folder)
        files[name] = folder / name
        files[name].write_text("".join((folder / f).read_text() for f in ("crt", "ca.pem", "key")))
    return files


def log_in(server, certificate, user):
    with wire.secure(server, certificate=certificate) as sock:
        return wire.ask(sock, "POST", wire.CERTIFICATE_LOGIN, wire.credentials(user)).status


def query(server, certificate, path=QUERY):
    with wire.tunnel(server, "smd.iso-ne.com", certificate=certificate) as sock:
        return wire.ask(sock, "GET", path).status


def test_it_is_learnt_and_then_it_alone_is_trusted(issued, tmp_path):
    file = tmp_path / "mine.yaml"
    with isosim.Simulator(NOW, learn=file) as server:
        assert query(server, issued["other"], QUERY.replace("20250716", "soon")) == 400
        assert query(server, issued["own"]) == 200
        assert log_in(server, issued["own"], "zephyr") == 200
        assert log_in(server, issued["own"], "intruder") == 401
    world = loading.load(file)
    assert world.network.subjects == {r"CN=desk, O=Zephyr\, \"Wind\"": "zephyr"}
    assert (list(world.users), len(world.network.authorities)) == (["zephyr"], 1)
    assert "PRIVATE" not in file.read_text()
    with isosim.Simulator(NOW, file) as server:
        assert (log_in(server, issued["own"], "zephyr"), query(server, issued["own"])) == (200, 200)
        for name in ("renewed", "other"):
            with pytest.raises((ssl.SSLError, ConnectionError)):
                log_in(server, issued[name], "zephyr")


def test_each_login_gets_its_own_and_keeps_a_renewed_one(issued, tmp_path):
    with isosim.Simulator(NOW, learn=tmp_path / "mine.yaml") as server:
        context = wire.trusting(server, issued["other"])
        context.maximum_version = ssl.TLSVersion.TLSv1_2
        with context.wrap_socket(wire.dial(server.https_url), server_hostname="localhost") as sock:
            reply = wire.ask(sock, "POST", wire.CERTIFICATE_LOGIN, wire.credentials("first"))
        assert (reply.status, log_in(server, issued["own"], "second")) == (200, 200)
        assert query(server, issued["renewed"]) == 200
        assert server.existing().journal.last().user == "second"
    assert len(loading.load(tmp_path / "mine.yaml").network.authorities) == 3
