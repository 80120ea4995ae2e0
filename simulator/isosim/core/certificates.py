"""Makes and reads X.509 certificates. Importing this is slow, so import it where it is used."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from isosim.core import hostnames
from isosim.core.formats import text

# A client's clock may be frozen anywhere. The end is RFC 5280's way to say "never" (4.1.2.5).
_VALID_FROM = datetime(1970, 1, 1, tzinfo=UTC)
_VALID_UNTIL = datetime(9999, 12, 31, 23, 59, 59, tzinfo=UTC)
_MAX_COMMON_NAME = 64
_PEM = serialization.Encoding.PEM


@dataclass(frozen=True)
class Credential:
    """A certificate with its private key."""

    certificate: x509.Certificate
    key: ec.EllipticCurvePrivateKey

    @classmethod
    def from_pem(cls, pem: bytes) -> "Credential":
        """Raises `ValueError` unless it is what `pem()` wrote."""
        certificate = x509.load_pem_x509_certificate(pem)
        try:
            key = serialization.load_pem_private_key(pem, None)
        except (TypeError, UnsupportedAlgorithm) as error:
            raise ValueError(str(error)) from None
        if not isinstance(key, ec.EllipticCurvePrivateKey):
            raise ValueError("The key is not an elliptic-curve key")
        if key.public_key() != certificate.public_key():
            raise ValueError("The key is not the certificate's")
        return cls(certificate, key)

    def certificate_pem(self) -> bytes:
        return self.certificate.public_bytes(_PEM)

    def pem(self) -> bytes:
        """The certificate, then the unencrypted key."""
        plain = serialization.NoEncryption()
        key = self.key.private_bytes(_PEM, serialization.PrivateFormat.PKCS8, plain)
        return self.certificate_pem() + key

    def pkcs12(self, name: str, password: str) -> bytes:
        from cryptography.hazmat.primitives.serialization import pkcs12

        return pkcs12.serialize_key_and_certificates(
            name.encode(), self.key, self.certificate, None, _pkcs12_encryption(password)
        )


def java_trust_store(pem: str, password: str) -> bytes:
    """Of every certificate in `pem`."""
    from cryptography.hazmat.primitives.serialization import pkcs12

    trusted = [
        pkcs12.PKCS12Certificate(certificate, f"isosim{number or ''}".encode())
        for number, certificate in enumerate(_read_all(pem))
    ]
    return pkcs12.serialize_java_truststore(trusted, _pkcs12_encryption(password))


def plain_pem(content: bytes) -> bytes:
    """The certificates of a PEM or DER file, and nothing else. Raises `ValueError` if none."""
    try:
        found = [x509.load_der_x509_certificate(content)]
    except (ValueError, x509.InvalidVersion):
        found = _read_all(text.for_display(content))
    return b"".join(certificate.public_bytes(_PEM) for certificate in found)


def new_authority() -> Credential:
    """Its name is unique, so that two installations' authorities can share a trust store."""
    return _issue(None, f"isosim test authority {secrets.token_hex(4)}", [])


def for_server(authority: Credential, hosts: Sequence[str]) -> Credential:
    names = [x509.IPAddress(a) if (a := hostnames.address(h)) else x509.DNSName(h) for h in hosts]
    purpose = x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH])
    common_name = hosts[0][:_MAX_COMMON_NAME]
    return _issue(authority, common_name, [purpose, x509.SubjectAlternativeName(names)])


def for_client(authority: Credential, user: str) -> Credential:
    return _issue(authority, user, [x509.ExtendedKeyUsage([ExtendedKeyUsageOID.CLIENT_AUTH])])


def der_of(pem: str) -> bytes:
    """Every certificate in `pem`, one after another. Raises `ValueError` if there is none."""
    return b"".join(c.public_bytes(serialization.Encoding.DER) for c in _read_all(pem))


def subject_if_trusted(der: bytes, trusted_pem: str) -> frozenset[tuple[str, str]] | None:
    """The subject's parts, such as ("cn", "acme"), if it is among the trusted or one signed it."""
    try:
        certificate = x509.load_der_x509_certificate(der)
        parts = list(certificate.subject)
    except (ValueError, x509.InvalidVersion):
        return None
    if not any(certificate == c or _signed(certificate, c) for c in _read_all(trusted_pem)):
        return None
    return frozenset((_short_name(part), str(part.value)) for part in parts)


def _read_all(pem: str) -> list[x509.Certificate]:
    try:
        return x509.load_pem_x509_certificates(pem.encode())
    except x509.InvalidVersion as error:
        raise ValueError(str(error)) from None


def _short_name(part: "x509.NameAttribute[str | bytes]") -> str:
    unlisted = {NameOID.EMAIL_ADDRESS: "emailaddress", NameOID.SERIAL_NUMBER: "serialnumber"}
    return unlisted.get(part.oid, part.rfc4514_attribute_name.lower())


def _signed(certificate: x509.Certificate, issuer: x509.Certificate) -> bool:
    try:
        certificate.verify_directly_issued_by(issuer)
    except (ValueError, TypeError, InvalidSignature, UnsupportedAlgorithm):
        return False
    return True


def _issue(
    authority: Credential | None, common_name: str, extensions: Sequence[x509.ExtensionType]
) -> Credential:
    """With the key identifiers and usages that OpenSSL's strict checks demand."""
    key = ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name(
        [
            x509.NameAttribute(NameOID.ORGANIZATION_NAME, "isosim"),
            x509.NameAttribute(NameOID.COMMON_NAME, common_name),
        ]
    )
    is_authority = authority is None
    signer = authority.key if authority else key
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=False,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=is_authority,
        crl_sign=is_authority,
        encipher_only=False,
        decipher_only=False,
    )
    builder = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(authority.certificate.subject if authority else subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(_VALID_FROM)
        .not_valid_after(_VALID_UNTIL)
        .add_extension(x509.BasicConstraints(is_authority, 0 if is_authority else None), True)
        .add_extension(usage, True)
    )
    for extension in (
        x509.SubjectKeyIdentifier.from_public_key(key.public_key()),
        x509.AuthorityKeyIdentifier.from_issuer_public_key(signer.public_key()),
        *extensions,
    ):
        builder = builder.add_extension(extension, False)
    return Credential(builder.sign(signer, hashes.SHA256()), key)


def _pkcs12_encryption(password: str) -> serialization.KeySerializationEncryption:
    """The one scheme that OpenSSL 3, Java 8, Windows and macOS all read."""
    from cryptography.hazmat.primitives.serialization import pkcs12

    return (
        serialization.PrivateFormat.PKCS12.encryption_builder()
        .kdf_rounds(2048)
        .key_cert_algorithm(pkcs12.PBES.PBESv1SHA1And3KeyTripleDESCBC)
        .hmac_hash(hashes.SHA1())
        .build(password.encode())
    )
