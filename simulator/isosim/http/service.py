"""How a service declares itself."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple, TypeAlias

from isosim.core.rules import Finding
from isosim.http.call import TEXT, Call, Reply
from isosim.http.examples import ExampleParams, ExampleRequest
from isosim.sandbox.sandbox import Declarations, Sandbox
from isosim.world.learning.draft import WorldDraft

View: TypeAlias = Callable[..., Reply]
Refuse: TypeAlias = Callable[[Call, Sequence[Finding]], Reply]


class Deadline(NamedTuple):
    at: datetime
    name: str


def plain_refusal(_call: Call, findings: Sequence[Finding]) -> Reply:
    """The findings as text, under the first one's HTTP status."""
    body = "".join(f"{finding.message}\n" for finding in findings)
    return Reply(body.encode(errors="replace"), TEXT, findings[0].status or 400)


@dataclass(frozen=True, kw_only=True)
class Service(Declarations):
    """A service's endpoints, and what the rest of the simulator may ask of it.

    - `allows_final_slash` is whether the ISO is known to take a path that ends in a slash.
    - `refuse` words the findings of a `Refusal` as this service would, whatever their rules.
    - `messages` are the names that its views may put in `call.messages`.
    - `deadlines` gives the next one of each kind after an instant.
    - `examples` are keyed by message name, which is unique across services.
    - `recognise` takes a file's bytes and name. If the file is meant for this service, however
      badly written, it returns the request that would send it.
    - `replies` are the root elements of its replies, which users save beside their requests.
    - `outstanding` gives warnings about what a client has left undone.
    - `learn` adds the names in a request to a draft of the world. It may raise `Refusal`.
    """

    name: str
    title: str
    prefix: str
    hosts: tuple[str, ...]
    allows_final_slash: bool = True
    refuse: Refuse = plain_refusal
    messages: Collection[str] = ()
    deadlines: Callable[[Sandbox, datetime], Iterable[Deadline]] | None = None
    examples: Mapping[str, Callable[[ExampleParams], ExampleRequest]] = field(default_factory=dict)
    recognise: Callable[[bytes, str, ExampleParams], ExampleRequest | None] | None = None
    replies: Collection[str] = ()
    outstanding: Callable[[Sandbox], Iterable[Finding]] | None = None
    learn: Callable[[Call, WorldDraft], None] | None = None
    endpoints: list["Endpoint"] = field(default_factory=list, repr=False)

    @property
    def operations(self) -> list[str]:
        """The names by which the journal and faults can match its requests."""
        return list(dict.fromkeys([*(e.name for e in self.endpoints), *self.messages]))

    def route(
        self, methods: str, path: str, name: str, *, quick: bool = False
    ) -> Callable[[View], View]:
        """Declares a view, which takes the `Call` and the variables of `path`.

        `methods` is like "PUT POST". `path` is a Flask rule below the prefix, without a trailing
        slash. `name` is the operation that the journal and faults know the endpoint by.
        `quick` promises that a small body means little work, whatever the sandbox holds. The server
        may then run the view on its event loop.
        """

        def register(view: View) -> View:
            verbs, whole_path = tuple(methods.split()), self.prefix + path
            self.endpoints.append(Endpoint(self, verbs, whole_path, name, view, quick))
            return view

        return register


# For journal entries that belong to no ISO's service.
NO_SERVICE = Service(name="http", title="HTTP", prefix="", hosts=())


class Endpoint(NamedTuple):
    service: Service
    methods: tuple[str, ...]
    path: str
    name: str
    view: View
    quick: bool = False
