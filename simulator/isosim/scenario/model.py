"""The scenario format, as types. The docstrings are what an editor shows."""

from typing import Annotated, Any, Literal, TypeAlias

from msgspec import UNSET, Meta, Struct, UnsetType, defstruct, field, structs

from isosim.api.clock import Speed
from isosim.api.effects import Effect
from isosim.api.faults import FaultOptions
from isosim.api.journal import EntryFilter
from isosim.core.journal import Outcome

FORMAT = 1
SUFFIX = ".isosim.yaml"

Scalar: TypeAlias = str | int | float | bool
Texts: TypeAlias = Scalar | list[Scalar]
Names: TypeAlias = str | list[str]
Words: TypeAlias = Annotated[list[Scalar], Meta(min_length=1)]
Need: TypeAlias = Literal["demand_node", "unit", "meter", "contract", "import"]


def _as_written(name: str) -> str:
    return name.removesuffix("_")


class Part(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, rename=_as_written):
    """The base of all that a scenario holds: a misspelt key is an error."""


class Bounds(Part, frozen=True, kw_only=True):
    """A comparison other than equality. All that is given must hold."""

    at_least: Scalar | None = None
    at_most: Scalar | None = None
    above: Scalar | None = None
    below: Scalar | None = None
    not_: Scalar | None = None
    one_of: Words | None = None
    contains: Scalar | None = None
    matches: str | None = None


Expected: TypeAlias = Scalar | list[Scalar] | Bounds | None
Number: TypeAlias = int | Bounds


class Expect(Part, frozen=True, kw_only=True):
    """`xpath` maps expressions, written without namespaces, to their expected values."""

    text: Texts = []
    not_text: Texts = []
    xpath: dict[str, Expected] = {}


class ExpectAnswer(Expect, frozen=True, kw_only=True):
    """Without a `status`, the call must succeed."""

    status: Number | None = None


class ExpectReply(ExpectAnswer, frozen=True, kw_only=True):
    """Without `outcome`, `rules`, `status` or `reply: false`, the request must be accepted.

    `rules` names every rule that fires, warnings included.
    """

    outcome: Outcome | None = None
    rules: Names | None = None
    headers: dict[str, Expected] = {}
    reply: bool | None = None


class ExpectExit(Expect, frozen=True, kw_only=True):
    """`text` is looked for in both output streams. `xpath` reads standard output."""

    exit: Number | Literal["any"] = 0


class ExpectRecords(Expect, frozen=True, kw_only=True):
    """Without a `count`, there must be at least one record."""

    count: Number | None = None


class Entries(EntryFilter, frozen=True, kw_only=True, rename=_as_written):
    """Selects journal entries. `from: client` keeps those that came during a `run` step."""

    from_: Literal["client", "scenario"] | None = None


class ExpectEntries(ExpectRecords, frozen=True, kw_only=True):
    """Without a `count`, there must be at least one entry.

    `order` lists operations, or filters, that must occur in that order. `clean` means that nothing
    was refused or drew a warning, apart from the rules in `allow`.
    """

    order: list[str | Entries] = []
    clean: Annotated[bool, Meta(extra_json_schema={"const": True})] | UnsetType = UNSET
    allow: Names = []


class Pattern(Part, frozen=True, kw_only=True):
    """Captures the first group of a regular expression, or else the whole match."""

    regex: str


class Step(Part, frozen=True, kw_only=True):
    """`say` labels a step. A step that has nothing else is a heading."""

    say: str | None = None


class CapturingStep(Step, frozen=True, kw_only=True):
    capture: dict[str, str | Pattern] = {}


class SetClock(Step, frozen=True, kw_only=True):
    """Set the clock to a time, or to a time of the present day such as 11:00."""

    clock: str


class Advance(Step, frozen=True, kw_only=True):
    """Move the clock on by a duration such as 1h30m."""

    advance: str


class Login(Step, frozen=True, kw_only=True):
    """Log a user in afresh. A user's first request logs in by itself."""

    login: str


class RequestStep(CapturingStep, frozen=True, kw_only=True):
    as_: str | UnsetType | None = UNSET
    headers: dict[str, Scalar | None] = {}
    set_: dict[str, Scalar] = {}
    remove: Names = []
    replace: dict[str, Scalar] = {}
    verbatim: bool = False
    expect: ExpectReply = field(default_factory=ExpectReply)


class Send(RequestStep, frozen=True, kw_only=True):
    """Send any request: `send: POST /path`, with a `body`, a `file` or `base64`."""

    send: str
    body: str | None = None
    file: str | None = None
    base64: str | None = None


class SubmitStep(RequestStep, frozen=True, kw_only=True):
    """Submit messages to the Markets Gateway. The SOAP envelope is added."""

    submit: str


class QueryStep(RequestStep, frozen=True, kw_only=True):
    """Query the Markets Gateway. The SOAP envelope is added."""

    query: str


class Upload(RequestStep, frozen=True, kw_only=True):
    """Send a file to the service that it is meant for, as `isosim check` does."""

    upload: str


class Example(RequestStep, frozen=True, kw_only=True):
    """Send a request of `isosim example`. `prerequisites` first sends those that it builds on."""

    example: str
    day: str | None = None
    seed: int = 0
    prerequisites: bool = False


class ControlStep(CapturingStep, frozen=True, kw_only=True):
    expect: ExpectAnswer = field(default_factory=ExpectAnswer)


class ChangeWorld(ControlStep, frozen=True, kw_only=True):
    """Merge a change into the world."""

    world: dict[str, Any]


class AddFault(ControlStep, frozen=True, kw_only=True):
    fault: str | Effect


# A struct cannot inherit fields from two bases, so the fault's options are added here.
_AddFaultWithOptions = defstruct(
    "AddFault",
    [(option.name, option.type | None, None) for option in structs.fields(FaultOptions)],
    bases=(AddFault,),
    namespace={"__doc__": "Add a fault, by its type or with its settings. `clear` removes all."},
    kw_only=True,
)
assert issubclass(_AddFaultWithOptions, AddFault)


class ChangeTag(ControlStep, frozen=True, kw_only=True):
    """Create or change the e-Tag of this name."""

    tag: str
    do: Literal["create", "confirm", "withdraw", "curtail", "delete"] = "create"
    with_: dict[str, Any] = {}


class Steer(ControlStep, frozen=True, kw_only=True):
    """Make any control call below the sandbox: `steer: POST /nextt/prices`.

    `with` is its JSON body, or the text of a call that takes a document.
    """

    steer: str
    with_: dict[str, Any] | str | None = None


class Stored(CapturingStep, frozen=True, kw_only=True):
    """Look at a table's records. `where` maps fields, or XPaths within a record, to values."""

    stored: str
    where: dict[str, Expected] = {}
    expect: ExpectRecords = field(default_factory=ExpectRecords)


class ReadJournal(CapturingStep, frozen=True, kw_only=True):
    """Look at all of the journal's entries, or at those that fit a filter."""

    journal: Literal["all"] | Entries
    expect: ExpectEntries = field(default_factory=ExpectEntries)


class Run(CapturingStep, frozen=True, kw_only=True):
    """Run the client under test, or a command given as a list of arguments.

    The clock runs at `speed` meanwhile. `time_limit` is real time.
    """

    run: Literal["client"] | Words
    as_: str | None = None
    task: dict[str, Any] = {}
    speed: Speed = 0
    time_limit: str = "60s"
    env: dict[str, Scalar] = {}
    expect: ExpectExit = field(default_factory=ExpectExit)


STEPS: dict[str, type[Step]] = {
    "clock": SetClock,
    "advance": Advance,
    "login": Login,
    "send": Send,
    "submit": SubmitStep,
    "query": QueryStep,
    "upload": Upload,
    "example": Example,
    "world": ChangeWorld,
    "fault": _AddFaultWithOptions,
    "tag": ChangeTag,
    "steer": Steer,
    "stored": Stored,
    "journal": ReadJournal,
    "run": Run,
}


class Scenario(Part, frozen=True, kw_only=True):
    """A world, a start time and steps. It runs once for each row of `for_each`.

    `as` is the user of every step that names none. `needs` defines variables with ids from the
    world. `service` is the name by which `isosim run --service` picks the scenario.
    """

    format: Literal[1]
    title: str
    about: str = ""
    world: str | dict[str, Any] = "demo"
    needs: Need | None = None
    service: str | None = None
    start: str
    as_: str | None = None
    client: Literal["reference"] | Words | None = None
    values: dict[str, Any] = {}
    for_each: Annotated[list[dict[str, Any]], Meta(min_length=1, max_length=1000)] | None = None
    steps: Annotated[list[dict[str, Any]], Meta(min_length=1)]


def listed(one_or_more: Texts | Names) -> list[str]:
    many = one_or_more if isinstance(one_or_more, list) else [one_or_more]
    return [as_text(each) for each in many]


def as_text(value: object) -> str:
    """A scalar as YAML and XML write it."""
    return str(value).lower() if isinstance(value, bool) else str(value)
