"""Everything that the services declare, gathered for lookup."""

import contextlib
import re
from collections.abc import Sequence
from dataclasses import replace

from isosim.core.errors import InputError, NotFoundError
from isosim.core.formats import compression
from isosim.core.formats.text import for_display, suggest
from isosim.core.listing import declared_in
from isosim.core.rules import Rule
from isosim.http import rules
from isosim.http.examples import ExampleParams, ExampleRequest, Ordering, SendStage
from isosim.http.faults import rules as fault_rules
from isosim.http.faults.records import FAULTS
from isosim.http.service import Service
from isosim.sandbox.sandbox import Declarations, Declared

_REQUEST_LINE = re.compile(r"(?:GET +)?(?:https?://[^/\s]+)?(/[!-~]*)")


class Catalog(Declared):
    """`examples` gives the service that has each example."""

    def __init__(self, parts: Sequence[Declarations]) -> None:
        own = Declarations(tables=[FAULTS], rules=declared_in(Rule, rules, fault_rules))
        super().__init__([own, *parts])
        self.services = {part.name: part for part in parts if isinstance(part, Service)}
        self.operations = {name: service.operations for name, service in self.services.items()}
        self.examples = {name: each for each in self.services.values() for name in each.examples}

    def example(self, name: str, params: ExampleParams) -> ExampleRequest:
        """The example of a message, whose name may be in any letter case."""
        spelt = next((each for each in self.examples if each.lower() == name.lower()), None)
        if spelt is None:
            raise NotFoundError(
                f"There is no example named {name!r}.{suggest(name, self.examples)}"
            )
        make, world = self.examples[spelt].examples[spelt], params.world
        if not params.user and world.default_user and not world.users[world.default_user].read_only:
            with contextlib.suppress(InputError):  # Such as NSI's example, for one who has no area.
                return make(replace(params, user=world.default_user))
        return make(params)

    def recognise(self, data: bytes, file_name: str, params: ExampleParams) -> ExampleRequest:
        """The request that would send this file to the service it is meant for."""
        if download := self._download(data, params):
            return download
        for service in self.services.values():
            if service.recognise and (request := service.recognise(data, file_name, params)):
                return request
        if not data.strip():
            raise InputError("This file is empty")
        if found := compression.format_of(data):
            raise InputError(f"This file is compressed with {found}. Decompress it first")
        titles = ", ".join(each.title for each in self.services.values() if each.recognise)
        raise InputError(f"This is not a file for any of: {titles}")

    def _download(self, data: bytes, params: ExampleParams) -> ExampleRequest | None:
        """For a file that holds a URL or a request line. Its service's examples give the user."""
        if not (line := _REQUEST_LINE.fullmatch(for_display(data[:65536]).strip())):
            return None
        for service in self.services.values():
            if service.recognise and line[1].startswith(service.prefix):
                return ExampleRequest(
                    method="GET",
                    target=line[1],
                    user=params.user or self._reader(service, params),
                    at=params.now,
                    ordering=Ordering(stage=SendStage.QUERY),
                )
        return None

    def _reader(self, service: Service, params: ExampleParams) -> str:
        for name in service.examples:
            with contextlib.suppress(InputError):
                return self.example(name, params).user
        return params.world.fallback_user() or ""
