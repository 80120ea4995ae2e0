"""Adding, listing and removing a sandbox's faults."""

from datetime import datetime

from msgspec.structs import asdict

from isosim.api.faults import FaultList, FaultView, NewFault
from isosim.control.declare import SANDBOX, Routes
from isosim.core import calendar, timetext
from isosim.core.clock import LATEST
from isosim.core.errors import CapacityError, InputError, NotFoundError
from isosim.core.typed import FieldError
from isosim.http.faults.records import FAULTS, StoredFault
from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox
from isosim.services import CATALOG

routes = Routes("faults")

MAX_FAULTS = 1000


@routes.add("GET", f"{SANDBOX}/faults")
def list_all(sandbox: Sandbox) -> FaultList:
    """List the faults, oldest first, including those that can no longer fire."""
    return FaultList([_view(fault, sandbox) for fault in sandbox.store.rows(FAULTS)])


@routes.add("POST", f"{SANDBOX}/faults", 201)
def add(registry: Registry, sandbox: Sandbox, body: NewFault) -> FaultView:
    """Add a fault.

    Every delay that matches a request fires. Of the others, only the oldest that matches does.
    """
    if problem := body.effect.problem(CATALOG.rules):
        raise FieldError(("effect",), problem)
    if body.effect.needs_socket and registry.sockets is None:
        raise InputError(
            f"The fault {body.effect.type} needs a socket, and create_app() alone has none. "
            "Use isosim.Simulator(), the iso fixture or `isosim serve`"
        )
    for error in body.match.problems(("match",), CATALOG.operations, sandbox.world.users):
        raise error
    if len(sandbox.store.rows(FAULTS)) >= MAX_FAULTS:
        raise CapacityError(f"A sandbox holds at most {MAX_FAULTS:,} faults. Remove some")
    start, end = _window(body, sandbox.now)
    fault = StoredFault(
        id=sandbox.store.next("faults"),
        match=body.match,
        effect=body.effect,
        times=body.times,
        skip=body.skip,
        probability=1 if body.probability is None else body.probability,
        start=start,
        end=end,
    )
    sandbox.store.put(FAULTS, fault)
    return _view(fault, sandbox)


@routes.add("DELETE", f"{SANDBOX}/faults")
def clear(sandbox: Sandbox) -> None:
    """Remove every fault."""
    for fault in sandbox.store.rows(FAULTS):
        sandbox.store.delete(FAULTS, fault.id)


@routes.add("GET", f"{SANDBOX}/faults/<fault_id>")
def read(sandbox: Sandbox, fault_id: str) -> FaultView:
    """Describe one fault."""
    return _view(_find(sandbox, fault_id), sandbox)


@routes.add("DELETE", f"{SANDBOX}/faults/<fault_id>")
def remove(sandbox: Sandbox, fault_id: str) -> None:
    """Remove one fault."""
    sandbox.store.delete(FAULTS, _find(sandbox, fault_id).id)


def _find(sandbox: Sandbox, fault_id: str) -> StoredFault:
    for fault in sandbox.store.rows(FAULTS):
        if str(fault.id) == fault_id:
            return fault
    raise NotFoundError(f"There is no fault {fault_id!r}")


def _window(body: NewFault, now: datetime) -> tuple[datetime | None, datetime | None]:
    if body.end is not None and body.duration is not None:
        raise InputError("Give either end or duration, not both")
    start = timetext.optional_time(body.start)
    end = timetext.optional_time(body.end)
    if body.duration is not None:
        start = start or now
        end = min(start + timetext.parse_duration(body.duration), LATEST)
    if start and end and end <= start:
        raise InputError(
            f"The fault would end by the time it starts, {timetext.format_local(start)}"
        )
    return start, end


def _view(fault: StoredFault, sandbox: Sandbox) -> FaultView:
    fields = {name: v for name, v in asdict(fault).items() if name in FaultView.__struct_fields__}
    fields |= {name: calendar.eastern(v) for name, v in fields.items() if isinstance(v, datetime)}
    return FaultView(**fields, active=fault.is_active(sandbox.now))
