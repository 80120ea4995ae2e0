"""What a profile adds to Locust's command line."""

import json
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable

USERS = 20
SECONDS = 60
STOP_SECONDS = 10


def add_to(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("isosim options").add_argument
    add("--max-p95", type=_within(0, 1e9), metavar="MS", help="Fail if the p95 is higher.")
    add(
        "--max-failure-rate",
        type=_within(0, 1),
        default=0.0,
        metavar="SHARE",
        help="Fail if more than this share of requests fail. 0.01 is one in a hundred.",
    )
    add(
        "--think",
        type=_within(0, 3600),
        default=1.0,
        metavar="SECONDS",
        help="A user's mean pause between tasks. 0 means no pause.",
    )
    add(
        "--fault",
        type=_fault,
        action="append",
        metavar="JSON",
        help="A fault, as the control API takes it. May be repeated.",
    )
    add("--strict", action="store_true", help="Fail on any warning or unexpected refusal.")
    add("--seed", type=int, default=0, help="Seed of the generated world and the traffic.")
    add("--accounts", type=int, default=0, help="Accounts to generate. 0: two for each user.")
    add("--world", default="", metavar="NAME|FILE", help="Use this world, not a generated one.")
    add("--sandboxes", type=int, default=1, help="Spread the users over this many sandboxes.")
    add("--keep", action="store_true", help="Leave the sandboxes on the simulator afterwards.")


def set_defaults(options: Namespace) -> None:
    """Locust's own defaults are one user, for ever."""
    if options.num_users is None:
        options.num_users = USERS
    options.spawn_rate = options.spawn_rate or float(min(max(options.num_users, 1), 100))


def _within(low: float, high: float) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not low <= float(text) <= high:
            raise ArgumentTypeError(f"{text} is not from {low:g} to {high:g}")
        return float(text)

    return number


def _fault(text: str) -> object:
    try:
        return json.loads(text)
    except ValueError as error:
        raise ArgumentTypeError(f"this is not JSON: {error}") from None
