"""Prints the documented names of `isosim.load` that exist.

`tools.public_names` runs it as a child process, since importing Locust monkey-patches a process.
"""

import argparse
import inspect
import pkgutil
from collections.abc import Iterator

from isosim.load import options

# What docs/load.md and the bundled profiles use, now or in an earlier release.
_DOCUMENTED = {
    "isosim.load": "ClientUser Profile RefusedError",
    "isosim.load.ClientUser": "host username password account sandbox world now rng "
    "write_lock timed command acknowledged overwriting candidates dice seat",
    "isosim.load.Profile": "curve day prepare",
    "isosim.load.traffic.gateway": "Bidder ResultsPoller place_bids",
    "isosim.load.traffic.settlement": "MeterSubmitter BilateralScheduler",
    "isosim.load.traffic.interchange": "BorderTrader Neighbour",
}


def names() -> Iterator[str]:
    for path, members in _DOCUMENTED.items():
        owner = pkgutil.resolve_name(path)
        for name in members.split():
            if hasattr(owner, name) or name in inspect.get_annotations(owner):
                yield f"python {path}.{name}"
            if inspect.isfunction(member := getattr(owner, name, None)):
                parameters = inspect.signature(member).parameters
                yield from (f"python {path}.{name}({p})" for p in parameters if p != "self")
    options.add_to(parser := argparse.ArgumentParser(add_help=False))
    for option in vars(parser.parse_args([])):
        yield f"command isosim load PROFILE --{option.replace('_', '-')}"


if __name__ == "__main__":
    print("\n".join(names()))
