"""What sign-on refuses, and why."""

from isosim.core.rules import LEARN_ADVICE, NO_CALLER, Basis, Rule, Severity

_GUIDE = "PJM's command line distribution and public clients"

BAD_CREDENTIALS = Rule(
    id="sso.bad-credentials",
    basis=Basis.ASSUMED,
    source=f"The headers are from {_GUIDE}. The reply to a failure is ours",
    status=401,
    text="Authentication Failed",
    fix="{problem} Send a user of this world in X-OpenAM-Username, and its password in "
    "X-OpenAM-Password.",
)
CERTIFICATE_REQUIRED = Rule(
    id="sso.certificate-required",
    basis=Basis.ASSUMED,
    source=f"The path is from {_GUIDE}. The reply to a failure is ours",
    status=401,
    text="Authentication Failed",
    fix="pjmauthcert needs the client certificate of {user}, and {found}. Over plain HTTP, the "
    "header X-Isosim-User stands in for it.",
)
NOT_LOGGED_IN = Rule(
    id="sso.not-logged-in",
    basis=Basis.SPECIFIED,
    source="PJM External Interface Specification 4.3.2. Observed for InSchedule, and assumed for "
    "the other services",
    status=401,
    text="Unauthorized",
    fix="{problem} POST to /access/authenticate, and send its tokenId as the cookie {cookie}.",
    not_relaxable=NO_CALLER,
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
    source=f"The header is from {_GUIDE}. The reply to a failure is ours",
    status=403,
    text="access denied: {user} cannot act for {account}",
    fix="Name one of this user's accounts in Suma-Account. It has: {accounts}. " + LEARN_ADVICE,
)
READ_ONLY = Rule(
    id="sso.read-only",
    basis=Basis.ASSUMED,
    source="PJM External Interface Specification 4.1 says only that access follows roles",
    status=403,
    text="access denied: {user} has read-only access",
    fix="Submit as a user of this account that is not read-only.",
)
OTHER_ENVIRONMENT = Rule(
    id="sso.other-environment",
    basis=Basis.ASSUMED,
    source="PJM's production and training systems each have a sign-on host and a cookie name",
    severity=Severity.WARNING,
    text="A login from {issuer} was sent to {host}",
    fix="One is a production host and the other a training host. Log in at sso.pjm.com for "
    "production, and at ssotrain.pjm.com for training.",
)
ACCOUNT_NOT_NAMED = Rule(
    id="sso.account-not-named",
    basis=Basis.ASSUMED,
    source=f"The header is from {_GUIDE}. Which account PJM takes without it is not known",
    severity=Severity.WARNING,
    text="{user} has several accounts and named none, so this request is for {account}",
    fix="Name one in the header Suma-Account. It has: {accounts}.",
)
UNUSED_INPUT = Rule(
    id="sso.unused-input",
    basis=Basis.ASSUMED,
    source=f"{_GUIDE} send no query, and an empty body or {{}}",
    severity=Severity.WARNING,
    undocumented_form=True,
    text="Sign-on does not read the {part} of this request",
    fix="Leave it out. Credentials go only in X-OpenAM-Username and X-OpenAM-Password, and an "
    "account is named in Suma-Account on each later request.",
)
UNDOCUMENTED_FORM = Rule(
    id="sso.undocumented-form",
    basis=Basis.ASSUMED,
    source=f"{_GUIDE} send the token once, bare, and name an account or leave the header out",
    severity=Severity.WARNING,
    undocumented_form=True,
    text="The request has {form}, which PJM's own client does not send",
    fix="isosim read it, but PJM may not. {remedy}.",
)
LOGIN_PER_REQUEST = Rule(
    id="sso.login-per-request",
    basis=Basis.ASSUMED,
    source="isosim's warnings",
    severity=Severity.WARNING,
    text="{user} logs in again for every request",
    fix="Keep the token, and log in again only when a request is refused for it.",
)
