"""Adding, listing and removing a sandbox's stubs, which are part of its world."""

from msgspec import structs

from isosim.api.stubs import NamedStub, StubList
from isosim.control.declare import SANDBOX, Routes
from isosim.core import typed
from isosim.core.errors import CapacityError, NotFoundError
from isosim.core.formats.text import require_name
from isosim.core.typed import FieldError, ManyFieldsError
from isosim.sandbox.sandbox import Sandbox
from isosim.world.model import World
from isosim.world.overrides import Stub, stub_problems

routes = Routes("stubs")

MAX_STUBS = 1000


@routes.add("GET", f"{SANDBOX}/stubs")
def list_all(sandbox: Sandbox) -> StubList:
    """List the stubs, oldest first, including those that came with the world."""
    return StubList([read(sandbox, name) for name in sandbox.world.stubs])


@routes.add("POST", f"{SANDBOX}/stubs", 201)
def add(sandbox: Sandbox, body: Stub) -> NamedStub:
    """Add a stub, under a new name."""
    while (name := f"stub-{sandbox.store.next('stubs')}") in sandbox.world.stubs:
        pass
    return put(sandbox, name, body)


@routes.add("DELETE", f"{SANDBOX}/stubs")
def clear(sandbox: Sandbox) -> None:
    """Remove every stub."""
    _keep(sandbox, {})


@routes.add("PUT", f"{SANDBOX}/stubs/<name>")
def put(sandbox: Sandbox, name: str, body: Stub) -> NamedStub:
    """Add a stub under this name, in place of any that has it."""
    typed.convert({"stubs": {name: {"match": {}}}}, World)  # Checks the name.
    if found := list(stub_problems({name: body}, sandbox.world.users)):
        raise ManyFieldsError([FieldError(error.path[2:], error.problem) for error in found])
    others = _without(sandbox, name)
    if len(others) >= MAX_STUBS:
        raise CapacityError(f"A sandbox holds at most {MAX_STUBS:,} stubs. Remove some")
    _keep(sandbox, others | {name: body})
    return read(sandbox, name)


@routes.add("GET", f"{SANDBOX}/stubs/<name>")
def read(sandbox: Sandbox, name: str) -> NamedStub:
    """Describe one stub."""
    require_name("stub", name, sandbox.world.stubs, NotFoundError)
    stub = sandbox.world.stubs[name]
    return NamedStub(name=name, match=stub.match, reply=stub.reply)


@routes.add("DELETE", f"{SANDBOX}/stubs/<name>")
def remove(sandbox: Sandbox, name: str) -> None:
    """Remove one stub."""
    _keep(sandbox, _without(sandbox, read(sandbox, name).name))


def _without(sandbox: Sandbox, name: str) -> dict[str, Stub]:
    return {other: stub for other, stub in sandbox.world.stubs.items() if other != name}


def _keep(sandbox: Sandbox, stubs: dict[str, Stub]) -> None:
    sandbox.set_world(structs.replace(sandbox.world, stubs=stubs))
