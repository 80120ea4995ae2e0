"""The journal: a list that follows the client, beside one entry in full."""

import json
from collections import Counter
from functools import partial

from flask import Response, request
from msgspec.structs import replace
from werkzeug.exceptions import RequestEntityTooLarge

from isosim.api.journal import JournalQuery
from isosim.console import changes, curl, export, listing, sending
from isosim.console.page_context import Page, PageContext, Pages, whole_number
from isosim.control import entries, har, journal_search
from isosim.core.errors import InputError, NotFoundError
from isosim.core.formats import compression, text, xmlencoding
from isosim.core.formats.content import charset_of
from isosim.core.journal import Entry, Outcome
from isosim.core.rules import Finding
from isosim.http.blueprints import OVERSIZE
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG

pages = Pages("journal")

_MAX_CHANGES = 30


@pages.add("/journal")
def read(context: PageContext) -> Page:
    journal = context.sandbox.journal
    listed = context.slice(_matching(context), 100)
    seq = context.number("entry")
    shown = journal.get(seq) if seq is not None else next(iter(listed.items), None)
    values = {
        "listed": listed,
        "total": journal.total,
        "dropped": journal.dropped,
        "outcomes": Counter(entry.outcome.value for entry in journal),
        "services": [*CATALOG.services, "http"],
        "operations": sorted({operation for _, operation, _ in journal.counts}),
        "fired": sorted(journal.rule_counts),
        "wanted": seq,
        "detail": shown and _detail(context, shown),
    }
    return Page("journal.html", values)


@pages.add("/journal/<seq>/<any(request, reply):part>")
def download(context: PageContext, seq: str, part: str) -> Response:
    entry = _entry(context, seq)
    view = entries.view(replace(entry, changes=()))
    if part == "request":
        body = entries.masked_bytes(entry.request_body, view.request["body"])
    else:
        body = entries.masked_bytes(entry.reply_body, view.reply["body"])
    return attachment(body, f"{part}-{entry.seq}.txt")


@pages.add("/journal/export", "POST")
def export_scenario(context: PageContext) -> Response:
    written = export.scenario(context.sandbox, _chosen(context))
    return attachment(written.encode(errors="replace"), f"{context.sandbox.id}.isosim.yaml")


@pages.add("/journal/har", "POST")
def export_har(context: PageContext) -> Response:
    written = har.document(_chosen(context), context.sandbox.journal.dropped)
    return attachment(json.dumps(written, indent=2).encode(), f"{context.sandbox.id}.har")


@pages.add("/upload", "POST")
def upload(context: PageContext) -> Response:
    """Sends the file from any page's upload form to its service, and shows the journal entry."""
    world, limit = context.sandbox.world, context.registry.default_world.limits.body_bytes
    if request.environ.get(OVERSIZE) or (request.content_length or 0) > limit:
        raise RequestEntityTooLarge(f"The file is larger than the limit of {limit:,} bytes")
    if not (file := request.files.get("file")):
        raise InputError("Choose a file to upload")
    user = request.form.get("user") or None
    params = ExampleParams(world=world, now=context.sandbox.now, user=user)
    wanted = CATALOG.recognise(file.read(), file.filename or "", params)
    entry = sending.send(context, wanted, request.form.get("account", "").strip())
    return Response(status=303, headers={"Location": context.url("/journal", entry=entry.seq)})


def attachment(body: bytes, name: str) -> Response:
    """Never under its own media type, which a browser might run."""
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(body, headers=headers, content_type="application/octet-stream")


def _entry(context: PageContext, seq: str) -> Entry:
    if (entry := context.sandbox.journal.get(whole_number("entry", seq))) is None:
        raise NotFoundError(f"The journal has no entry {seq}. It keeps only the latest ones")
    return entry


def _chosen(context: PageContext) -> list[Entry]:
    """The ticked entries, or else all that match the filters. Oldest first."""
    ticked = [_entry(context, seq) for seq in set(request.form.getlist("seq"))]
    if not (chosen := sorted(ticked or _matching(context), key=lambda entry: entry.seq)):
        raise InputError("There are no entries to export")
    return chosen


def _matching(context: PageContext) -> list[Entry]:
    """Newest first."""
    outcome = context.choice("outcome", list(Outcome))
    wanted = JournalQuery(
        service=context.text("service") or None,
        operation=context.text("operation") or None,
        user=context.text("user") or None,
        rule=context.text("rule") or None,
        outcome=Outcome(outcome) if outcome else None,
    )
    return context.search(reversed(journal_search.select(wanted, context.sandbox)), _words)


def _words(entry: Entry) -> str:
    texts = [entry.service, entry.operation, entry.user or "", entry.target.partition("?")[0]]
    texts += [f"{finding.rule} {finding.message}" for finding in entry.findings]
    if entry.service not in ("sso", "http"):  # Theirs may hold secrets, which the journal masks.
        texts += [entry.target, entry.request_body.decode(errors="replace")]
        texts.append(entry.reply_body.decode(errors="replace"))
    return " ".join(texts)


def _as_read(entry: Entry, limit: int) -> str | None:
    """The request's text as its service read it. None if it could not, or it may hold secrets."""
    if entry.service in ("sso", "http"):
        return None
    headers, data = entry.request_headers, entry.request_body
    coding = headers.get("content-encoding", "").strip().lower()
    try:
        if data and coding in compression.CODINGS:
            data = compression.decompress(data, coding, limit) or data
        charset = charset_of(headers.get("content-type", "")) or xmlencoding.declared_in(data)
        return text.decode(data, charset).text
    except InputError:
        return None


def _detail(context: PageContext, entry: Entry) -> dict[str, object]:
    view = entries.view(replace(entry, changes=()))
    listed = partial(listing.of, whole=bool(context.text("whole")), raw=bool(context.text("raw")))
    # When the simulator polls a partner, it is the partner's reply that the rules judge.
    in_reply = entry.endpoint == "poll"
    sent = _as_read(entry, context.sandbox.world.limits.body_bytes) or view.request["body"]
    by_rule: dict[str, list[Finding]] = {}
    for finding in entry.findings:
        by_rule.setdefault(finding.rule, []).append(finding)
    return {
        "entry": entry,
        "view": view,
        "findings": by_rule,
        "rules": CATALOG.rules,
        "request": listed(sent, () if in_reply else entry.findings, entry.positions),
        "reply": listed(view.reply["body"], entry.findings if in_reply else (), entry.positions),
        "changes": [changes.difference(change) for change in entry.changes[:_MAX_CHANGES]],
        "curl": None if entry.endpoint == "connection" else curl.command(context, entry, view),
    }
