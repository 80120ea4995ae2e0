"""The faults of a sandbox, and a form for each kind that is made from its declaration."""

import inspect
from typing import NamedTuple, get_args

import msgspec
import msgspec.inspect as described

from isosim.api.effects import Effect, Kind
from isosim.console.page_context import Page, PageContext, Pages
from isosim.http.faults.records import FAULTS
from isosim.services import CATALOG

pages = Pages("faults")


class Setting(NamedTuple):
    name: str
    is_number: bool
    default: object


class Form(NamedTuple):
    type: str
    description: str
    settings: list[Setting]


@pages.add("/faults")
def faults(context: PageContext) -> Page:
    has_sockets = context.registry.sockets is not None
    values = {
        "listed": context.slice(context.sandbox.store.rows(FAULTS), 100),
        "settings_of": _settings,
        "forms": [_form(kind) for kind in get_args(Effect) if has_sockets or not kind.needs_socket],
        "services": list(CATALOG.services),
        "operations": sorted(
            {name for each in CATALOG.services.values() for name in each.operations}
        ),
    }
    return Page("faults.html", values)


def _settings(record: msgspec.Struct) -> dict[str, object]:
    return {k: v for k, v in msgspec.structs.asdict(record).items() if v is not None}


def _form(kind: type[Kind]) -> Form:
    settings = [
        Setting(field.name, _is_number(described.type_info(field.type)), field.default)
        for field in msgspec.structs.fields(kind)
    ]
    return Form(kind().type, (inspect.getdoc(kind) or "").replace("`", ""), settings)


def _is_number(kind: described.Type) -> bool:
    options = kind.types if isinstance(kind, described.UnionType) else (kind,)
    return any(isinstance(option, described.IntType | described.FloatType) for option in options)
