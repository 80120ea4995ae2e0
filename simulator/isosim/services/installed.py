"""Finds the services: each folder here whose `routes.py` declares `service`."""

import importlib
import importlib.util
from functools import cache

from isosim.core import discovery
from isosim.services.frame.service import Service


@cache
def services() -> dict[str, Service]:
    packages = (m for m in discovery.modules("isosim.services") if hasattr(m, "__path__"))
    routes = (f"{package.__name__}.routes" for package in packages)
    found = (importlib.import_module(r).service for r in routes if importlib.util.find_spec(r))
    return {service.name: service for service in found}
