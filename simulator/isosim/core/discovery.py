"""Imports the modules of a package, for folders in which adding a file is all it takes."""

import importlib
import pkgutil
from types import ModuleType


def module_names(package: str) -> list[str]:
    found = pkgutil.iter_modules(importlib.import_module(package).__path__)
    return sorted(module.name for module in found if not module.name.startswith("_"))


def modules(package: str) -> list[ModuleType]:
    return [importlib.import_module(f"{package}.{name}") for name in module_names(package)]
