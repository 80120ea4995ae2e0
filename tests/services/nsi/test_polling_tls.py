import ipaddress
import ssl
from datetime import UTC, datetime

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from isosim.client.transport import SimulatorError
from tests.support.nsi import HOUR, serving


def self_signed(common_name, password=None):
    """A certificate for 127.0.0.1, which is its own authority, and its key."""
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name.from_rfc4514_string(f"CN={common_name}")
    since, until = datetime(2020, 1, 1, tzinfo=UTC), datetime(2120, 1, 1, tzinfo=UTC)
    loopback = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    draft = x509.CertificateBuilder(name, name, key.public_key(), 1, since, until)
    certificate = draft.add_extension(loopback, critical=False).sign(key, hashes.SHA256())
    pem = serialization.Encoding.PEM
    lock = serialization.BestAvailableEncryption(password) if password else None
    secret = key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, lock or serialization.NoEncryption()
    )
    return certificate.public_bytes(pem).decode(), secret.decode()


@pytest.fixture
def mutual(tmp_path):
    """An endpoint that demands a client certificate, and the options that reach it."""
    (ca, server_key), (certificate, key) = self_signed("miso"), self_signed("pjm")
    (tmp_path / "server.pem").write_text(ca + server_key)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "server.pem")
    tls.load_verify_locations(cadata=certificate)
    tls.verify_mode = ssl.CERT_REQUIRED
    with serving(tls) as server:
        yield {"url": server.url, "certificate": certificate, "key": key, "ca": ca}


def poll(box, options):
    box.nsi.connect("MISO", integrated=False, **options)
    return box.nsi.poll("MISO", *HOUR)


def test_poll_presents_its_certificate_and_trusts_the_given_authority(tagged, mutual):
    assert poll(tagged, mutual).matched == 4
    bundle = "\ufeff" + (mutual["key"] + mutual["certificate"]).replace("\n", "\r\n")
    assert poll(tagged, mutual | {"certificate": bundle, "key": None}).matched == 4
    assert "PRIVATE KEY" not in tagged.control.send("GET", "/journal").text


def test_poll_fails_without_the_certificate_the_authority_or_the_right_name(tagged, mutual):
    assert poll(tagged, mutual | {"certificate": None, "key": None}).rules == ["nsi.poll-failed"]
    by_name = mutual["url"].replace("127.0.0.1", "localhost")
    for change in ({"ca": None}, {"ca": mutual["certificate"]}, {"url": by_name}):
        assert "certificate verify failed" in poll(tagged, mutual | change).findings[0].message


def test_path_of_a_real_file_and_unusable_keys_are_refused(box, mutual, tmp_path):
    path = str(tmp_path / "server.pem")
    certificate, locked = self_signed("pjm", b"passphrase")
    for change in (
        {"ca": path},
        {"certificate": path, "key": path},
        {"certificate": certificate},
        {"certificate": certificate, "key": locked},
    ):
        with pytest.raises(SimulatorError, match="PEM text"):
            box.nsi.connect("MISO", **mutual | change)


def test_simulator_is_polled_over_https_with_a_users_certificate(iso, iso_server):
    world = {"extends": "demo", "nsi": {"authority": "MISO", "readers": {"acme": ["PJM"]}}}
    ca, certificate = (
        iso.control.transport.send("GET", f"/_isosim/{name}", {}, b"").text
        for name in ("ca.pem", "certs/acme.pem")
    )
    with iso_server.sandbox(world=world) as miso:
        url = f"{iso_server.https_url}/s/{miso.id}/NSI/rest/getnsi"
        assert poll(iso, {"url": url, "ca": ca, "certificate": certificate}).outcome == "accepted"
        miso.journal.assert_accepted(operation="getnsi", user="acme")
