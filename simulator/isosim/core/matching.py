"""How faults and stubs say which requests they apply to."""

from collections.abc import Collection, Iterator, Mapping
from typing import Annotated

from msgspec import Meta

from isosim.core.formats.text import suggest
from isosim.core.store import Record
from isosim.core.typed import FieldError, FieldPath

_Text = Annotated[str, Meta(min_length=1, max_length=500)]


class Match(Record, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True):
    """A request must match every field that is given."""

    service: Annotated[_Text | None, Meta(description="Only this service, such as emkt.")] = None
    operation: Annotated[
        _Text | None,
        Meta(description="Only this message or endpoint, such as DemandBid or submit."),
    ] = None
    path: Annotated[
        _Text | None, Meta(description="Only this path and those below it. * matches any text.")
    ] = None
    user: Annotated[_Text | None, Meta(description="Only this user's requests.")] = None

    def problems(
        self, at: FieldPath, operations: Mapping[str, Collection[str]], users: Collection[str]
    ) -> Iterator[FieldError]:
        """A misspelt name would match nothing. `operations` has those of each service."""
        services = [name for name in operations if name == self.service] or list(operations)
        for what, name, known in (
            ("service", self.service, operations),
            ("operation", self.operation, [each for s in services for each in operations[s]]),
            ("user", self.user, users),
        ):
            if name is not None and name not in known:
                yield FieldError((*at, what), f"there is no {what} {name!r}.{suggest(name, known)}")
        if self.path is not None and (self.path[0] not in "/*" or self.path.startswith("/s/")):
            advice = "write the ISO's own path, such as /marketsgateway/xml/submit"
            yield FieldError((*at, "path"), advice)
