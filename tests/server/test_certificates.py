import os
import ssl
import stat
from datetime import UTC, datetime

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.verification import PolicyBuilder, Store

import isosim
from tests.support import wire
from tests.support.programs import need, run


def certificate_login(server, sandbox, certificate, user="acme", **headers):
    with wire.secure(server, certificate=certificate) as sock:
        path = f"/s/{sandbox.id}{wire.CERTIFICATE_LOGIN}"
        return wire.ask(sock, "POST", path, wire.credentials(user) | headers).status


def control_of(**options):
    return isosim.connect(isosim.create_app(**options)).control


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    """A company's own authority, and a certificate from it, as OpenSSL makes them."""
    folder = tmp_path_factory.mktemp("own")
    new = [need("openssl"), "req", "-x509", "-nodes", "-days", "2", "-newkey", "rsa:2048"]
    run(*new, "-subj", "/CN=Company", "-keyout", "ca.key", "-out", "ca.pem", cwd=folder)
    issued = ["-CA", "ca.pem", "-CAkey", "ca.key", "-keyout", "user.key", "-out", "user.crt"]
    run(*new, "-subj", "/C=US/O=Bolt, Inc./CN=acme/emailAddress=a@b.test", *issued, cwd=folder)
    certificate = folder / "user.pem"
    certificate.write_text((folder / "user.crt").read_text() + (folder / "user.key").read_text())
    return (folder / "ca.pem").read_text(), certificate


@pytest.mark.parametrize("name", ["localhost", "127.0.0.1", "::1", "sso.pjm.com", "sso.iso.test"])
def test_the_https_port_passes_strict_checks_under_each_name(server, sandbox, name):
    with wire.secure(server, name) as sock:
        reply = wire.ask(sock, "POST", f"/s/{sandbox.id}{wire.LOGIN}", wire.credentials())
    assert reply.status == 200


def test_no_certificate_is_made_for_a_strangers_name(server):
    with pytest.raises(ssl.SSLCertVerificationError, match="mismatch"):
        wire.secure(server, "bank.test")


@pytest.mark.parametrize("year", [1997, 2025, 2050, 2399])
def test_certificates_hold_in_any_year(server, year):
    with wire.tunnel(server, "sso.pjm.com") as sock:
        presented = x509.load_der_x509_certificate(sock.getpeercert(binary_form=True))
    authority = x509.load_pem_x509_certificate(server.control.send("GET", "/ca.pem").body)
    policy = PolicyBuilder().store(Store([authority])).time(datetime(year, 1, 1, tzinfo=UTC))
    verifier = policy.build_server_verifier(x509.DNSName("sso.pjm.com"))
    assert verifier.verify(presented, []) == [presented, authority]


def test_pjmauthcert_demands_the_users_own_certificate(server, sandbox, certificate_of):
    assert certificate_login(server, sandbox, certificate_of("acme")) == 200
    assert certificate_login(server, sandbox, certificate_of("bolt")) == 401
    assert "belongs to bolt" in sandbox.journal.last().findings[0].fix
    assert certificate_login(server, sandbox, None) == 401
    assert certificate_login(server, sandbox, None, **{"X-Isosim-User": "acme"}) == 401


def test_pem_and_pkcs12_hold_the_same_certificate(server):
    pem, p12 = (server.control.send("GET", f"/certs/acme-ro.{k}").body for k in ("pem", "p12"))
    key, certificate, _ = pkcs12.load_key_and_certificates(p12, b"isosim")
    assert certificate == x509.load_pem_x509_certificate(pem)
    assert certificate.public_key() == key.public_key()
    assert "CN=acme-ro" in certificate.subject.rfc4514_string()


def test_a_user_of_any_sandbox_has_a_certificate(server, sandbox, certificate_of):
    with pytest.raises(isosim.SimulatorError, match=r"no user 'j\.doe@acme'"):
        certificate_of("j.doe@acme")
    sandbox.world.patch({"users": {"j.doe@acme": {}}})
    assert certificate_login(server, sandbox, certificate_of("j.doe@acme"), "j.doe@acme") == 200


@pytest.mark.parametrize(
    ("subject", "status"),
    [
        ("CN=acme", 200),
        (r"CN=acme,O=Bolt\, Inc.,C=US", 200),
        ('C = US, O = "Bolt, Inc.", CN = acme, emailAddress = a@b.test', 200),
        ("E=a@b.test", 200),
        ("CN=acme, C=CA", 401),
    ],
)
def test_a_world_maps_its_own_authoritys_subject_to_a_user(server, sandbox, own, subject, status):
    authority, certificate = own
    sandbox.world.patch(
        {"network": {"authorities": {"a": authority}, "subjects": {subject: "bolt"}}}
    )
    assert certificate_login(server, sandbox, certificate, "bolt") == status


def test_an_authority_counts_only_in_the_world_that_trusts_it(server, sandbox, own):
    authority, certificate = own
    sandbox.world.patch({"network": {"authorities": {"company": authority}}})
    # Its common name is acme, but only our own authority may say so without a mapping.
    assert certificate_login(server, sandbox, certificate) == 401
    mapped = {"extends": "demo", "network": {"subjects": {"CN=acme": "acme"}}}
    with server.sandbox(world=mapped) as distrusting:
        assert certificate_login(server, distrusting, certificate) == 401
    sandbox.world.patch({"network": mapped["network"]})
    with wire.tunnel(server, "sso.pjm.com", sandbox.id, certificate) as sock:
        assert wire.ask(sock, "POST", wire.CERTIFICATE_LOGIN, wire.credentials()).status == 200


def test_a_certificate_that_no_world_trusts_fails_the_handshake(server, sandbox, own):
    with pytest.raises((ssl.SSLError, ConnectionError)):
        certificate_login(server, sandbox, own[1])
    assert sandbox.journal.entries() == []


@pytest.mark.parametrize(
    ("network", "explanation"),
    [
        ({"hosts": ["https://a.test"]}, r"hosts\[0\].*not a host"),
        ({"hosts": ["a.test\n"]}, "not a host"),
        ({"hosts": ["fe80::1%eth0"]}, "not a host"),
        ({"authorities": {"a": "ca.pem"}}, "Paste the PEM text"),
        ({"subjects": {"trader": "acme"}}, "not a subject"),
        ({"subjects": {"CN=trader": "nobody"}}, "no user 'nobody'"),
    ],
)
def test_a_wrong_network_section_is_refused(box, network, explanation):
    with pytest.raises(isosim.SimulatorError, match=explanation):
        box.world.patch({"network": network})


def test_the_authority_is_new_unless_a_state_dir_keeps_it(tmp_path):
    state = tmp_path / "new" / "state"
    kept, again, other, another = (
        control_of(state_dir=folder).send("GET", "/ca.pem").body
        for folder in (state, state, None, None)
    )
    assert kept == again
    assert len({kept, other, another}) == 3
    assert b"PRIVATE" not in kept
    if os.name == "posix":
        assert stat.S_IMODE((state / "ca-key.pem").stat().st_mode) == 0o600


def test_a_damaged_authority_is_named_and_left_alone(tmp_path):
    (tmp_path / "ca-key.pem").write_text("oops")
    with pytest.raises(isosim.SimulatorError, match=r"ca-key\.pem is damaged"):
        control_of(state_dir=tmp_path).send("GET", "/ca.pem")
    assert (tmp_path / "ca-key.pem").read_text() == "oops"
