"""How a control route is declared. Its signature is both its decoder and its OpenAPI entry."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar, get_type_hints

SANDBOX = "/sandboxes/<sandbox_id>"
SNAPSHOT = f"{SANDBOX}/snapshot"
PRICES = f"{SANDBOX}/market/prices"

F = TypeVar("F", bound=Callable[..., Any])


class Raw(NamedTuple):
    """A reply that is not JSON made from a typed value."""

    body: bytes
    content_type: str


@dataclass(frozen=True)
class Route:
    method: str
    path: str
    view: Callable[..., Any]
    status: int
    produces: str
    # The media type of a body that is not JSON.
    consumes: str | None

    @property
    def hints(self) -> dict[str, Any]:
        return get_type_hints(self.view, include_extras=True)


@dataclass
class Routes:
    """A view names what it needs, and its docstring describes it to users.

    - `sandbox`: the one in the path, locked and in a transaction. An error undoes the changes.
    - `sandbox_id`, or any other variable of the path: its text.
    - `registry`: all sandboxes.
    - `body`, `query`: the JSON body or the query string, as the annotated type.
    - `upload`: the body's bytes, for a route that `consumes` a text file.

    It returns a value of its annotated type, None for 204, or `Raw`. It raises `InputError` or a
    subclass.
    """

    tag: str
    declared: list[Route] = field(default_factory=list)

    def add(
        self,
        method: str,
        path: str,
        status: int = 200,
        produces: str = "application/json",
        consumes: str | None = None,
    ) -> Callable[[F], F]:
        def register(view: F) -> F:
            self.declared.append(Route(method, path, view, status, produces, consumes))
            return view

        return register
