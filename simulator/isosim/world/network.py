"""Extra host names, and the certificates that are trusted."""

import re

from isosim.core import hostnames
from isosim.core.typed import FieldError
from isosim.world.section import Name, Problems, Section, UserId

_PART = re.compile(r'\s*+([A-Za-z0-9.]+)\s*=\s*+(?:"([^"]*)"\s*|((?:\\.|[^,\\])*))(?:,|\Z)')
_LONGEST_SUBJECT = 2000
# Windows and Java have their own names for some parts.
_SYNONYMS = {"e": "emailaddress", "s": "st"}


class Network(Section, frozen=True, kw_only=True):
    """`hosts` are answered for like the ISOs' own, and each of them serves every service.

    `authorities` holds, as PEM text, client certificates that you already have, or their issuers.
    `subjects` says whose those are, such as {"CN=trader1, O=Acme": "acme"}.
    """

    hosts: tuple[str, ...] = ()
    authorities: dict[Name, str] = {}
    subjects: dict[str, UserId] = {}

    def user_of(self, subject: frozenset[tuple[str, str]]) -> str | None:
        """An entry matches when the subject has all its parts. The one with most parts wins."""
        entries = ((_parts(text), user) for text, user in self.subjects.items())
        matches = [(len(parts), user) for parts, user in entries if parts and parts <= subject]
        return max(matches)[1] if matches else None

    def problems(self) -> Problems:
        for index, host in enumerate(self.hosts):
            if not hostnames.is_host(host):
                yield FieldError(
                    ("network", "hosts", index),
                    f"{host!r} is not a host. Write a name in lower case, without scheme or port",
                )
        for name, pem in self.authorities.items():
            if not _holds_certificates(pem):
                yield FieldError(
                    ("network", "authorities", name),
                    "this is not a certificate. Paste the PEM text itself, from its BEGIN line on",
                )
        for subject in self.subjects:
            if not _parts(subject):
                path = ("network", "subjects", subject)
                yield FieldError(path, "this is not a subject. Write it like CN=trader1, O=Acme")


def subject_text(parts: frozenset[tuple[str, str]]) -> str:
    """A subject as a key of `subjects`."""
    escaped = ((name.upper(), re.sub(r'([,"\\])', r"\\\1", value)) for name, value in sorted(parts))
    return ", ".join(f"{name}={value}" for name, value in escaped)


def _parts(subject: str) -> frozenset[tuple[str, str]]:
    """Reads the forms that OpenSSL, keytool and Windows print. Empty if it is none of them."""
    if len(subject) > _LONGEST_SUBJECT:
        return frozenset()
    parts, position = set(), 0
    while position < len(subject):
        if not (found := _PART.match(subject, position)):
            return frozenset()
        name, quoted, bare = found[1].lower(), found[2], found[3]
        value = quoted if bare is None else re.sub(r"\\(.)", r"\1", bare.strip())
        parts.add((_SYNONYMS.get(name, name), value))
        position = found.end()
    return frozenset(parts)


def _holds_certificates(pem: str) -> bool:
    from isosim.core import certificates

    try:
        return bool(certificates.der_of(pem))
    except ValueError:
        return False
