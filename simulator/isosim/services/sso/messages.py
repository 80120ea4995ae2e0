"""The bodies that sign-on sends."""

import json

# Clients cut the token out by position, so there are no spaces and the order is fixed.
_LOGGED_IN = '{{"tokenId":"{}","successUrl":"/access/console","realm":"/"}}'
LOGGED_OUT = b'{"result":"Successfully logged out"}'
SIGN_IN_PAGE = (
    b'<!DOCTYPE html>\n<html lang="en"><head><title>Sign In</title></head>'
    b"<body><h1>Sign In</h1><p>Sign in to continue.</p></body></html>\n"
)


def logged_in(token: str) -> bytes:
    return _LOGGED_IN.format(token).encode()


def unauthorized(message: str) -> bytes:
    fields = {"code": 401, "reason": "Unauthorized", "message": message}
    return json.dumps(fields, separators=(",", ":")).encode()
