"""`isosim journal`."""

import time

import click

from isosim.api.journal import Entry, JournalPage, JournalQuery
from isosim.cli import options
from isosim.cli.remote import json_text, with_sandbox
from isosim.client.control import given
from isosim.client.sandbox import Sandbox
from isosim.core.errors import warn
from isosim.core.formats.text import printable

_FOLLOW_SECONDS = 0.25


@click.command("journal")
@options.from_fields(JournalQuery)
@click.option("-v", "--verbose", is_flag=True, help="Show each request and reply.")
@click.option("-f", "--follow", is_flag=True, help="Keep printing entries as they come.")
@click.option("--har", is_flag=True, help="Print the requests and replies as a HAR 1.2 file.")
@options.answer_as_json
@with_sandbox
def command(
    sandbox: Sandbox, verbose: bool, follow: bool, har: bool, as_json: bool, **filters: object
) -> None:
    """Show what clients sent to a running server, and why any of it was refused."""
    if har:
        if follow or as_json:
            raise click.UsageError("--har prints one whole file, so leave out --follow and --json")
        document = sandbox.control.call("GET", "/journal/har", query=given(**filters))
        if "comment" in document["log"]:
            warn(document["log"]["comment"])
        click.echo(json_text(document))
        return
    query = given(**filters) | {"bodies": verbose or as_json}
    page = sandbox.control.read(JournalPage, "GET", "/journal", query=query)
    if not as_json and page.dropped:
        click.echo(f"({page.dropped:,} older entries were dropped)")
    if not (as_json or follow or page.entries):
        click.echo("No request matches." if given(**filters) else "No request has come yet.")
    _show(page, verbose, as_json)
    query.pop("limit", None)
    while follow:
        if page.entries:
            query["after"] = page.entries[-1].seq
        time.sleep(_FOLLOW_SECONDS)
        page = sandbox.control.read(JournalPage, "GET", "/journal", query=query)
        if page.entries:
            _show(page, verbose, as_json)


def _show(page: JournalPage, verbose: bool, as_json: bool) -> None:
    if as_json:
        click.echo(json_text(page))
        return
    for entry in page.entries:
        click.echo(str(entry))
        if verbose:
            _show_exchange(entry)


def _show_exchange(entry: Entry) -> None:
    sent = f"{entry.request['method']} {entry.request['path']}\n{entry.request['body']}"
    for arrow, text in ((">", sent), ("<", entry.reply["body"])):
        for line in text.expandtabs().splitlines():
            click.echo(f"    {arrow} {printable(line, 100_000)}")
