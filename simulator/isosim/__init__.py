"""A private ISO for every test: PJM's and ISO New England's participant endpoints, simulated."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from isosim.app import create_app
    from isosim.client.sandbox import Sandbox
    from isosim.client.server import Server, connect
    from isosim.client.simulator import Simulator
    from isosim.client.transport import SimulatorError

__version__ = "1.0.0"
__all__ = ["Sandbox", "Server", "Simulator", "SimulatorError", "connect", "create_app"]

# Imported on first use: pytest loads this package in every run of every project that has it.
_HOMES = {
    "Sandbox": "isosim.client.sandbox",
    "Server": "isosim.client.server",
    "Simulator": "isosim.client.simulator",
    "SimulatorError": "isosim.client.transport",
    "connect": "isosim.client.server",
    "create_app": "isosim.app",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'isosim' has no attribute {name!r}")
        return getattr(importlib.import_module(_HOMES[name]), name)
