"""Reads a reply, the ISO's or ours: whether it accepts the request, and what it says."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

from msgspec import Struct

from isosim.compare import documents
from isosim.compare.documents import Node
from isosim.compare.exchanges import Message, Skip
from isosim.core.errors import InputError
from isosim.core.formats import text
from isosim.core.formats.content import charset_of
from isosim.core.formats.xmlencoding import declare_utf8
from isosim.core.journal import Outcome
from isosim.world.model import World

Form: TypeAlias = Literal["XML", "JSON", "CSV", "HTML", "text"]

_HTML = re.compile(r"<!doctype html|<html[\s>]", re.IGNORECASE)
_SIGN_IN = re.compile(r"(?i)sign[ -]?(?:in|on)|log[ -]?(?:in|on)|openam|password")
# e-Tags and OASIS reservations are made in other systems, whose traffic no recording holds.
_OTHER_SYSTEM = re.compile(r"(?i)\be-?tag\b|oasis|not approved")


class Note(NamedTuple):
    """One thing that a reply says."""

    text: str
    code: str = ""
    is_error: bool = True

    def __str__(self) -> str:
        return f"{self.code} {self.text}".strip()


class Answer(Struct, kw_only=True):
    """`status` is None if it was not recorded, or if it depends on another system."""

    status: int | None
    text: str
    form: Form
    root: Node | None
    outcome: Outcome = Outcome.ACCEPTED
    notes: list[Note] = []
    lacks_login: bool = False
    is_outage: bool = False

    @property
    def skip(self) -> Skip | None:
        if self.is_outage:
            return Skip.OUTAGE
        return Skip.CUT_OFF if (self.form, self.root) == ("XML", None) else None

    @property
    def errors(self) -> list[Note]:
        return [note for note in self.notes if note.is_error]


def read(service: str, status: int | None, reply: Message, world: World) -> Answer:
    content_type = reply.headers.get("content-type", "")
    try:
        written = text.decode(reply.body, charset_of(content_type)).text
    except InputError:
        written = text.for_display(reply.body)
    form, root = _parsed(reply.body, written.lstrip(), content_type, status or 200)
    answer = Answer(status=status, text=written, form=form, root=root)
    if root and form in ("XML", "JSON"):
        if service == "nextt":
            _read_nextt(answer, root, world)
        else:
            answer.notes = list(_notes(root))
            answer.outcome = _outcome(root, answer)
    is_sign_in_page = form == "HTML" and status in (None, 200) and bool(_SIGN_IN.search(written))
    code = root.get("code") if root and form == "JSON" else ""
    # The services send plain text only to refuse.
    refusal = written.strip().lower() if status is None and form == "text" else ""
    answer.lacks_login = (
        is_sign_in_page or "401" in (str(status), code) or refusal == "unauthorized"
    )
    # A service's own error document is a refusal, under whatever status.
    is_bare = not answer.errors or (status != 500 and form == "JSON")
    answer.is_outage = is_bare and (
        status in (408, 429) or (status or 0) >= 500 or (form == "HTML" and (status or 0) < 300)
    )
    if answer.lacks_login or refusal or (answer.status or 0) >= 400:
        answer.is_outage &= not answer.lacks_login
        if answer.outcome is Outcome.ACCEPTED:
            answer.outcome = Outcome.REJECTED
        if form == "text":
            answer.notes = [Note(line.strip()) for line in written.splitlines() if line.strip()]
    return answer


def is_cut_off(reply: Message) -> bool:
    return _parsed(reply.body, text.for_display(reply.body).lstrip(), "", 200) == ("XML", None)


def _parsed(body: bytes, written: str, content_type: str, status: int) -> tuple[Form, Node | None]:
    if _HTML.search(written[:500]):
        return "HTML", None
    if written.startswith("<"):
        return "XML", documents.from_xml(body) or documents.from_xml(declare_utf8(written))
    if written.startswith(("{", "[")) and (root := documents.from_json(written)):
        return "JSON", root
    if status < 400 and (not written or "csv" in content_type or "," in written[:500]):
        return "CSV", documents.from_csv(written)
    return "text", None


def _notes(root: Node) -> Iterator[Note]:
    for node in root.walk():
        match node.name:
            case "Error":
                said = " ".join(each.value for each in node.find("Text")) or node.value
                yield Note(said, node.get("Code"))
            case "faultstring":
                yield Note(node.value)
            case "JSON" if node.get("message") and not node.get("tokenId"):
                yield Note(node.get("message"))
            case "result" if node.children:
                yield Note(node.get("message"), is_error=node.get("type").upper() == "ERROR")
            case "uploadResult":
                failed = node.get("uploadStatus").lower() != "success"
                for each in node.find("uploadStatusDescription"):
                    is_error = failed and not each.value.startswith(("Saved", "Warning"))
                    yield Note(each.value, is_error=is_error)


def _outcome(root: Node, answer: Answer) -> Outcome:
    statuses = {node.value.lower() for node in root.find("uploadStatus")}
    if statuses - {"success"}:
        saved = "success" in statuses or any(n.text.startswith("Saved") for n in answer.notes)
        return Outcome.PARTIAL if saved else Outcome.REJECTED
    if successful := root.get("successful"):
        return Outcome.ACCEPTED if documents.canonical(successful) == 1 else Outcome.REJECTED
    return Outcome.REJECTED if answer.errors or root.find("Fault") else Outcome.ACCEPTED


def _read_nextt(answer: Answer, root: Node, world: World) -> None:
    ours = {theirs: str(name) for name, theirs in world.nextt.element_names.items()}
    values = {theirs: value for value, theirs in world.nextt.value_names.items()}
    for node in root.walk() if ours or values else ():
        node.name, node.value = ours.get(node.name, node.name), values.get(node.value, node.value)
    # The real element's name is not known, so any that holds one of the documented words will do.
    words = {node.value.upper().replace("_", " ") for node in root.children}
    if "REJECTED" in words:
        answer.outcome = Outcome.REJECTED
    elif (answer.status or 0) < 400 or "ACCEPTED WITH ERROR" in words:
        has_others = _drop_issues_of_other_systems(root)
        if "ACCEPTED WITH ERROR" in words:
            if has_others and not root.find("MESSAGE"):
                answer.status = None
                for node in root.find("SUBMITTAL_STATUS"):
                    node.value = "SUCCESS"
            else:
                answer.outcome = Outcome.PARTIAL
    is_error = answer.outcome is not Outcome.ACCEPTED
    answer.notes = [Note(node.value, is_error=is_error) for node in root.find("MESSAGE")]


def _drop_issues_of_other_systems(root: Node) -> bool:
    """Whether there were any."""
    found = False
    for issues in list(root.children):
        kept = [each for each in issues.children if not _OTHER_SYSTEM.search(each.get("MESSAGE"))]
        if len(kept) < len(issues.children):
            found, issues.children = True, kept
            if not kept:
                root.children.remove(issues)
    return found
