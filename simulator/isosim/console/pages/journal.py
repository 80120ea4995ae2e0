"""The journal: a list that follows the client, beside one entry in full."""

from collections import Counter
from typing import Any

from flask import Response, request
from msgspec.structs import replace

from isosim.console import changes, curl, export, listing
from isosim.console.page_context import Page, PageContext, Pages, whole_number
from isosim.control import entries
from isosim.control.routes.journal import JournalFilter
from isosim.core.errors import InputError, NotFoundError
from isosim.core.journal import Entry, Outcome
from isosim.core.rules import Finding
from isosim.services import CATALOG

pages = Pages("journal")

_MAX_CHANGES = 30


@pages.add("/journal")
def read(visit: PageContext) -> Page:
    journal = visit.sandbox.journal
    listed = visit.slice(_matching(visit), 100)
    seq = visit.number("entry")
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
        "detail": shown and _detail(visit, shown),
    }
    return Page("journal.html", values)


@pages.add("/journal/<seq>/<any(request, reply):part>")
def download(visit: PageContext, seq: str, part: str) -> Response:
    entry = _entry(visit, seq)
    view = entries.view(replace(entry, changes=()))
    if part == "request":
        return attachment(curl.sent_bytes(entry, view), f"request-{entry.seq}.txt")
    return attachment(view.reply.body.encode(errors="replace"), f"reply-{entry.seq}.txt")


@pages.add("/journal/export", "POST")
def export_scenario(visit: PageContext) -> Response:
    """The ticked entries, or else all that match the filters."""
    ticked = [_entry(visit, seq) for seq in set(request.form.getlist("seq"))]
    if not (chosen := sorted(ticked or _matching(visit), key=lambda entry: entry.seq)):
        raise InputError("There are no entries to export")
    written = export.scenario(visit.sandbox, chosen)
    return attachment(written.encode(errors="replace"), f"{visit.sandbox.id}.isosim.yaml")


def attachment(body: bytes, name: str) -> Response:
    """Never under its own media type, which a browser might run."""
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(body, headers=headers, content_type="application/octet-stream")


def _entry(visit: PageContext, seq: str) -> Entry:
    if (entry := visit.sandbox.journal.get(whole_number("entry", seq))) is None:
        raise NotFoundError(f"The journal has no entry {seq}. It keeps only the latest ones")
    return entry


def _matching(visit: PageContext) -> list[Entry]:
    """Newest first."""
    outcome = visit.choice("outcome", list(Outcome))
    wanted = JournalFilter(
        service=visit.text("service") or None,
        operation=visit.text("operation") or None,
        user=visit.text("user") or None,
        rule=visit.text("rule") or None,
        outcome=Outcome(outcome) if outcome else None,
    )
    return visit.search(reversed(wanted.select(visit.sandbox)), _words)


def _words(entry: Entry) -> str:
    said = [entry.service, entry.operation, entry.user or "", entry.target.partition("?")[0]]
    said += [f"{finding.rule} {finding.message}" for finding in entry.findings]
    if entry.service not in ("sso", "http"):  # Theirs may hold secrets, which the journal masks.
        said += [entry.target, entry.request_body.decode(errors="replace")]
        said.append(entry.reply_body.decode(errors="replace"))
    return " ".join(said)


def _detail(visit: PageContext, entry: Entry) -> dict[str, Any]:
    view, whole = entries.view(replace(entry, changes=())), bool(visit.text("whole"))
    # When the simulator polls a partner, it is the partner's reply that the rules judge.
    in_reply = entry.endpoint == "poll"
    by_rule: dict[str, list[Finding]] = {}
    for finding in entry.findings:
        by_rule.setdefault(finding.rule, []).append(finding)
    return {
        "entry": entry,
        "view": view,
        "findings": [(CATALOG.rules.get(rule), found) for rule, found in by_rule.items()],
        "request": listing.of(view.request.body, () if in_reply else entry.findings, whole=whole),
        "reply": listing.of(view.reply.body, entry.findings if in_reply else (), whole=whole),
        "changes": [changes.difference(change) for change in entry.changes[:_MAX_CHANGES]],
        "curl": None if entry.endpoint == "connection" else curl.command(visit, entry, view),
    }
