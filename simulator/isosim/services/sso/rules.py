"""What sign-on refuses, and why."""

from isosim.core.rules import Basis, Rule, Severity

_GUIDE = "PJM's command line distribution and public clients"

BAD_CREDENTIALS = Rule(
    id="sso.bad-credentials",
    basis=Basis.ASSUMED,
    source=_GUIDE,
    status=401,
    text="Authentication Failed",
    fix="{problem} Send a user of this world in X-OpenAM-Username, and its password in "
    "X-OpenAM-Password.",
)
CERTIFICATE_REQUIRED = Rule(
    id="sso.certificate-required",
    basis=Basis.ASSUMED,
    source=_GUIDE,
    status=401,
    text="Authentication Failed",
    fix="pjmauthcert needs the client certificate of {user}, and {found}. Over plain HTTP, the "
    "header X-Isosim-User stands in for it.",
)
NOT_LOGGED_IN = Rule(
    id="sso.not-logged-in",
    basis=Basis.SPECIFIED,
    source="PJM External Interface Specification 4.3.2",
    status=401,
    text="Unauthorized",
    fix="{problem} POST to /access/authenticate, and send its tokenId as the cookie {cookie}.",
)
LOGIN_EXPIRED = Rule(
    id="sso.login-expired",
    basis=Basis.ASSUMED,
    source="World setting sso.login_minutes",
    status=401,
    text="Unauthorized",
    fix="This login ended at {ended}. Log in again and repeat the request.",
)
WRONG_ACCOUNT = Rule(
    id="sso.wrong-account",
    basis=Basis.ASSUMED,
    source=_GUIDE,
    status=403,
    text="access denied: {user} cannot act for {account}",
    fix="Name one of this user's accounts in Suma-Account. It has: {accounts}.",
)
READ_ONLY = Rule(
    id="sso.read-only",
    basis=Basis.ASSUMED,
    source="PJM External Interface Specification 4.1",
    status=403,
    text="access denied: {user} has read-only access",
    fix="Submit as a user of this account that is not read-only.",
)
LOGIN_PER_REQUEST = Rule(
    id="sso.login-per-request",
    basis=Basis.ASSUMED,
    source="isosim's warnings",
    severity=Severity.WARNING,
    text="{user} logs in again for every request",
    fix="Keep the token, and log in again only when a request is refused for it.",
)
