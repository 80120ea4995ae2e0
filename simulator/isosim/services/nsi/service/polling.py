"""Polls a partner's own NSI endpoint, on a schedule or when told to."""

from datetime import datetime, timedelta

from isosim.api.nsi import Receipt
from isosim.core.errors import ConflictError, InputError, NotFoundError
from isosim.core.rules import Refusal, stands
from isosim.sandbox.sandbox import CLOCK_REWOUND, Sandbox
from isosim.services.nsi.messages import query as query_string
from isosim.services.nsi.messages.query import Query
from isosim.services.nsi.records import PARTNERS, Partner
from isosim.services.nsi.records.periods import Period, RequestType, Window
from isosim.services.nsi.rules import requests as rules
from isosim.services.nsi.service import checkout, http_client, receiving
from isosim.services.nsi.service.http_client import Fetched

_DUE = "nsi.poll"


def connect(sandbox: Sandbox, partner: Partner) -> None:
    """Replaces the area's endpoint. The first scheduled poll is one interval from now."""
    checkout.require_area(sandbox, partner.area)
    http_client.check(partner, sandbox.allowed_hosts)
    if limit := _window(partner, sandbox.now).excess(sandbox.world.limits):
        raise InputError(f"behind and ahead add up to more than the limit of {limit}")
    sandbox.store.put(PARTNERS, partner)
    _start_schedule(sandbox, partner)


def disconnect(sandbox: Sandbox, area: str) -> None:
    """What earlier polls learned is kept."""
    partner_of(sandbox, area)
    sandbox.store.delete(PARTNERS, area)
    sandbox.cancel(_DUE, area)


def partner_of(sandbox: Sandbox, area: str) -> Partner:
    if (partner := sandbox.store.get(PARTNERS, area)) is None:
        raise NotFoundError(f"No endpoint is connected for {area!r}. Give its URL first")
    return partner


def poll_now(
    sandbox: Sandbox,
    area: str,
    start: datetime | None = None,
    stop: datetime | None = None,
    kind: RequestType | None = None,
    tag: bool | None = None,
) -> list[Receipt]:
    """One receipt for each type asked for. Call it without holding the sandbox's lock."""
    with sandbox:
        partner = partner_of(sandbox, area)
        window = _window(partner, sandbox.now)
        if start or stop:
            window = checkout.window_of(sandbox, start, stop).widened(Period.QUARTER)
        poll = _Poll(sandbox, partner, window, kind, tag)
    receipts = poll.run()
    sandbox.start_deferred_tasks()
    if receipts is None:
        raise ConflictError("The sandbox was reset or deleted, or the endpoint changed, meanwhile")
    return receipts


def _start_schedule(sandbox: Sandbox, partner: Partner) -> None:
    sandbox.cancel(_DUE, partner.area)
    if partner.every_seconds:
        sandbox.schedule(_DUE, partner.area, sandbox.now + timedelta(seconds=partner.every_seconds))


def _restart_schedules(sandbox: Sandbox) -> None:
    for partner in sandbox.store.rows(PARTNERS):
        _start_schedule(sandbox, partner)


def _poll_when_due(sandbox: Sandbox, area: str) -> None:
    partner = sandbox.store.get(PARTNERS, area)
    if partner is None or not partner.every_seconds:
        return
    every = timedelta(seconds=partner.every_seconds)
    missed = (sandbox.horizon - sandbox.now) // every
    sandbox.schedule(_DUE, area, sandbox.now + every * (missed + 1))
    # A running clock must not pile up calls to a slow endpoint.
    if not any(isinstance(poll, _Poll) and poll.partner is partner for poll in sandbox.on_end):
        poll = _Poll(sandbox, partner, _window(partner, sandbox.horizon))
        sandbox.defer(f"{_DUE}.{area}.{id(poll)}", poll.run)


def _window(partner: Partner, now: datetime) -> Window:
    hour = Period.HOUR.floor(now)
    behind, ahead = (timedelta(seconds=s) for s in (partner.behind_seconds, partner.ahead_seconds))
    return Window(hour - behind, hour + ahead).widened(Period.QUARTER)


class _Poll:
    """One poll: made under the sandbox's lock, and run outside it. Calling it aborts it."""

    def __init__(
        self,
        sandbox: Sandbox,
        partner: Partner,
        window: Window,
        kind: RequestType | None = None,
        tag: bool | None = None,
    ) -> None:
        """`kind` and `tag` replace the partner's own settings."""
        tag = partner.tag if tag is None else tag
        self.partner = partner
        self._sandbox = sandbox
        self._ended = False
        areas, max_bytes = (sandbox.world.nsi.authority,), sandbox.world.limits.body_bytes
        self._calls = {
            Query(window, areas, each, tag, partner.integrated): http_client.Fetch(
                partner, sandbox.allowed_hosts, max_bytes
            )
            for each in ((kind,) if kind else partner.types)
        }
        sandbox.on_end.add(self)  # A reset or delete of the sandbox calls it.

    def __call__(self) -> None:
        self._ended = True
        for fetch in self._calls.values():
            fetch.abort()

    def run(self) -> list[Receipt] | None:
        """None if the answer is no longer wanted."""
        receipts = []
        try:
            for query, fetch in self._calls.items():
                if self._ended:
                    return None
                try:
                    reply: Fetched | Refusal = fetch.get(query_string.render(query))
                except Refusal as refusal:
                    reply = refusal
                with self._sandbox as sandbox:
                    connected = sandbox.store.get(PARTNERS, self.partner.area)
                    if self._ended or connected != self.partner:
                        return None
                    receipts.append(self._record(query, reply))
        finally:
            with self._sandbox as sandbox:
                sandbox.on_end.discard(self)
        return receipts

    def _record(self, query: Query, reply: Fetched | Refusal) -> Receipt:
        sandbox, partner = self._sandbox, self.partner
        with sandbox.store.transaction() as transaction:
            if isinstance(reply, Refusal):
                receipt = receiving.refused(partner.area, reply.findings)
            elif reply.status != 200 and stands(
                bad := rules.BAD_STATUS.finding(status=reply.status)
            ):
                receipt = receiving.refused(partner.area, [bad])
            else:
                receipt = receiving.receive(
                    sandbox, reply.body, partner.area, query, content_type=reply.content_type
                )
            receipt, entry = receiving.conclude(sandbox, "poll", receipt, transaction)
        url = http_client.shown_url(partner.url)
        entry.method = "GET"
        entry.target = f"{url}{'&' if '?' in url else '?'}{query_string.render(query)}"
        entry.request_headers = http_client.shown_headers(partner)
        if isinstance(reply, Fetched):
            entry.status = reply.status
            entry.reply_headers = (("Content-Type", reply.content_type),)
            entry.reply_body = http_client.without_secrets(partner, reply.body)
        sandbox.add_to_journal(entry)
        return receipt


HANDLERS = {_DUE: _poll_when_due}
LISTENERS = [CLOCK_REWOUND.calls(_restart_schedules)]
