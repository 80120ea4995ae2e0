"""A journal entry as shell commands that send it again."""

import re
import shlex
from typing import NamedTuple

from isosim.api.journal import Entry as EntryView
from isosim.console.page_context import PageContext
from isosim.control.entries import masked_bytes, url_target
from isosim.core.journal import Entry
from isosim.core.masking import MASK
from isosim.world.participants import User

# The simulator made these requests, or no endpoint saw them.
NOT_SENT = ("poll", "push", "proxy")
_LEFT_TO_CURL = re.compile(
    "host|content-length|connection|accept-encoding|expect|transfer-encoding|user-agent"
    "|origin|referer|sec-.*|proxy-.*|x-isosim-.*"
)
_UNPASTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufeff\ufffd]")
_MAX_INLINE_BYTES = 64 * 1024


class Command(NamedTuple):
    """`file` is the name under which the body must be saved first, if it cannot be pasted."""

    text: str
    file: str | None


def command(context: PageContext, entry: Entry, view: EntryView) -> Command | None:
    if entry.endpoint in NOT_SENT:
        return None
    url = context.base_url + url_target(view)
    body, file = masked_bytes(entry.request_body, view.request["body"]), None
    method = f"-X {shlex.quote(entry.method)}"
    if entry.method == "HEAD":
        # With -X alone curl waits for the reply's body, and with --head it will not send one.
        method = f"-i {method} --ignore-content-length -H Connection:close" if body else "--head"
    parts, before = [f"curl -sS {method} {shlex.quote(url)}"], ""
    for name, value in view.request["headers"].items():
        if (
            MASK not in value
            and (name, value) != ("accept", "*/*")
            and not _LEFT_TO_CURL.fullmatch(name)
        ):
            parts.append(_header(name, value))
    if entry.user and entry.endpoint != "authenticate" and "cookie" in entry.request_headers:
        login = " \\\n  ".join(
            [
                f"curl -sS -X POST {shlex.quote(f'{context.base_url}/access/authenticate')}",
                _header("X-OpenAM-Username", entry.user),
                _password(context, entry.user),
            ]
        )
        before = f"TOKEN=$({login} | cut -d'\"' -f4)\n"
        parts.append('-b "pjmauth=$TOKEN"')
    elif entry.user:
        if entry.endpoint == "authenticate":
            parts.append(_password(context, entry.user))
        parts.append(_header("X-Isosim-User", entry.user))
        if context.registry.token:
            parts.append('-H "Authorization: Bearer $ISOSIM_TOKEN"')
    if body and "content-type" not in entry.request_headers:
        parts.append("-H Content-Type:")  # Or curl would add one.
    if len(body) > _MAX_INLINE_BYTES or _UNPASTABLE.search(text := body.decode(errors="replace")):
        file = f"request-{entry.seq}.txt"
        parts.append(f"--data-binary @{file}")
    elif body:
        parts.append(f"--data-raw {shlex.quote(text)}")
    return Command(before + " \\\n  ".join(parts), file)


def shown_password(user: User | None) -> str | None:
    """A password of the user's own choosing may be a real one, so only the demo's is shown."""
    return user.password if user and user.password == User().password else None


def _password(context: PageContext, user: str) -> str:
    if password := shown_password(context.sandbox.world.users.get(user)):
        return _header("X-OpenAM-Password", password)
    return '-H "X-OpenAM-Password: $PASSWORD"'


def _header(name: str, value: str) -> str:
    """The journal holds a header's bytes as Latin-1. printf gives them back in any locale."""
    # curl reads a file for a header that starts with @, which no valid name does.
    line = name.lstrip("@") + (f": {value}" if value else ";")  # With ":" curl would drop it.
    if line.isascii() and line.isprintable():
        return f"-H {shlex.quote(line)}"
    data = line.encode("latin-1" if max(line) <= "\xff" else "utf-8", "replace")
    escaped = (chr(b) if 32 <= b < 127 and b not in b"%\\'" else f"\\{b:03o}" for b in data)
    return f"-H \"$(printf -- '{''.join(escaped)}')\""
