"""The fields whose type, such as `NodeId`, says that they refer to an entity."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import msgspec
from msgspec import inspect

from isosim.core.formats.text import suggest
from isosim.core.typed import MAX_ERRORS, FieldError, FieldPath
from isosim.world import traversal
from isosim.world.entities import Entities
from isosim.world.section import Section

# The tables in which each kind of entity is found.
_TABLES = {
    "account": ("accounts",),
    "user": ("users",),
    "node": ("nodes",),
    "zone": ("nodes",),
    "unit": ("units",),
    "demand resource": ("demand_resources",),
    "unit or demand resource": ("units", "demand_resources"),
}
_REFERENCES = traversal.Traversal(
    lambda info: isinstance(info, inspect.Metadata) and "refers_to" in (info.extra or ())
)


def problems(section: Section, world: Entities) -> list[FieldError]:
    """The references in `section` to entities that `world` does not have."""
    resolver = Resolver(world, {})
    resolver.resolve(msgspec.to_builtins(section), type(section))
    return resolver.errors


class Resolver:
    """Turns references, by id or by name, into ids of `base` as `patch` will leave it."""

    def __init__(self, base: Entities, patch: Mapping[str, Any]) -> None:
        # Each table's names, by id as text.
        self._names: dict[str, dict[str, str]] = {
            "accounts": {key: each.name for key, each in base.accounts.items()},
            "users": dict.fromkeys(base.users, ""),
            "nodes": {str(key): each.name for key, each in base.nodes.items()},
            "units": {str(key): each.name for key, each in base.units.items()},
            "demand_resources": {str(key): r.name for key, r in base.demand_resources.items()},
        }
        before = {table: set(names) for table, names in self._names.items() if table in patch}
        for table in before:
            self._apply(self._names[table], patch[table])
        self.removes_entities = any(
            ids - self._names[table].keys() for table, ids in before.items()
        )
        self._ids_by_name: dict[str, dict[str, list[str]]] = {}
        self._keys: dict[FieldPath, object] = {}
        self.errors: list[FieldError] = []

    @staticmethod
    def _apply(names: dict[str, str], members: object) -> None:
        if members is None:
            names.clear()
        for key, member in members.items() if isinstance(members, dict) else ():
            if member is None:
                names.pop(str(key), None)
            else:
                name = member.get("name") if isinstance(member, dict) else None
                names[str(key)] = name if isinstance(name, str) else names.get(str(key), "")

    def resolve(self, value: object, kind: type[Section]) -> object:
        """A reference that leads nowhere stays as it is, and is added to `errors`."""
        return _REFERENCES.map(value, traversal.type_info(kind), (), self._resolve)

    def _resolve(self, value: object, info: inspect.Type, path: FieldPath) -> object:
        if not isinstance(value, str | int) or isinstance(value, bool):
            return value
        assert isinstance(info, inspect.Metadata)
        kind, written = (info.extra or {})["refers_to"], str(value)
        is_number = isinstance(info.type, inspect.IntType)
        # A region may list a zone that the world lacks, so that zones can be removed freely.
        is_id = any(written in self._names[table] for table in _TABLES[kind])
        found = [written] if is_id else self._by_name(kind).get(_folded(written), [])
        if len(found) != 1:
            if len(self.errors) < MAX_ERRORS and not (kind == "zone" and written.isdecimal()):
                self.errors.append(FieldError(path, self._problem(kind, written, found)))
            return value
        if path[-1] == written and self._keys.setdefault((*path[:-1], found[0]), value) != value:
            self.errors.append(FieldError(path, f"this {kind}, {found[0]}, is listed twice"))
        return int(found[0]) if is_number and found[0].isdecimal() else found[0]

    def _by_name(self, kind: str) -> dict[str, list[str]]:
        """An account's short name counts as a name too, so that any letter case will do."""
        if kind not in self._ids_by_name:
            ids = self._ids_by_name[kind] = defaultdict(list)
            for table in _TABLES[kind]:
                for key, name in self._names[table].items():
                    for each in {_folded(name), _folded(key) if kind == "account" else ""} - {""}:
                        ids[each].append(key)
        return self._ids_by_name[kind]

    def _problem(self, kind: str, written: str, found: list[str]) -> str:
        if found:
            return f"{written!r} is the name of more than one {kind}. Write one of {found[:10]}"
        names = [self._names[table] for table in _TABLES[kind]]
        if kind in ("account", "user"):
            return f"this world has no {kind} {written!r}.{suggest(written, names[0])}".rstrip(".")
        if written.isdecimal():
            return f"this world has no {kind} {written}"
        hint = suggest(written, (name for table in names for name in table.values()))
        return f"this world has no {kind} {written!r}.{hint or ' Write its id or its name'}"


def _folded(name: str) -> str:
    return " ".join(name.split()).casefold()
