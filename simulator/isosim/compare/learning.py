"""Learns a world from the requests of a recording that the ISO accepted."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from lxml import etree
from msgspec import structs

from isosim.compare import answers, times
from isosim.compare.answers import Answer
from isosim.compare.player import Attempt, Player
from isosim.compare.replay import Setup
from isosim.compare.requests import Request
from isosim.core.formats import safexml, text
from isosim.core.journal import Outcome
from isosim.core.rules import Severity
from isosim.http.learning import Learner
from isosim.services import CATALOG
from isosim.world.model import World


class Learnt(NamedTuple):
    """`text` is the world as a YAML file."""

    world: World
    text: str


def learn(requests: Sequence[Request], setup: Setup, step: Callable[[], object]) -> Learnt:
    """What we would refuse teaches nothing, so every rule that can be relaxed is, for now."""
    rules = CATALOG.rules.values()
    relaxable = (r.id for r in rules if r.severity is Severity.ERROR and not r.not_relaxable)
    learner = Learner(structs.replace(setup.world, rules=dict.fromkeys(relaxable, "off")))
    player = Player(learner.world, setup.start, setup.schema_dir)
    player.registry.learner = learner
    for request in requests:
        exchange, world = request.exchange, player.sandbox.world
        recorded = answers.read(request.service, exchange.status, exchange.reply, world)
        if not (request.skip or recorded.skip or recorded.outcome is Outcome.REJECTED):
            time = exchange.time or next(
                times.guesses(request, recorded, world, player.sandbox.now)
            )
            attempt = Attempt(player.logins.senders(request, world)[0], time)
            with player.send(_accepted_part(request, recorded), recorded, attempt) as sent:
                sent.keep = True
        step()
    return Learnt(structs.replace(learner.world, rules=setup.world.rules), learner.as_yaml("base"))


def _accepted_part(request: Request, recorded: Answer) -> Request:
    """Power Meter saves some meters of an upload and refuses others, which may not exist."""
    results = recorded.root.find("uploadResult") if recorded.root else []
    if not results or recorded.outcome is not Outcome.PARTIAL:
        return request
    saved = {
        result.get("meterAccountID").lstrip("0")
        for result in results
        if result.get("uploadStatus") == "Success"
        or any(note.value.startswith("Saved") for note in result.children)
    }
    try:
        root = safexml.parse(request.body)
    except safexml.XmlError:
        lines = text.for_display(request.body).splitlines(keepends=True)
        ids = (re.match(r"\W*0*([0-9]+)\W*[,;\t]", line) for line in lines)
        kept = (line for line, its in zip(lines, ids, strict=True) if not its or its[1] in saved)
        return structs.replace(request, body="".join(kept).encode())
    for account in root.findall("{*}meterAccount"):
        is_saved = False
        for child in list(account):  # PJM's own sample has several meters in one element.
            if safexml.local_name(child) == "meterAccountID":
                is_saved = (child.text or "").strip().lstrip("0") in saved
            if not is_saved:
                account.remove(child)
        if not len(account):
            root.remove(account)
    return structs.replace(request, body=etree.tostring(root))
